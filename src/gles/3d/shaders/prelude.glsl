// The start of both stages: precision, and the varyings. programs.c defines the switches.
#if VERTEX_STAGE
#define WIDE highp
#else
precision mediump float;
#if defined(GL_FRAGMENT_PRECISION_HIGH) && HIGHP
#define WIDE highp
#else
#define WIDE mediump
#endif
#endif

// Lengths are in a unit that suits the camera, so that they fit a mediump float.
varying mediump vec4 v_color;
#if EYE
varying WIDE vec3 v_eye; // the way to the camera, and as long
#endif
#if PER_PIXEL
varying WIDE vec3 v_position;
varying WIDE vec4 v_cones;      // how far along each lamp's axis this is
varying mediump vec4 v_normal;  // and how metallic
#endif
#if NORMAL_MAP
varying mediump vec4 v_tangent;
#endif
#if PER_VERTEX
varying mediump vec4 v_light;   // and the normal's y
varying mediump vec3 v_highlight;
#endif

// Each is a vec2 of its own, since old GPUs fetch early and exactly only from an untouched varying.
#if UVS > 0
varying WIDE vec2 v_uv0;
#endif
#if UVS > 1
varying WIDE vec2 v_uv1;
#endif
#if UVS > 2
varying WIDE vec2 v_uv2;
#endif
#if UVS > 3
varying WIDE vec2 v_uv3;
#endif
#if UVS > 4
varying WIDE vec2 v_uv4;
#endif
#if UVS > 5
varying WIDE vec2 v_uv5;
#endif

// A vector's direction and length. A mediump square overflows from 128 on, so it is shrunk first.
WIDE vec4 measure(WIDE vec3 vector)
{
    WIDE vec3 sizes = abs(vector);
    WIDE float most = max(max(sizes.x, sizes.y), max(sizes.z, 0.0001));
    vector /= most;
    WIDE float inverse = inversesqrt(max(dot(vector, vector), 0.0001));
    return vec4(vector * inverse, most / inverse);
}
