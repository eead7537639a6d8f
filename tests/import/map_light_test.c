// The classes and properties that describe light.
#include "import/shelf.h"

static tl_caster_desc caster_of(const shelf *s, uint32_t place)
{
    tl_caster_desc desc;
    assert_int_equal(tl_caster_get(s->world, object_at(s, place)->caster, &desc), TL_OK);
    return desc;
}

static tl_wall_desc wall_of(const shelf *s, uint32_t place)
{
    tl_wall_desc desc;
    assert_int_equal(tl_wall_get(s->world, object_at(s, place)->wall, &desc), TL_OK);
    return desc;
}

static tl_fog_desc fog_of(const shelf *s, uint32_t place)
{
    tl_fog_desc desc;
    assert_int_equal(tl_fog_get(s->world, object_at(s, place)->fog, &desc), TL_OK);
    return desc;
}

static void ambient_is_white_until_there_is_a_light(void **state)
{
    shelf *s = *state;
    assert_at(load(s, MAP_WITH("backgroundcolor='#102030'", ""))->start, 16, 16);
    assert_int_equal(hex_of(tl_world_look(s->world).ambient), 0xFFFFFF);
    assert_int_equal(hex_of(tl_world_look(s->world).background), 0x102030);
    load(s, MAP(OBJECTS(OBJECT("class='LIGHT'", ""))));
    assert_int_equal(hex_of(tl_world_look(s->world).ambient), 0x303030);
    assert_true(light_of(s, 0).radius == TL_FIX(80) && light_of(s, 0).height == TL_FIX(32));
}

static void the_maps_properties_set_the_look(void **state)
{
    shelf *s = *state;
    load(s, MAP(PROPERTIES(P("ambient", "#ff000000") P("shadow_style", "Hard") P("penumbra", "0")
                               P("eye_height", "70") P("longest_shadow", "90") P("wall_glow", "3")
                                   P("steps", "5") P("dither", "off") P("paper_exp", "true"))));
    tl_look look = tl_world_look(s->world);
    assert_true(hex_of(look.ambient) == 0 && look.shadow_style == TL_SHADOW_HARD &&
                look.penumbra == TL_FIX_TINY);
    assert_true(look.eye_height == TL_FIX(70) && look.longest_shadow == TL_FIX(90) &&
                look.wall_glow == TL_FIX(3));
    assert_true(look.steps == 5 && look.dither == TL_DITHER_OFF && look.paper_exp);
}

static void a_light_takes_every_property(void **state)
{
    shelf *s = *state;
    load(s, MAP(OBJECTS(OBJECT("type='light' x='10' y='20' width='8' height='4' rotation='90'",
                               PROPERTIES(P("color", "#80ff8040") P("intensity", "2.5") P("radius", "1e2") P(
                                   "height", " 7 ") P("size", "3") P("falloff", "inverse_square")
                                              P("direction", "15") P("cone", "30") P("flicker", ".5") P(
                                                  "cookie", "sheet.png") P("offset_x", "5") P("offset_y", "1")
                                                  P("mask", "4") P("shadows", "false") P("on", "false"))))));
    tl_light_desc light = light_of(s, 0);
    assert_at(light.position, 10 - 2 - 1, 20 + 4 + 5);
    assert_true(hex_of(light.color) == 0xFF8040 && light.intensity == TL_FIX(2.5) &&
                light.radius == TL_FIX(100));
    assert_true(light.height == TL_FIX(7) && light.size == TL_FIX(3) &&
                light.falloff == TL_FALLOFF_INVERSE_SQUARE);
    assert_true(light.direction == TL_FIX(105) && light.cone == TL_FIX(30) && light.flicker == TL_FIX(0.5));
    assert_true(light.cookie->width == 64 && light.mask == 4 && light.no_shadows && light.off && !light.sun);
    assert_int_equal(s->warning_count, 0);
}

static void a_written_zero_is_not_the_default(void **state)
{
    shelf *s = *state;
    load(s, MAP(OBJECTS(
                OBJECT("type='light'", PROPERTIES(P("intensity", "0") P("height", "0") P("radius", "")))
                    OBJECT("type='light'", PROPERTIES(P("color", "#000000") P("intensity", "15"))) OBJECT(
                        "type='sun'", PROPERTIES(P("hour", "0") P("elevation", "0") P("day_length", "1.5")))
                        OBJECT("type='fog' width='9' height='9'",
                               PROPERTIES(P("density", "0") P("height", "0") P("color", "#000")))
                            OBJECT("type='caster'", PROPERTIES(P("height", "0")))
                                OBJECT("type='wall' width='9' height='9'", PROPERTIES(P("height", "0"))))));
    assert_true(light_of(s, 0).intensity == TL_FIX_TINY && light_of(s, 0).height == TL_FIX_TINY);
    assert_int_equal(light_of(s, 0).radius, TL_FIX(80));
    assert_int_equal(light_of(s, 1).intensity, TL_FIX_TINY);
    tl_light_desc sun = light_of(s, 2);
    assert_true(sun.sun && sun.hour == TL_FIX_TINY && sun.elevation <= TL_FIX(4) &&
                sun.day_length == 1500000);
    tl_fog_desc fog = fog_of(s, 3);
    assert_true(fog.density == TL_FIX_TINY && fog.height == TL_FIX_TINY && hex_of(fog.color) == 0x010101);
    assert_true(caster_of(s, 4).height == TL_FIX_TINY && wall_of(s, 5).solid.height == TL_FIX_TINY);
}

static void hidden_lights_and_fogs_are_off_but_walls_and_casters_stay(void **state)
{
    shelf *s = *state;
    load(s, MAP(SHEET("") "<objectgroup visible='0'>" OBJECT("type='light'", "") OBJECT(
                "type='fog' width='9' height='9'", "") OBJECT("type='wall' width='9' height='9'", "")
                    OBJECT("type='caster' gid='1'",
                           "") "</objectgroup>" OBJECTS(OBJECT("type='light' visible='0'", ""))));
    assert_true(light_of(s, 0).off && fog_of(s, 1).off && light_of(s, 4).off);
    assert_false(wall_of(s, 2).open);
    assert_true(sprite_of(s, 3).paint.hidden && caster_of(s, 3).height == TL_FIX(16));
}

static void a_light_tile_shines_from_its_flame_in_each_cell(void **state)
{
    shelf *s = *state;
    const tl_map_info *info = load(s, MAP(SHEET("<tile id='0' type='light'>" PROPERTIES(P("offset_x", "3") P(
                                          "offset_y", "-5")) "</tile>") LAYER("1,2147483649,536870913,2")));
    assert_true(info->lights == 3 && info->sprites == 0);
    const double expected[3][3] = {{11, 3, 0}, {21, 3, 180}, {3, 27, 90}};
    tl_light light = {0};
    for (int i = 0; i < 3; i++) {
        tl_light_desc desc;
        light = tl_light_next(s->world, light);
        assert_int_equal(tl_light_get(s->world, light, &desc), TL_OK);
        assert_at(desc.position, expected[i][0], expected[i][1]);
        assert_near(to_real(desc.direction), expected[i][2], 0);
    }
}

#define ON_PATH(more) PROPERTIES("<property name='path' type='object' value='9'/>" more)

static void things_start_on_their_path_and_follow_it(void **state)
{
    shelf *s = *state;
    load(s, MAP(SHEET("") OBJECTS(
                OBJECT("type='light'", ON_PATH(P("speed", "10") P("turn", "true") P("offset_x", "2")))
                    OBJECT("gid='1'", ON_PATH("")) OBJECT(
                        "type='caster'",
                        ON_PATH(P(
                            "speed",
                            "0")))) "<objectgroup offsety='7'><object id='9' x='100' rotation='90'><polygon "
                                    "points='0,0 50,0 50,50'/></object></objectgroup>"));
    tl_world_set_time(s->world, TL_SECONDS(2.5));
    tl_pose pose;
    tl_light_pose(s->world, object_at(s, 0)->light, &pose);
    assert_at(pose.position, 102, 32);
    assert_near(to_real(pose.rotation), 90, 0.1);
    tl_sprite_pose(s->world, object_at(s, 1)->sprite, &pose);
    assert_at(pose.position, 70, 57);
    assert_true(sprite_of(s, 1).path.loop);
    tl_caster_pose(s->world, object_at(s, 2)->caster, &pose);
    assert_at(pose.position, 100, 7);
}

static void curves_are_scaled_by_the_largest_height(void **state)
{
    shelf *s = *state;
    load(s, MAP(OBJECTS(OBJECT("type='caster' width='30' height='10'",
                               PROPERTIES(P("curve_a", "10, 20") P("curve_b", "51 0 17")
                                              P("lower_a", "0,4,4,0") P("wake", "6") P("mask", "2"))))));
    tl_caster_desc caster = caster_of(s, 0);
    assert_true(caster.height == TL_FIX(51) && caster.width == TL_FIX(30) && caster.depth == TL_FIX(10));
    assert_true(caster.wake == TL_FIX(6) && caster.mask == 2);
    assert_true(caster.outline->a.count == 4 && caster.outline->b.count == 3);
    assert_memory_equal(caster.outline->a.upper, ((uint8_t[]){50, 63, 88, 100}), 4);
    assert_memory_equal(caster.outline->a.lower, ((uint8_t[]){0, 20, 20, 0}), 4);
    assert_memory_equal(caster.outline->b.upper, ((uint8_t[]){255, 0, 85}), 3);
}

static void a_long_curve_is_resampled(void **state)
{
    shelf *s = *state;
    char heights[4000] = "0";
    for (int i = 1; i < 512; i++) {
        snprintf(heights + strlen(heights), 16, ",%d", i);
    }
    char text[5000];
    snprintf(text, sizeof text, MAP(OBJECTS(OBJECT("type='caster'", PROPERTIES(P("curve_b", "%s"))))),
             heights);
    load(s, text);
    tl_curve curve = caster_of(s, 0).outline->a;
    assert_int_equal(curve.count, TL_CURVE_MAX);
    for (int i = 0; i < TL_CURVE_MAX; i++) {
        assert_near(curve.upper[i], (2 * i + 0.5) * 255 / 511, 0.51);
    }
}

static void assert_traced(const tl_tile *tile, bool upright)
{
    tl_traced_outline traced;
    tl_outline_trace(&traced, tile, upright);
    assert_memory_equal(tile->outline->a.upper, traced.outline.a.upper, traced.outline.a.count);
    assert_memory_equal(tile->outline->b.upper, traced.outline.b.upper, traced.outline.b.count);
}

static void each_step_is_traced_as_its_object_stands(void **state)
{
    shelf *s = *state;
    const tl_map_info *info = load(
        s, MAP(SHEET("<tile id='0'><animation><frame tileid='0' duration='9'/><frame tileid='3' "
                     "duration='9'/></animation></tile><tile id='4'><animation><frame tileid='7' "
                     "duration='9'/></animation></tile>")
                   OBJECTS(OBJECT("type='player' gid='1' x='10' y='90' width='20' height='40'",
                                  PROPERTIES(P("upright", "true"))) OBJECT("type='caster' gid='1'", ""))));
    assert_ptr_equal(info->player, object_at(s, 0));
    assert_at(info->start, 20, 90);
    assert_at(info->player->position, 20, 70);
    assert_true(sprite_of(s, 0).upright && caster_of(s, 0).height == TL_FIX(40));
    assert_int_equal(sprite_of(s, 0).caster.id, info->player->caster.id);
    assert_traced(sprite_of(s, 0).tile->steps[1].tile, true);
    assert_traced(sprite_of(s, 1).tile->steps[1].tile, false);
    assert_traced(tl_map_tile(s->map, "sheet", 7), true);
}

static void a_caster_tile_is_lifted_out_of_its_layer(void **state)
{
    shelf *s = *state;
    const tl_map_info *info = load(s, MAP(SHEET("<tile id='3' type='caster'/>") LAYER("1,4,2,2")));
    assert_true(info->casters == 1 && info->sprites == 1);
    assert_memory_equal(floor_of(s).cells, ((uint32_t[]){1, 0, 2, 2}), 16);
    tl_caster_desc caster;
    tl_caster_get(s->world, tl_caster_next(s->world, (tl_caster){0}), &caster);
    assert_at(caster.position, 24, 8);
    info = load(s, MAP(SHEET("") LAYER_WITH("class='caster'", PROPERTIES(P("height", "5")), "1,0,0,2")));
    tl_caster_get(s->world, tl_caster_next(s->world, (tl_caster){0}), &caster);
    assert_true(info->casters == 2 && caster.height == TL_FIX(5));
}

#define CORNER_SHAPE                                                                                         \
    "<objectgroup><object x='2' y='2' width='4' height='2' "                                                 \
    "rotation='90'/><object><point/></object></objectgroup>"

static void walls_come_from_tiles_layers_and_collision_shapes(void **state)
{
    shelf *s = *state;
    const tl_map_info *info = load(s, MAP(SHEET("<tile id='0' class='wall'>" PROPERTIES(
                                          P("face", "6")) "</tile><tile id='1'>" CORNER_SHAPE "</tile>")
                                              LAYER_WITH("", PROPERTIES(P("class", "wall") P("height", "12")),
                                                         "1,2,3,0") LAYER("1,2,3,0")));
    tl_layer_desc floor = floor_of(s);
    assert_int_equal(info->walls, 4);
    assert_true(floor.solid->height == TL_FIX(12) && floor.tiles[0].solid->face == TL_FIX(6));
    const tl_solid *shaped = floor.tiles[1].solid;
    assert_true(shaped->height == TL_FIX(12) && shaped->shape_count == 1 && shaped->shapes->count == 4);
    assert_at(shaped->shapes->points[2], 0, 6);
    assert_null(tl_map_tile(s->map, "sheet", 1)->solid);
}

#define RAISED_WALLS                                                                                         \
    SHEET("<tile id='0' class='wall'/><tile id='1' class='wall'>" PROPERTIES(                                \
        P("raised", "false")) "</tile><tile id='2' class='wall'>" PROPERTIES(P("raised", "true")) "</tile>") \
    LAYER_WITH("", PROPERTIES(P("class", "wall")), "1,2,3,0")                                                \
    OBJECTS(OBJECT("type='wall' width='8' height='8'", ""))

static void tiles_and_layers_are_raised_by_default_unless_the_map_is_orthogonal(void **state)
{
    shelf *s = *state;
    for (int slanted = 0; slanted < 2; slanted++) {
        load(s, slanted ? MAP_WITH("orientation='isometric'", RAISED_WALLS) : MAP(RAISED_WALLS));
        const tl_layer_desc floor = floor_of(s);
        assert_true(floor.solid->raised == slanted && floor.tiles[0].solid->raised == slanted);
        assert_true(!floor.tiles[1].solid->raised && floor.tiles[2].solid->raised);
        assert_false(wall_of(s, 0).solid.raised);
    }
}

static void wall_objects_keep_their_shapes(void **state)
{
    shelf *s = *state;
    load(s, MAP(SHEET("<tile id='1' type='wall'>" CORNER_SHAPE "</tile>") OBJECTS(
                OBJECT("type='wall' width='20' height='10'", PROPERTIES(P("open", "true")) "<ellipse/>")
                    OBJECT("type='wall' x='5' rotation='90'", "<polyline points='0,0 10,0 10,4'/>")
                        OBJECT("gid='2147483650' y='32' width='32' height='32'", "")
                            OBJECT("type='wall' width='8'", ""))));
    assert_true(wall_of(s, 0).ellipse && wall_of(s, 0).open && wall_of(s, 0).depth == TL_FIX(10));
    tl_wall_desc line = wall_of(s, 1);
    assert_true(line.solid.shapes->open && line.rotation == TL_FIX(90));
    assert_at(line.position, 3, 5);
    assert_at(line.solid.shapes->points[2], 5, 2);
    assert_at(wall_of(s, 2).position, 16, 16);
    assert_at(wall_of(s, 2).solid.shapes->points[2], 16, -4);
    assert_true(wall_of(s, 3).solid.shapes->open && wall_of(s, 3).solid.shapes->count == 2);
}

static void round_and_square_things_lie_along_an_isometric_grid(void **state)
{
    shelf *s = *state;
    load(s, "<map orientation='isometric' width='2' height='2' tilewidth='32' tileheight='16'>" OBJECTS(
                OBJECT("type='wall' width='40' height='40'", "<ellipse/>")
                    OBJECT("type='fog' width='32' height='16'", "")) "</map>");
    const tl_polygon *ring = wall_of(s, 0).solid.shapes;
    assert_in_range(ring->count, 16, 64);
    for (uint32_t i = 0; i < ring->count; i++) {
        assert_near(hypot(to_real(ring->points[i].x) / 2, to_real(ring->points[i].y)), 20 / sqrt(2), 0.01);
    }
    assert_at(fog_of(s, 1).position, 32, 0);
    assert_at(fog_of(s, 1).across, 32, 16);
    assert_at(fog_of(s, 1).down, -16, 8);
}

static void a_fog_takes_every_property(void **state)
{
    shelf *s = *state;
    load(s, MAP(OBJECTS(OBJECT("type='fog' x='3' y='4' width='50' height='20' rotation='90'",
                               PROPERTIES(P("style", "bright") P("density", "2") P("heights", "0,0.2,\n1,0.6")
                                              P("seed", "5") P("wind_x", "-3") P("wind_y", "4")
                                                  P("lit", "false") P("on", "false"))))));
    tl_fog_desc fog = fog_of(s, 0);
    assert_at(fog.position, 3, 4);
    assert_at(fog.across, 0, 50);
    assert_at(fog.down, -20, 0);
    assert_at(fog.wind, -3, 4);
    assert_true(fog.style == TL_FOG_BRIGHT && fog.density == TL_FIX(2) && fog.seed == 5 && fog.unlit &&
                fog.off);
    assert_true(fog.columns == 2 && fog.rows == 2);
    assert_memory_equal(fog.heights, ((uint8_t[]){0, 51, 255, 153}), 4);
}

static void tiles_glow_and_take_light_in_their_own_way(void **state)
{
    shelf *s = *state;
    const tl_map_info *info =
        load(s, MAP(SHEET("<tile id='0'>" PROPERTIES(P(
                    "emission", "0.2")) "<animation><frame tileid='5' duration='9'/></animation></tile><tile "
                                        "id='1'>" PROPERTIES(P("unlit", "true")) "</tile>")
                        LAYER("1,2,0,0") "<objectgroup>" PROPERTIES(P("upright", "true") P("mask", "8"))
                            OBJECT("gid='2'", PROPERTIES(P("smooth", "true"))) "</objectgroup>"));
    assert_int_equal(tl_map_tile(s->map, "sheet", 5)->emission, 51);
    assert_int_equal(info->sprites, 2);
    tl_sprite_desc sprite = sprite_of(s, 0);
    assert_true(sprite.upright && sprite.paint.unlit && sprite.paint.smooth && sprite.paint.mask == 8);
}

static void a_slip_gets_one_warning_with_the_right_name(void **state)
{
    shelf *s = *state;
    load(s, MAP(PROPERTIES(P("shadowStyle", "hard")) SHEET(
                "<tile id='0' type='light'>" PROPERTIES(P("intesnity", "2")) "</tile>") LAYER("1,1,1,1")
                    OBJECTS(OBJECT("type='light' id='4'", "\n" PROPERTIES(P("colour", "#fff")))
                                OBJECT("type='ligth'", PROPERTIES(P("radius", "9"))))));
    assert_says(s->warnings,
                "m.tmx:2: light \"it\" (object 4): there is no property \"colour\"; did you mean \"color\"?");
    assert_says(s->warnings, "did you mean \"shadow_style\"?");
    assert_says(s->warnings, "did you mean \"intensity\"?");
    assert_says(s->warnings, "there is no class \"ligth\"; did you mean \"light\"?");
    assert_int_equal(s->warning_count, 4);
}

static void a_misspelt_class_needs_no_property_to_be_noticed(void **state)
{
    shelf *s = *state;
    load(s, MAP(SHEET("<tile id='0' type='Walls'/>") OBJECTS(OBJECT("type='palyer'", "") OBJECT(
                "type='fogg'", "") OBJECT("type='fox'", "") OBJECT("type='well'", ""))));
    assert_says(s->warnings, "there is no class \"Walls\"; did you mean \"wall\"?");
    assert_says(s->warnings, "did you mean \"player\"?");
    assert_says(s->warnings, "did you mean \"fog\"?");
    assert_int_equal(s->warning_count, 3);
    load(s, MAP(OBJECTS(OBJECT("type='player' id='7'", "") OBJECT("type='player' id='8'", ""))));
    assert_says(s->warnings, "(object 8): object 7 is the player already");
}

static void a_games_own_properties_are_left_alone(void **state)
{
    shelf *s = *state;
    load(s, MAP(PROPERTIES(P("music", "a.ogg"))
                    SHEET("<tile id='0'>" PROPERTIES(P("mask", "water") P("speeds", "2")) "</tile>") OBJECTS(
                        OBJECT("type='caster'",
                               PROPERTIES(P("weight", "3") P("mass", "1") P("health", "5") P("id", "2")))
                            OBJECT("type='frog' gid='1'",
                                   PROPERTIES(P("path", "3") P("speed", "fast") P("radius", "-1"))))));
    assert_string_equal(s->warnings, "");
    load(s, MAP(PROPERTIES(P("ambient", "birds.ogg"))));
    assert_says(s->warnings, "ambient is \"birds.ogg\", and is ignored");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELF_TEST(ambient_is_white_until_there_is_a_light),
        SHELF_TEST(the_maps_properties_set_the_look),
        SHELF_TEST(a_light_takes_every_property),
        SHELF_TEST(a_written_zero_is_not_the_default),
        SHELF_TEST(hidden_lights_and_fogs_are_off_but_walls_and_casters_stay),
        SHELF_TEST(a_light_tile_shines_from_its_flame_in_each_cell),
        SHELF_TEST(things_start_on_their_path_and_follow_it),
        SHELF_TEST(curves_are_scaled_by_the_largest_height),
        SHELF_TEST(a_long_curve_is_resampled),
        SHELF_TEST(each_step_is_traced_as_its_object_stands),
        SHELF_TEST(a_caster_tile_is_lifted_out_of_its_layer),
        SHELF_TEST(walls_come_from_tiles_layers_and_collision_shapes),
        SHELF_TEST(tiles_and_layers_are_raised_by_default_unless_the_map_is_orthogonal),
        SHELF_TEST(wall_objects_keep_their_shapes),
        SHELF_TEST(round_and_square_things_lie_along_an_isometric_grid),
        SHELF_TEST(a_fog_takes_every_property),
        SHELF_TEST(tiles_glow_and_take_light_in_their_own_way),
        SHELF_TEST(a_slip_gets_one_warning_with_the_right_name),
        SHELF_TEST(a_misspelt_class_needs_no_property_to_be_noticed),
        SHELF_TEST(a_games_own_properties_are_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
