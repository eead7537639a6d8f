// The light that lamps give a point, in whichever stage does the lighting. uniforms.c packs them.
uniform WIDE vec4 u_lamp_places[LAMPS]; // and 1 / range; or the way to a directional lamp, and -1
uniform WIDE vec4 u_lamp_colors[LAMPS]; // and the cone's offset
uniform WIDE vec4 u_falloff[3];         // of each lamp: constant, linear, and the root of quadratic

struct surface {
    WIDE vec3 position;
    vec3 normal, eye;
    float gloss; // the Blinn-Phong exponent, or GGX's alpha
};

struct sums {
    vec3 light, highlight;
    vec3 rim; // the part of `highlight` that Fresnel's effect whitens
};

#if METAL_ROUGH
// GGX (Walter et al. 2007) with Hammon's fit to Smith's masking, times pi. `gap` is 1 - N.H.
float lobe(surface s, float facing, float gap)
{
    float seen = max(dot(s.normal, s.eye), 0.02);
    float cosine = (1.0 - gap) * s.gloss;
    float root = min(s.gloss / max(gap * (2.0 - gap) + cosine * cosine, 0.0001), 64.0);
    return min(root * root * (0.5 * facing / mix(2.0 * facing * seen, facing + seen, s.gloss)), 32.0);
}
#else
// (N.H)^gloss. Near its peak the logarithm is a series, since mediump has few numbers just below 1.
float lobe(surface s, float facing, float gap)
{
    return facing * exp(s.gloss * (gap < 0.05 ? -gap * (1.0 + 0.5 * gap) : log(max(1.0 - gap, 0.0001))));
}
#endif

void add_lamp(inout sums total, surface s, WIDE vec4 place, WIDE vec4 color, WIDE vec3 falloff, WIDE float along)
{
    WIDE float near = step(0.0, place.w);
    WIDE vec4 to_lamp = measure(place.xyz - s.position * near);
    WIDE float far = to_lamp.w * near;
    float spread = min(far * falloff.z, 100.0);
    float reach = min(far * place.w, 1.0);
    float cone = clamp((along / to_lamp.w + color.w) * CONE_ROOM, 0.0, 1.0);
    reach *= reach;
    vec3 light = color.rgb * (cone * cone * (1.0 - reach * reach) /
                              max(falloff.x + far * falloff.y + spread * spread, 1.0 / 256.0));

    vec3 way = to_lamp.xyz;
    vec3 between = way + s.eye;
    between *= inversesqrt(max(dot(between, between), 0.0001));
    vec3 miss = between - s.normal;
    float facing = max(dot(s.normal, way), 0.0);
    vec3 highlight = light * lobe(s, facing, min(0.5 * dot(miss, miss), 1.0));
    total.light += light * facing;
    total.highlight += highlight;
#if METAL_ROUGH
    // Schlick's fifth power.
    float grazing = 1.0 - clamp(dot(way, between), 0.0, 1.0);
    float square = grazing * grazing;
    total.rim += highlight * (square * square * grazing);
#endif
}

// ES 2.0 promises a fragment shader only constant indices.
#define ADD_LAMP(i) add_lamp(total, s, u_lamp_places[i], u_lamp_colors[i], FALLOFF(i), cones[i])
#define FALLOFF(i) vec3(u_falloff[0][i], u_falloff[1][i], u_falloff[2][i])

sums gather(surface s, WIDE vec4 cones)
{
    sums total = sums(vec3(0.0), vec3(0.0), vec3(0.0));
    ADD_LAMP(0);
#if LAMPS > 1
    ADD_LAMP(1);
#endif
#if LAMPS > 2
    ADD_LAMP(2);
    ADD_LAMP(3);
#endif
    return total;
}
