// One light's share. Blending multiplies it by what the shadows have left in the target's alpha.
FIELD v_0; // radii along the light's direction and aside from it; the place in the normals
FIELD v_1; // the colour; the alpha to add, which wipes the shadows
#if FIELDS > 2
FIELD v_2; // the way to the light, per unit of its height; the place in the cookie
#endif
#if BUMPED
uniform sampler2D u_normals;
#endif

#if FIELDS > 3
uniform sampler2D u_cookie;
uniform vec4 u_style; // x: the steps to round to, or 0; y: 1 to give the weight alone, as alpha
FIELD v_3;            // the tl_falloff; the cone's half-angle in radians, or 0; the radius

float weigh(vec2 away, float squared, float smooth_falloff)
{
    vec4 shape = v_3;
    float weight = smooth_falloff;
    if (shape.x > 2.5) {
        weight = unit((1.0 - sqrt(squared)) * shape.z);
    } else if (shape.x > 1.5) {
        weight /= 1.0 + 15.0 * squared;
    } else if (shape.x > 0.5) {
        weight = unit(1.0 - length(away * 64.0) / 64.0);
    }
    if (shape.y > 0.0) {
        // Small numbers would underflow, and atan(0, 0) is undefined.
        vec2 way = away * 64.0;
        weight *= unit(shape.y / max(atan(abs(way.y) + 0.0001, way.x), 0.0001) - 1.0);
    }
    return u_style.x > 0.0 ? floor(weight * u_style.x + 0.5) / u_style.x : weight;
}
#endif

void main()
{
    vec4 color = v_1;
    vec2 away = v_0.xy;
    float squared = dot(away, away);
    float rest = max(1.0 - squared, 0.0);
#if FIELDS > 3
    float weight = weigh(away, squared, rest * rest);
    vec3 share = color.rgb * texture2D(u_cookie, v_2.zw).rgb * weight;
    color.a = mix(color.a, weight, u_style.y);
#else
    vec3 share = color.rgb * (rest * rest);
#endif
#if BUMPED
    vec2 toward = v_2.xy;
    vec3 normal = texture2D(u_normals, v_0.zw).rgb * (255.0 / 128.0) - 1.0;
    share *= clamp(normal.x * toward.x - normal.y * toward.y + normal.z * (128.0 / 127.0), 0.0, 2.0);
#endif
    // Rounded here, since a GPU that truncates would lose half a level for every light.
    gl_FragColor = vec4(floor(share * 127.0 + 0.5 + dither(gl_FragCoord.xy)) / 255.0, color.a);
}
