// Places and skins a vertex, and moves its texture coordinates.
attribute vec3 a_position;
attribute vec3 a_normal;
attribute vec4 a_tangent;
attribute vec2 a_uv0;
attribute vec2 a_uv1;
attribute vec4 a_color;
attribute vec4 a_joints;
attribute vec4 a_weights;

uniform vec4 u_clip[4];          // the columns of the view and projection
uniform vec4 u_rows[3 * JOINTS]; // of each joint's matrix, or of the model's
uniform vec4 u_backward;         // an orthographic camera's z axis, and 1; else zeros
uniform vec4 u_sizes;            // 1 / the varyings' unit of length; a point's pixels
uniform vec4 u_diffuse;
uniform vec4 u_finish;           // metallic, the normal map's scale, shininess; -1 to light the back
#if LAMPS > 0
uniform vec4 u_cones[LAMPS];     // the plane through each lamp that faces along its axis
#endif

#if UVS > 0
uniform vec4 u_uv_rows[2 * UVS]; // the first row's w chooses the set

vec2 moved(vec4 u, vec4 v)
{
    vec3 uv = vec3(0.0, 0.0, 1.0);
#if FIRST_SET
    uv.xy = a_uv0;
#endif
#if SECOND_SET
    uv.xy = u.w > 0.5 ? a_uv1 : uv.xy;
#endif
    return vec2(dot(u.xyz, uv), dot(v.xyz, uv));
}
#endif

void pass_uvs()
{
#if UVS > 0
    v_uv0 = moved(u_uv_rows[0], u_uv_rows[1]);
#endif
#if UVS > 1
    v_uv1 = moved(u_uv_rows[2], u_uv_rows[3]);
#endif
#if UVS > 2
    v_uv2 = moved(u_uv_rows[4], u_uv_rows[5]);
#endif
#if UVS > 3
    v_uv3 = moved(u_uv_rows[6], u_uv_rows[7]);
#endif
#if UVS > 4
    v_uv4 = moved(u_uv_rows[8], u_uv_rows[9]);
#endif
#if UVS > 5
    v_uv5 = moved(u_uv_rows[10], u_uv_rows[11]);
#endif
}

#if JOINTS > 1
vec4 row(int index)
{
    ivec4 at = ivec4(a_joints * 3.0 + 0.5) + index;
    return u_rows[at.x] * a_weights.x + u_rows[at.y] * a_weights.y + u_rows[at.z] * a_weights.z +
           u_rows[at.w] * a_weights.w;
}
#else
#define row(index) u_rows[index]
#endif

#if LAMPS > 0
vec3 unit(vec3 vector)
{
    return vector * inversesqrt(max(dot(vector, vector), 1e-18));
}

void light(vec3 x, vec3 y, vec3 z, vec3 position, vec3 eye)
{
    float shrink = inversesqrt(max(dot(x, x) + dot(y, y) + dot(z, z), 1e-18));
    x *= shrink;
    y *= shrink;
    z *= shrink;
    // The cofactors are the inverse transpose times the determinant.
    vec3 across = cross(y, z);
    float hand = dot(x, across) < 0.0 ? -1.0 : 1.0;
    vec3 normal = hand * unit(a_normal * mat3(across, cross(z, x), cross(x, y)));
    vec4 cones = vec4(0.0);
    for (int i = 0; i < LAMPS; i++) {
        cones[i] = dot(u_cones[i], vec4(position, 1.0));
    }
#if PER_PIXEL
    v_position = position;
    v_cones = cones;
    v_normal = vec4(normal, u_finish.x);
#else
    normal *= u_finish.w;
    sums total = gather(surface(position, normal, measure(eye).xyz, u_finish.z), cones);
    v_light = vec4(total.light, normal.y);
    v_highlight = total.highlight;
#endif
#if NORMAL_MAP
    v_tangent = vec4(unit(a_tangent.xyz * mat3(x, y, z)) * u_finish.y, a_tangent.w * hand);
#endif
}
#endif

void main()
{
    vec4 x = row(0), y = row(1), z = row(2);
    vec4 local = vec4(a_position, 1.0);
    vec3 position = vec3(dot(x, local), dot(y, local), dot(z, local));
    gl_Position = u_clip[0] * position.x + u_clip[1] * position.y + u_clip[2] * position.z + u_clip[3];
#if POINTS
    gl_PointSize = u_sizes.y;
#endif
#if COLORS
    v_color = u_diffuse * a_color;
#else
    v_color = u_diffuse;
#endif
    pass_uvs();

    position *= u_sizes.x;
    vec3 eye = mix(-position, u_backward.xyz * -dot(position, u_backward.xyz), u_backward.w);
#if EYE
    v_eye = eye;
#endif
#if LAMPS > 0
    light(x.xyz, y.xyz, z.xyz, position, eye);
#endif
}
