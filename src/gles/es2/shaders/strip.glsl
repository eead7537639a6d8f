// A caster's shadow: one strip of tallow/frame.h, or two that cross-fade. Heights are in the caster's.
uniform sampler2D u_curves; // a texel holds two neighbouring samples of the top, and two of the underside
uniform vec4 u_style;       // the share left at the tip; whether slopes blur it; the texels in a row
FIELD v_0;
FIELD v_1;
FIELD v_2;
#if FIELDS > 3
FIELD v_3;
FIELD v_4;
FIELD v_5;
#endif

// ray: t; t times the place in the row; t times the ray's height at the curve; the row
// rim: pixels inside the foot and each side; the weight
// soft: the depth of a pixel; samples a pixel; soft_base; soft_slope
float occlusion(vec4 ray, vec4 rim, vec4 soft)
{
    float t = max(ray.x, 0.01);
    float place = unit(ray.y / t) * u_style.z;
    vec4 pairs = texture2D(u_curves, vec2((floor(place) + 0.5) / u_style.z, ray.w));
    vec2 change = pairs.yw - pairs.xz;
    vec2 height = pairs.xz + change * fract(place);
    vec2 depth = t * height - vec2(ray.z, max(ray.z, 0.0));
    vec2 pixel = soft.x + abs(change) * soft.y * vec2(u_style.y, 1.0);
    float rise = unit(depth.x / max(pixel.x, min(height.x, soft.z + soft.w * height.x)));
    float dark = mix(rise, unit(depth.x / soft.x), u_style.x);
    return dark * (1.0 - unit(depth.y / pixel.y)) * unit(min(rim.x, min(rim.y, rim.z))) * rim.w;
}

void main()
{
    float sum = occlusion(v_0, v_1, v_2);
#if FIELDS > 3
    sum += occlusion(v_3, v_4, v_5);
#endif
    gl_FragColor = vec4(sum);
}
