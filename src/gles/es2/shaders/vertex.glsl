// The vertex stage of every program. Fields are worked out on the CPU, where large coordinates cancel.
uniform vec4 u_place; // the scale and the shift from pixels to clip space
attribute vec3 a_position;

#define FIELD(a, v) attribute vec4 a; varying vec4 v;
FIELD(a_0, v_0)
#if FIELDS > 1
FIELD(a_1, v_1)
#endif
#if FIELDS > 2
FIELD(a_2, v_2)
#endif
#if FIELDS > 3
FIELD(a_3, v_3)
#endif
#if FIELDS > 4
FIELD(a_4, v_4)
FIELD(a_5, v_5)
#endif

void main()
{
    gl_Position = vec4(a_position.xy * u_place.xy + u_place.zw, a_position.z, 1.0);
    v_0 = a_0;
#if FIELDS > 1
    v_1 = a_1;
#endif
#if FIELDS > 2
    v_2 = a_2;
#endif
#if FIELDS > 3
    v_3 = a_3;
#endif
#if FIELDS > 4
    v_4 = a_4;
    v_5 = a_5;
#endif
}
