// A scene, a device with no display, and the pixels that it draws, for the 3D renderer's tests.
#ifndef TL_TESTS_STUDIO_H
#define TL_TESTS_STUDIO_H

#include <stdlib.h>

#include "gles3d/spy.h"
#include "tallow/animation.h"
#include "tallow/draw_list.h"

/// The picture's side. The usual camera looks down -z from z = 2, and sees the plane z = 0 from -2 to 2.
#define SIDE 64

typedef struct rgb {
    double r, g, b;
} rgb;

static struct {
    bool weakest;
    tl_gles *gles;
    tl_scene *scene;
    tl_draw_list *list;
    tl_node camera;
    uint8_t pixels[SIDE][SIDE][4]; ///< from the bottom row up
    int allocations, blocks, refuse_at;
} studio;

static inline void *counted_allocate(void *user, size_t size)
{
    (void)user;
    if (++studio.allocations == studio.refuse_at) {
        return NULL;
    }
    studio.blocks++;
    return malloc(size);
}

static inline void counted_release(void *user, void *block)
{
    (void)user;
    studio.blocks -= block != NULL;
    free(block);
}

static const tl_allocator counted = {counted_allocate, counted_release, NULL};

static inline void open_context(void)
{
    tl_error error;
    spy.context = tl_gl_open_headless(TL_GLES_2, false, &error);
    if (!spy.context) {
        fail_msg("%s", error.message);
        return;
    }
    assert_int_equal(spy.context->begin(spy.context, &(tl_extent){SIDE, SIDE}, NULL), TL_OK);
}

static inline void open_device(void)
{
    spy.strict = studio.weakest;
    studio.gles = tl_gles_create(
        &(tl_gles_desc){.get_proc_address = spy_function,
                        .allocator = &counted,
                        .without = studio.weakest ? TL_GLES_EXTENSIONS | TL_GLES_HIGHP | TL_GLES_STENCIL : 0,
                        .max_texture_size = studio.weakest ? SPY_TEXTURE_LIMIT : 0},
        NULL);
    assert_non_null(studio.gles);
}

static inline int open_studio(void **state)
{
    (void)state;
    open_context();
    open_device();
    studio.list = tl_draw_list_create(&counted);
    return 0;
}

static inline int close_studio(void **state)
{
    (void)state;
    tl_gles_destroy(studio.gles);
    tl_draw_list_destroy(studio.list);
    spy.context->destroy(spy.context);
    assert_int_equal(studio.blocks, 0);
    return 0;
}

static inline tl_node add(tl_node_desc desc)
{
    const tl_node node = tl_node_add(studio.scene, &desc);
    if (!node.id) {
        fail_msg("%s", tl_scene_error(studio.scene)->message);
    }
    return node;
}

static inline int open_scene(void **state)
{
    (void)state;
    studio.scene = tl_scene_create(&(tl_scene_desc){.allocator = &counted}, NULL);
    studio.camera =
        add((tl_node_desc){.transform.position.z = 2, .camera = &(tl_camera_desc){.field_of_view = 90}});
    return 0;
}

static inline int close_scene(void **state)
{
    (void)state;
    tl_gles_forget_scene(studio.gles, 0);
    tl_scene_destroy(studio.scene);
    return 0;
}

#define SCENE_TEST(name) cmocka_unit_test_setup_teardown(name, open_scene, close_scene)

/// Runs the tests on plain ES 2.0, with what the driver has and then as the weakest legal device.
#define RUN_ON_BOTH(tests)                                                                                   \
    (setenv("MESA_GLES_VERSION_OVERRIDE", "2.0", 1),                                                         \
     run_as(false, tests, sizeof(tests) / sizeof *(tests)) +                                                 \
         run_as(true, tests, sizeof(tests) / sizeof *(tests)))

static inline int run_as(bool weakest, const struct CMUnitTest *tests, size_t count)
{
    studio.weakest = weakest;
    return _cmocka_run_group_tests(weakest ? "weakest" : "full", tests, count, open_studio, close_studio);
}

static inline void build_list(bool everything)
{
    const tl_scene_view view = {.camera = studio.camera, .everything = everything};
    assert_int_equal(tl_draw_list_build(studio.list, studio.scene, &view), TL_OK);
}

/// GL must raise no error.
static inline void draw_and_read(tl_gles_target target)
{
    tl_error error;
    build_list(false);
    spy_start_frame();
    if (tl_gles_draw_list(studio.gles, studio.list, &target, &error) != TL_OK) {
        fail_msg("%s", error.message);
    }
    GL(READPIXELS, ReadPixels)(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, studio.pixels);
    assert_int_equal(GL(GETERROR, GetError)(), GL_NO_ERROR);
}

/// The same, and the spy must find no fault.
static inline void shoot_at(tl_gles_target target)
{
    draw_and_read(target);
    assert_string_equal(spy.fault ? spy.fault : "", "");
}

static inline void shoot(void)
{
    shoot_at((tl_gles_target){.width = SIDE, .height = SIDE});
}

static inline void set_look(tl_scene_look look)
{
    assert_int_equal(tl_scene_set_look(studio.scene, &look), TL_OK);
}

static inline tl_material material_of(tl_material_desc desc)
{
    const tl_material material = tl_material_add(studio.scene, &desc);
    assert_int_not_equal(material.id, 0);
    return material;
}

static inline tl_material unlit(float r, float g, float b)
{
    return material_of((tl_material_desc){.shading = TL_SHADING_UNLIT, .diffuse = {r, g, b, 1}});
}

static inline tl_texture texture_of(tl_bitmap bitmap)
{
    const tl_texture texture = tl_texture_add(studio.scene, &(tl_texture_desc){.bitmap = bitmap});
    assert_int_not_equal(texture.id, 0);
    return texture;
}

static inline tl_material_map plain_map(uint8_t r, uint8_t g, uint8_t b, uint8_t a)
{
    return (tl_material_map){.texture =
                                 texture_of((tl_bitmap){(uint8_t[]){r, g, b, a}, 1, 1, TL_TEXELS_RGBA8})};
}

static inline tl_mesh mesh_of(tl_part_desc part)
{
    const tl_mesh mesh = tl_mesh_add(studio.scene, &(tl_mesh_desc){.parts = &part, .part_count = 1});
    if (!mesh.id) {
        fail_msg("%s", tl_scene_error(studio.scene)->message);
    }
    return mesh;
}

/// From -1 to 1 in x and y, facing +z. Both u and v go from 0 to 1, as x and y do.
static inline tl_part_desc square(tl_material material)
{
    static const float positions[] = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0};
    static const float normals[] = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1};
    static const float tangents[] = {1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1};
    static const float uvs[] = {0, 0, 1, 0, 0, 1, 1, 1};
    return (tl_part_desc){.primitive = TL_PRIMITIVE_TRIANGLE_STRIP,
                          .vertex_count = 4,
                          .positions = positions,
                          .normals = normals,
                          .tangents = tangents,
                          .uvs = {uvs},
                          .material = material};
}

/// A square that fills the picture.
static inline tl_node add_wall(tl_material_desc desc)
{
    return add((tl_node_desc){.mesh = mesh_of(square(material_of(desc))), .transform.scale = {2, 2, 2}});
}

static inline tl_node add_sun(tl_vec3 travel, tl_color3 color)
{
    return add((tl_node_desc){.transform.rotation = tl_quat_facing(travel),
                              .lamp = &(tl_lamp_desc){.kind = TL_LAMP_DIRECTIONAL, .color = color}});
}

/// Where the centre of a column or a row meets the plane z = 0, and back.
static inline double place_of(int pixel)
{
    return (pixel + 0.5) * 4 / SIDE - 2;
}

static inline int pixel_of(double place)
{
    return (int)floor((place + 2) * SIDE / 4);
}

static inline double to_level(double light)
{
    light = fmin(light, 1);
    return 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055);
}

static inline double to_light(double level)
{
    return level <= 10.31 ? level / 255 / 12.92 : pow((level / 255 + 0.055) / 1.055, 2.4);
}

/// The pixel shows this linear light, within 2 levels. assert_at takes a place on the plane z = 0.
#define assert_pixel(column, row, ...) check_pixel(column, row, (rgb){__VA_ARGS__}, 2, __FILE__, __LINE__)
#define assert_at(x, y, ...) assert_pixel(pixel_of(x), pixel_of(y), __VA_ARGS__)
#define assert_light(column, row, light, levels) check_pixel(column, row, light, levels, __FILE__, __LINE__)

static inline void check_pixel(int column, int row, rgb light, double levels, const char *file, int line)
{
    const uint8_t *found = studio.pixels[row][column];
    const double wanted[3] = {to_level(light.r), to_level(light.g), to_level(light.b)};
    for (int c = 0; c < 3; c++) {
        if (!(fabs(found[c] - wanted[c]) <= levels)) {
            print_error("pixel (%d, %d) is %d %d %d, not %.1f %.1f %.1f\n", column, row, found[0], found[1],
                        found[2], wanted[0], wanted[1], wanted[2]);
            _fail(file, line);
        }
    }
}

static inline int count_drawn(void)
{
    int count = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const uint8_t *pixel = studio.pixels[i / SIDE][i % SIDE];
        count += pixel[0] || pixel[1] || pixel[2];
    }
    return count;
}

#endif
