// Lamps and materials as pixels, against their equations in doubles.
#include "gles3d/studio.h"

static double length_of(double x, double y, double z)
{
    return sqrt(x * x + y * y + z * z);
}

static void a_sun_lights_by_the_cosine_and_the_sky_by_the_normal(void **state)
{
    (void)state;
    set_look((tl_scene_look){.ambient = {0.2F, 0, 0.1F}, .ground = {0, 0.2F, 0.1F}});
    add_sun((tl_vec3){0.6F, 0, -0.8F}, (tl_color3){0.5F, 0.5F, 0.25F});
    const tl_node wall = add_wall((tl_material_desc){0});
    for (tl_shading shading = TL_SHADING_PER_PIXEL; shading <= TL_SHADING_PER_VERTEX; shading++) {
        tl_node_set_material(studio.scene, wall,
                             material_of((tl_material_desc){.shading = shading, .diffuse = {1, 0.5F, 1, 1}}));
        tl_node_turn(studio.scene, wall, tl_quat_turn((tl_vec3){1, 0, 0}, -30));
        shoot();
        const double sun = 0.8 * cos(PI / 6);
        assert_at(0, 0, 0.15 + 0.5 * sun, 0.5 * (0.05 + 0.5 * sun), 0.1 + 0.25 * sun);
    }
}

// The same picture must come of a world in millimetres or in kilometres.
static void point_and_spot_lamps_follow_their_equation_at_any_scale(void **state)
{
    (void)state;
    const tl_node wall = add_wall((tl_material_desc){0});
    const tl_node point = add((tl_node_desc){0}), spot = add((tl_node_desc){0});
    static const float scales[] = {1, 0.001F, 20000};
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
        const float k = scales[i];
        tl_node_set_transform(studio.scene, wall, &(tl_transform){.scale = {2 * k, 2 * k, 2 * k}});
        tl_node_move(studio.scene, studio.camera, (tl_vec3){0, 0, 2 * k});
        tl_node_set_camera(studio.scene, studio.camera, &(tl_camera_desc){90, .near_plane = k / 10});
        tl_node_move(studio.scene, point, (tl_vec3){-k, k / 2, k});
        tl_node_set_lamp(studio.scene, point,
                         &(tl_lamp_desc){.color = {1, 0, 0},
                                         .constant = 0.5F,
                                         .linear = 0.25F / k,
                                         .quadratic = 1 / (k * k),
                                         .range = 3 * k});
        tl_node_move(studio.scene, spot, (tl_vec3){k / 2, 0, 2 * k});
        tl_node_set_lamp(studio.scene, spot,
                         &(tl_lamp_desc){TL_LAMP_SPOT,
                                         {0, 1, 0},
                                         3 * k * k,
                                         .quadratic = 1,
                                         .range = 100 * k,
                                         .inner_cone = 15,
                                         .outer_cone = 35});
        shoot();
        for (int at = 0; at < SIDE * SIDE; at++) {
            const double x = place_of(at % SIDE), y = place_of(at / SIDE);
            const double d = length_of(x + 1, y - 0.5, 1), e = length_of(x - 0.5, y, 2);
            const double outer = cos(35 * PI / 180), inner = cos(15 * PI / 180);
            const double cone = fmin(fmax((2 / e - outer) / (inner - outer), 0), 1);
            const rgb light = {fmax(1 - pow(d / 3, 4), 0) / (0.5 + 0.25 * d + d * d) / d,
                               cone * cone * 3 / (e * e) * 2 / e, 0};
            assert_light(at % SIDE, at / SIDE, light, 3);
        }
    }
}

// N.H for the wall, under a sun that shines straight at it.
static double half_cosine(double x, double y)
{
    return cos(atan(hypot(x, y) / 2) / 2);
}

static void a_highlight_is_blinn_phong_times_the_specular_map(void **state)
{
    (void)state;
    add_sun((tl_vec3){0, 0, -1}, (tl_color3){1, 1, 1});
    add_wall((tl_material_desc){.diffuse = {0, 0, 0, 1},
                                .specular = {1, 0.5F, 1},
                                .shininess = 200,
                                .maps[TL_MAP_SPECULAR] = plain_map(255, 255, 51, 255)});
    shoot();
    for (int at = 0; at < SIDE * SIDE; at++) {
        const double shine = pow(half_cosine(place_of(at % SIDE), place_of(at / SIDE)), 200);
        assert_pixel(at % SIDE, at / SIDE, shine, shine / 2, shine / 5);
    }
    // All of an orthographic camera's rays are alike.
    tl_node_set_camera(studio.scene, studio.camera, &(tl_camera_desc){.height = 4});
    shoot();
    assert_at(1.5, -1.5, 1, 0.5, 0.2);
}

// The reference is glTF's own: GGX with Smith's correlated masking.
static void a_smooth_metal_has_the_highlight_of_gltf(void **state)
{
    (void)state;
    add_sun((tl_vec3){0, 0, -1}, (tl_color3){0.03F, 0.03F, 0.03F});
    add_wall((tl_material_desc){.diffuse = {1, 0.5F, 0.25F, 1},
                                .metal_rough = true,
                                .metallic = 1,
                                .roughness = 0.6F,
                                .maps[TL_MAP_SPECULAR] = plain_map(0, 128, 255, 255)});
    shoot();
    const double a2 = pow(0.6 * 128 / 255, 4);
    for (int column = SIDE / 2; column < SIDE * 3 / 4; column++) {
        const double x = place_of(column), y = place_of(SIDE / 2);
        const double h = half_cosine(x, y), v = 2 / length_of(x, y, 2);
        const double light =
            0.03 * a2 / pow(h * h * (a2 - 1) + 1, 2) * 0.5 / (v + sqrt(a2 + (1 - a2) * v * v));
        assert_light(column, SIDE / 2, ((rgb){light, light / 2, light / 4}), 5);
    }
}

static void a_mirror_shows_sky_and_ground_and_a_rough_non_metal_its_colour(void **state)
{
    (void)state;
    set_look((tl_scene_look){.ambient = {0, 0, 0.8F}, .ground = {0, 0.4F, 0}});
    const tl_node wall = add_wall((tl_material_desc){.metal_rough = true, .metallic = 1});
    shoot();
    assert_at(0, 1, 0, 0, 0.8);
    assert_at(0, -1, 0, 0.4, 0);
    const tl_material_desc clay = {.diffuse = {0.5F, 0.5F, 0.5F, 1}, .metal_rough = true, .roughness = 1};
    tl_node_set_material(studio.scene, wall, material_of(clay));
    shoot();
    assert_at(0, 0, 0, 0.54 * 0.2, 0.54 * 0.4);
}

static void a_normal_map_tilts_the_surface_even_when_mirrored(void **state)
{
    (void)state;
    add_sun((tl_vec3){-0.48F, -0.64F, -0.6F}, (tl_color3){1, 1, 1});
    const tl_node wall =
        add_wall((tl_material_desc){.maps[TL_MAP_NORMAL] = plain_map(204, 178, 216, 255), .normal_scale = 2});
    const double x = 2 * (204 / 127.5 - 1), y = 2 * (178 / 127.5 - 1), z = 216 / 127.5 - 1;
    for (int hand = 1; hand >= -1; hand -= 2) {
        tl_node_set_transform(studio.scene, wall, &(tl_transform){.scale = {(float)hand * 3, 1, 2}});
        shoot();
        const double light = (0.48 * x * hand + 0.64 * y + 0.6 * z) / length_of(x, y, z);
        assert_at(0, 0, light, light, light);
    }
}

static void normals_stay_square_to_a_stretched_surface(void **state)
{
    (void)state;
    add_sun((tl_vec3){0, 0, -1}, (tl_color3){1, 1, 1});
    const tl_node wall = add_wall((tl_material_desc){0});
    tl_node_turn(studio.scene, wall, tl_quat_turn((tl_vec3){0, 1, 0}, 45));
    tl_node_set_parent(studio.scene, wall, add((tl_node_desc){.transform.scale = {2, 1, 1}}));
    shoot();
    const double light = 2 / sqrt(5);
    assert_at(0, 0, light, light, light);
}

static void maps_and_vertex_colours_each_do_their_part(void **state)
{
    (void)state;
    set_look((tl_scene_look){.ambient = {0.2F, 0.2F, 0.2F}});
    add_sun((tl_vec3){0, 0, -1}, (tl_color3){0.1F, 0.1F, 0.1F});
    static const float colors[] = {1, 0.6F, 1, 1, 1, 0.6F, 1, 1, 1, 0.6F, 1, 1, 1, 0.6F, 1, 1};
    tl_part_desc part = square((tl_material){0});
    part.colors = colors;
    const tl_node wall = add((tl_node_desc){.mesh = mesh_of(part), .color_mask = {1, 1, 0.5F, 1}});
    tl_material_desc desc = {.emissive = {0.5F, 0, 0.5F},
                             .occlusion_strength = 0.5F,
                             .maps = {[TL_MAP_DIFFUSE] = plain_map(200, 255, 100, 255),
                                      [TL_MAP_EMISSIVE] = plain_map(90, 255, 160, 255),
                                      [TL_MAP_OCCLUSION] = plain_map(51, 0, 0, 255),
                                      [TL_MAP_LIGHT] = plain_map(120, 120, 120, 255)}};
    for (int i = 0; i < 6; i++) {
        desc.shading = (tl_shading)(i / 2);
        desc.modulate_2x = desc.no_vertex_colors = i % 2;
        tl_node_set_material(studio.scene, wall, material_of(desc));
        shoot();
        const double lit = (0.2 + to_light(120)) * 0.6 + 0.1;
        const double light = (desc.shading == TL_SHADING_UNLIT ? to_light(120) : lit) * (1 + i % 2);
        assert_at(0, 0, to_light(200) * light + to_light(90) / 2, (i % 2 ? 1 : 0.6) * light,
                  (to_light(100) * light + to_light(160) / 2) / 2);
    }
}

static void an_unlit_texture_keeps_every_level_and_the_second_set_is_its_own(void **state)
{
    (void)state;
    uint8_t levels[256];
    for (int i = 0; i < 256; i++) {
        levels[i] = (uint8_t)i;
    }
    const tl_material_map map = {texture_of((tl_bitmap){levels, 16, 16, TL_TEXELS_L8}),
                                 .sampling.magnify = TL_FILTER_NEAREST, .uv_set = 1};
    tl_part_desc part = square(material_of((tl_material_desc){.shading = TL_SHADING_UNLIT, .maps = {map}}));
    part.uvs[1] = (const float[]){0, 0, 0, 1, 1, 0, 1, 1};
    add((tl_node_desc){.mesh = mesh_of(part), .transform.scale = {2, 2, 2}});
    shoot();
    for (int i = 0; i < 256; i++) {
        const int level = studio.pixels[i % 16 * 4 + 1][i / 16 * 4 + 1][1];
        assert_near(level, i, 1);
    }
}

static void alpha_is_ignored_cut_blended_or_added(void **state)
{
    (void)state;
    set_look((tl_scene_look){.background = {0, 0, 1}});
    const uint8_t texels[] = {255, 51, 255, 153};
    tl_material_desc desc = {.shading = TL_SHADING_UNLIT,
                             .diffuse = {1, 0, 0, 1},
                             .maps = {{texture_of((tl_bitmap){texels, 2, 1, TL_TEXELS_LA8}),
                                       .sampling.magnify = TL_FILTER_NEAREST}}};
    const tl_node wall = add_wall(desc);
    // For each tl_alpha, the share of the red and of the blue, on the left and then on the right.
    static const double shares[4][4] = {{1, 0, 1, 0}, {0, 1, 1, 0}, {0.2, 0.8, 0.6, 0.4}, {0.2, 1, 0.6, 1}};
    for (int i = 0; i < 8; i++) {
        const double opacity = i < 4 ? 1 : 0.5, *share = shares[i % 4];
        desc.alpha = (tl_alpha)(i % 4);
        tl_node_set_material(studio.scene, wall, material_of(desc));
        tl_node_set_color_mask(studio.scene, wall, (tl_color4){1, 1, 1, (float)opacity});
        shoot();
        for (int side = 0; side < 2; side++) {
            assert_at(2 * side - 1, 0, to_light(255 * share[2 * side] * opacity), 0,
                      to_light(255 * (1 - (1 - share[2 * side + 1]) * opacity)));
        }
        assert_int_equal(studio.pixels[5][5][3], 255);
    }
}

static void the_back_is_culled_or_lit_as_a_front(void **state)
{
    (void)state;
    add_sun((tl_vec3){0, 0.6F, -0.8F}, (tl_color3){1, 1, 1});
    const tl_node wall = add_wall((tl_material_desc){0});
    tl_node_turn(studio.scene, wall, tl_quat_turn((tl_vec3){0, 1, 0}, 180));
    shoot();
    assert_int_equal(count_drawn(), 0);
    for (int i = 0; i < 8; i++) {
        const tl_material_desc desc = {.shading = (tl_shading)(i & 1),
                                       .two_sided = true,
                                       .alpha = i & 2 ? TL_ALPHA_BLEND : TL_ALPHA_OPAQUE};
        tl_node_set_material(studio.scene, wall, material_of(desc));
        shoot_at((tl_gles_target){.width = SIDE, .height = SIDE, .upside_down = i & 4});
        assert_at(0, 0, 0.8, 0.8, 0.8);
    }
}

static void fog_grows_with_the_distance_of_each_pixel(void **state)
{
    (void)state;
    set_look(
        (tl_scene_look){.ambient = {1, 1, 1}, .fog_color = {0, 0.5F, 0}, .fog_start = 1.5F, .fog_end = 3});
    const tl_node wall = add_wall((tl_material_desc){0});
    for (int i = 0; i < 6; i++) {
        const tl_material_desc desc = {
            .shading = (tl_shading)(i / 2), .diffuse = {1, 0, 0, 1}, .no_fog = i % 2};
        tl_node_set_material(studio.scene, wall, material_of(desc));
        shoot();
        for (int at = 0; at < SIDE; at += 3) {
            const double fog = i % 2 ? 0 : fmin((length_of(place_of(at), place_of(at), 2) - 1.5) / 1.5, 1);
            assert_light(at, at, ((rgb){1 - fog, fog / 2, 0}), 3);
        }
    }
}

static void depth_hides_and_unwritten_channels_stay(void **state)
{
    (void)state;
    const tl_material_desc first = {
        .shading = TL_SHADING_UNLIT, .priority = -1, .unwritten = TL_CHANNEL_GREEN};
    const tl_node front =
        add((tl_node_desc){.mesh = mesh_of(square(material_of(first))), .transform.position.z = 0.1F});
    add_wall((tl_material_desc){.shading = TL_SHADING_UNLIT, .diffuse = {0, 1, 0, 1}});
    shoot();
    assert_at(0, 0, 1, 0, 1);
    assert_at(1.5, 0, 0, 1, 0);
    tl_node_set_material(studio.scene, front,
                         material_of((tl_material_desc){.priority = -1, .unwritten = TL_CHANNEL_DEPTH}));
    shoot();
    assert_at(0, 0, 0, 1, 0);
}

static void every_primitive_mode_covers_its_own_pixels(void **state)
{
    (void)state;
    // The corners of a square of 32 pixels, anticlockwise, at pixels' centres.
    const float a = (float)place_of(16), b = (float)place_of(48);
    const float corners[] = {a, a, 0, b, a, 0, b, b, 0, a, b, 0};
    static const int pixels[] = {[TL_PRIMITIVE_TRIANGLES] = 512,     [TL_PRIMITIVE_LINES] = 64,
                                 [TL_PRIMITIVE_POINTS] = 4,          [TL_PRIMITIVE_TRIANGLE_STRIP] = 512,
                                 [TL_PRIMITIVE_TRIANGLE_FAN] = 1024, [TL_PRIMITIVE_LINE_STRIP] = 96,
                                 [TL_PRIMITIVE_LINE_LOOP] = 128};
    const tl_node node = add((tl_node_desc){.material = unlit(1, 1, 1)});
    for (int mode = 0; mode <= TL_PRIMITIVE_LINE_LOOP; mode++) {
        tl_node_set_mesh(studio.scene, node,
                         mesh_of((tl_part_desc){(tl_primitive)mode, 4, .positions = corners}));
        shoot();
        assert_near(count_drawn(), pixels[mode], pixels[mode] / 32.0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE_TEST(a_sun_lights_by_the_cosine_and_the_sky_by_the_normal),
        SCENE_TEST(point_and_spot_lamps_follow_their_equation_at_any_scale),
        SCENE_TEST(a_highlight_is_blinn_phong_times_the_specular_map),
        SCENE_TEST(a_smooth_metal_has_the_highlight_of_gltf),
        SCENE_TEST(a_mirror_shows_sky_and_ground_and_a_rough_non_metal_its_colour),
        SCENE_TEST(a_normal_map_tilts_the_surface_even_when_mirrored),
        SCENE_TEST(normals_stay_square_to_a_stretched_surface),
        SCENE_TEST(maps_and_vertex_colours_each_do_their_part),
        SCENE_TEST(an_unlit_texture_keeps_every_level_and_the_second_set_is_its_own),
        SCENE_TEST(alpha_is_ignored_cut_blended_or_added),
        SCENE_TEST(the_back_is_culled_or_lit_as_a_front),
        SCENE_TEST(fog_grows_with_the_distance_of_each_pixel),
        SCENE_TEST(depth_hides_and_unwritten_channels_stay),
        SCENE_TEST(every_primitive_mode_covers_its_own_pixels),
    };
    return RUN_ON_BOTH(tests);
}
