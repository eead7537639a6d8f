// A material's colour at a pixel, worked out in linear light. With four lamps it has 16 uniform vectors.
uniform vec4 u_specular; // and shininess; or what a non-metal reflects, and roughness
uniform vec4 u_emissive; // and the node's opacity
uniform vec4 u_sky;      // and the occlusion map's strength
uniform vec4 u_ground;   // and the fog in a unit of length
uniform vec4 u_fog;      // and the fog at the camera

uniform sampler2D u_diffuse_map, u_normal_map, u_specular_map, u_emissive_map, u_occlusion_map, u_light_map;

// The sRGB curve of IEC 61966-2-1.
vec3 decode(vec3 color)
{
    return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), step(0.04045, color));
}

vec3 encode(vec3 color)
{
    color = clamp(color, 0.0, 1.0);
    return min(color * 12.92, 1.055 * pow(max(color, 0.0031308), vec3(1.0 / 2.4)) - 0.055);
}

vec3 baked_light()
{
#if LIGHT_MAP
    return decode(texture2D(u_light_map, LIGHT_UV).rgb);
#else
    return vec3(LAMPS > 0 ? 0.0 : 1.0);
#endif
}

#if LAMPS > 0
vec3 hemisphere(float up)
{
    return mix(u_ground.rgb, u_sky.rgb, 0.5 + 0.5 * up);
}

float openness()
{
#if OCCLUSION_MAP
    return mix(1.0, texture2D(u_occlusion_map, OCCLUSION_UV).r, u_sky.w);
#else
    return 1.0;
#endif
}

vec3 specular_texel()
{
#if SPECULAR_MAP
    return texture2D(u_specular_map, SPECULAR_UV).rgb;
#else
    return vec3(1.0);
#endif
}

vec3 blinn_phong(vec3 base, float up, vec3 light, vec3 highlight)
{
    return base * ((hemisphere(up) + baked_light()) * openness() + light) +
           u_specular.rgb * specular_texel() * highlight;
}
#endif

#if PER_PIXEL
vec3 surface_normal()
{
    vec3 normal = v_normal.xyz * inversesqrt(max(dot(v_normal.xyz, v_normal.xyz), 0.0001));
#if NORMAL_MAP
    vec3 bump = texture2D(u_normal_map, NORMAL_UV).xyz * 2.0 - 1.0;
    normal = v_tangent.xyz * bump.x + cross(normal, v_tangent.xyz) * (v_tangent.w * bump.y) + normal * bump.z;
    normal *= inversesqrt(max(dot(normal, normal), 0.0001));
#endif
    return gl_FrontFacing ? normal : -normal;
}
#endif

#if METAL_ROUGH
vec3 metal_rough(vec3 base, vec3 normal, vec3 eye)
{
    vec3 texel = specular_texel();
    float metallic = v_normal.w * texel.b;
    float roughness = clamp(u_specular.w * texel.g, 0.12, 1.0);
    sums total = gather(surface(v_position, normal, eye, roughness * roughness), v_cones);

    // What it reflects when seen squarely, and edge on.
    vec3 square = mix(u_specular.rgb, base, metallic);
    vec3 edge = max(min(square * 25.0, 1.0), square);
    float seen = clamp(dot(normal, eye), 0.0, 1.0);
    float grazing = (1.0 - seen) * (1.0 - seen);
    float smoothness = 1.0 - roughness;
    vec3 mirrored = mix(square, edge, grazing * grazing * (1.0 - seen) * smoothness * smoothness);

    // A smooth surface shows a sharp horizon between sky and ground; a rough one blurs it away.
    float up = mix(2.0 * seen * normal.y - eye.y, normal.y, roughness * roughness);
    vec3 baked = baked_light();
    vec3 around = hemisphere(clamp(up / roughness, -1.0, 1.0)) + baked;

    // A rough metal's facets also light each other, which GGX leaves out. That light is nearly diffuse.
    vec3 matte = base * (1.0 - metallic);
    vec3 scattered = square * min(square, 1.0) * (0.6 * roughness * roughness * sqrt(seen));
    return (matte * (hemisphere(normal.y) + baked) + mirrored * around) * openness() +
           (matte + scattered) * total.light + square * total.highlight + (edge - square) * total.rim;
}
#endif

void main()
{
    vec4 base = v_color;
#if DIFFUSE_MAP
    vec4 texel = texture2D(u_diffuse_map, DIFFUSE_UV);
    base *= vec4(decode(texel.rgb), texel.a);
#endif
#if EYE
    WIDE vec4 eye = measure(v_eye);
#elif PER_PIXEL
    WIDE vec4 eye = measure(-v_position);
#endif

#if METAL_ROUGH
    vec3 color = metal_rough(base.rgb, surface_normal(), eye.xyz);
#elif PER_PIXEL
    vec3 normal = surface_normal();
    sums total = gather(surface(v_position, normal, eye.xyz, u_specular.w), v_cones);
    vec3 color = blinn_phong(base.rgb, normal.y, total.light, total.highlight);
#elif PER_VERTEX
    vec3 color = blinn_phong(base.rgb, v_light.w, v_light.rgb, v_highlight);
#else
    vec3 color = base.rgb * baked_light();
#endif

#if EMISSIVE_MAP
    color += u_emissive.rgb * decode(texture2D(u_emissive_map, EMISSIVE_UV).rgb);
#else
    color += u_emissive.rgb;
#endif
#if FOG
    color = mix(min(color, 1.0), u_fog.rgb, clamp(eye.w * u_ground.w + u_fog.w, 0.0, 1.0));
#endif
    gl_FragColor = vec4(encode(color), u_emissive.w * (BLENDED == 1 ? base.a : 1.0));
#if MASKED
    // Alpha comes divided by the cutoff. This is last because mipmap levels are undefined after a discard.
    if (base.a < 0.999) {
        discard;
    }
#endif
}
