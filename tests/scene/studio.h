// What the 3D tests share: a scene on a counting allocator, simple shapes, and a draw list's vertices in
// doubles.
#ifndef TL_TESTS_STUDIO_H
#define TL_TESTS_STUDIO_H

#include <string.h>

#include "support/test.h"
#include "tallow/animation.h"
#include "tallow/draw_list.h"

typedef struct studio {
    tl_scene *scene;
    tl_draw_list *list;
    tl_scene_view view; ///< from the origin along -z, 90 degrees each way
    tl_mesh square;     ///< from -1 to 1 in x and y, facing +z
    tl_allocator allocator;
    long allocations, blocks;
    long refuse_from; ///< the first allocation to fail, or 0
} studio;

static const float square_corners[] = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0};
static const tl_part_desc square_part = {
    .primitive = TL_PRIMITIVE_TRIANGLE_STRIP, .vertex_count = 4, .positions = square_corners};

static inline void *studio_allocate(void *user, size_t size)
{
    studio *s = user;
    if (++s->allocations >= s->refuse_from && s->refuse_from) {
        return NULL;
    }
    s->blocks++;
    return malloc(size);
}

static inline void studio_release(void *user, void *block)
{
    ((studio *)user)->blocks--;
    free(block);
}

#define assert_ok(call) assert_int_equal(call, TL_OK)

static inline tl_node add(studio *s, tl_node_desc desc)
{
    const tl_node node = tl_node_add(s->scene, &desc);
    assert_string_equal(node.id ? "" : tl_scene_error(s->scene)->message, "");
    return node;
}

static inline tl_node place(studio *s, const tl_model_desc *desc)
{
    const tl_model model = tl_model_add(s->scene, desc);
    assert_string_equal(model.id ? "" : tl_scene_error(s->scene)->message, "");
    const tl_node root = tl_model_place(s->scene, model, NULL);
    assert_true(root.id);
    assert_ok(tl_model_release(s->scene, model));
    return root;
}

static inline void open_studio(studio *s, int32_t nodes)
{
    *s = (studio){.allocator = {studio_allocate, studio_release, s}};
    s->scene = tl_scene_create(&(tl_scene_desc){.nodes = nodes, .allocator = &s->allocator}, NULL);
    s->list = tl_draw_list_create(&s->allocator);
    s->square = tl_mesh_add(s->scene, &(tl_mesh_desc){.parts = &square_part, .part_count = 1});
    s->view.camera = add(s, (tl_node_desc){.camera = &(tl_camera_desc){.field_of_view = 90}});
}

static inline void close_studio(studio *s)
{
    tl_draw_list_destroy(s->list);
    tl_scene_destroy(s->scene);
    assert_int_equal(s->blocks, 0);
}

static inline const tl_draw_list *build(studio *s)
{
    assert_ok(tl_draw_list_build(s->list, s->scene, &s->view));
    return s->list;
}

static inline tl_transform transform_of(studio *s, tl_node node)
{
    tl_node_desc desc;
    assert_ok(tl_node_get(s->scene, node, &desc));
    return desc.transform;
}

static inline void assert_error_has(const studio *s, tl_status status, const char *words)
{
    const tl_error *error = tl_scene_error(s->scene);
    assert_string_equal(strstr(error->message, words) ? words : error->message, words);
    assert_int_equal(error->status, status);
}

#define assert_vec3_near(found, ex, ey, ez, tolerance)                                                       \
    do {                                                                                                     \
        const tl_vec3 vector = found;                                                                        \
        assert_near(vector.x, ex, tolerance);                                                                \
        assert_near(vector.y, ey, tolerance);                                                                \
        assert_near(vector.z, ez, tolerance);                                                                \
    } while (0)

static inline tl_vec3 roll_vec3(dice *d, double reach)
{
    const float x = (float)roll_real(d, -reach, reach), y = (float)roll_real(d, -reach, reach);
    return (tl_vec3){x, y, (float)roll_real(d, -reach, reach)};
}

static inline tl_quat roll_turn(dice *d)
{
    const tl_vec3 axis = roll_vec3(d, 1);
    return tl_quat_turn(axis, (float)roll_real(d, 0, 360));
}

static inline double distance_between(tl_vec3 a, tl_vec3 b)
{
    return hypot(hypot((double)a.x - b.x, (double)a.y - b.y), (double)a.z - b.z);
}

/// v + 2 q x (q x v + w v), which goes by no matrix.
static inline void turn_point(tl_quat q, double v[3])
{
    const double t[3] = {q.y * v[2] - q.z * v[1] + q.w * v[0], q.z * v[0] - q.x * v[2] + q.w * v[1],
                         q.x * v[1] - q.y * v[0] + q.w * v[2]};
    v[0] += 2 * (q.y * t[2] - q.z * t[1]);
    v[1] += 2 * (q.z * t[0] - q.x * t[2]);
    v[2] += 2 * (q.x * t[1] - q.y * t[0]);
}

static inline void transform_point(const tl_transform *t, double v[3])
{
    v[0] *= t->scale.x;
    v[1] *= t->scale.y;
    v[2] *= t->scale.z;
    turn_point(t->rotation, v);
    v[0] += t->position.x;
    v[1] += t->position.y;
    v[2] += t->position.z;
}

static inline const float *attribute_of(const tl_draw *draw, uint32_t vertex, tl_attribute attribute)
{
    const tl_draw_geometry *g = draw->geometry;
    assert_true(g->attributes[attribute].count && vertex < g->vertex_count);
    const float *vertices = draw->morphed ? draw->morphed : g->vertices;
    return vertices + (vertex * g->stride + g->attributes[attribute].offset) / sizeof(float);
}

/// Where a vertex shader would put a vertex, in the list's space.
static inline tl_vec3 shade_vertex(const tl_draw *draw, uint32_t vertex)
{
    const float *p = attribute_of(draw, vertex, TL_ATTRIBUTE_POSITION);
    double sum[3] = {0};
    for (int i = 0; i < (draw->palette ? 4 : 1); i++) {
        const tl_mat34 *m = &draw->model;
        double weight = 1;
        if (draw->palette) {
            const uint8_t joint = ((const uint8_t *)attribute_of(draw, vertex, TL_ATTRIBUTE_JOINTS))[i];
            assert_true(joint < draw->geometry->joint_count);
            m = &draw->palette[joint];
            weight = attribute_of(draw, vertex, TL_ATTRIBUTE_WEIGHTS)[i];
        }
        for (int row = 0; row < 3; row++) {
            const float *r = m->rows[row];
            sum[row] += weight * ((double)r[0] * p[0] + (double)r[1] * p[1] + (double)r[2] * p[2] + r[3]);
        }
    }
    return (tl_vec3){(float)sum[0], (float)sum[1], (float)sum[2]};
}

#endif
