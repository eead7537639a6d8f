// Layers, tilesets, objects and templates, in TMX and in JSON.
#include <zlib.h>
#include <zstd.h>

#include "import/shelf.h"

static void assert_usual_cells(const shelf *s)
{
    assert_memory_equal(floor_of(s).cells, ((uint32_t[]){1, 0, 8, TL_CELL_FLIP_X | 2}), 16);
}

static void load_base64(shelf *s, const char *compression, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char data[200] = "";
    for (size_t bit = 0; bit < size * 8; bit += 6) {
        int pair = bytes[bit / 8] << 8 | (bit / 8 + 1 < size ? bytes[bit / 8 + 1] : 0);
        data[bit / 6] = digits[pair >> (10 - bit % 8) & 63];
    }
    char text[800];
    snprintf(
        text, sizeof text,
        MAP(SHEET("") "<layer name='floor'><data encoding='base64' compression='%s'>\n %s\n</data></layer>"),
        compression, data);
    load(s, text);
    assert_usual_cells(s);
    snprintf(text, sizeof text,
             JSON_MAP(JSON_SHEET("") "'layers':[{'type':'tilelayer','name':'floor','encoding':'base64','"
                                     "compression':'%s','data':'%s'}]"),
             compression, data);
    load(s, text);
    assert_usual_cells(s);
}

static void every_encoding_gives_the_same_cells(void **state)
{
    shelf *s = *state;
    const char *const texts[] = {
        MAP(SHEET("") LAYER("\r\n1,0,\r\n8,2147483650\r\n")),
        MAP(SHEET("") "<layer name='floor'><data><tile gid='1'/><tile/><tile gid='8'/><tile "
                      "gid='2147483650'/></data></layer>"),
        JSON_MAP(
            JSON_SHEET("") "'layers':[{'type':'tilelayer','name':'floor','data':[1, 0,\n8, 2147483650]}]"),
        JSON_MAP(JSON_SHEET("") "'layers':[{'type':'tilelayer','name':'floor','data':[1,0,8,-2147483646]}]"),
        JSON_MAP(JSON_SHEET("") "'layers':[{'type':'tilelayer','name':'floor','data':[1.0,0,8,2147483650]}]"),
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        load(s, texts[i]);
        assert_usual_cells(s);
    }
    uint8_t plain[16] = {1, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 2, 0, 0, 0x80};
    uint8_t packed[100];
    load_base64(s, "", plain, 16);
    load_base64(s, "zstd", packed, ZSTD_compress(packed, sizeof packed, plain, 16, 1));
    for (int gzip = 0; gzip < 2; gzip++) {
        z_stream z = {.next_in = plain, .avail_in = 16, .next_out = packed, .avail_out = sizeof packed};
        deflateInit2(&z, 6, Z_DEFLATED, 15 + 16 * gzip, 8, Z_DEFAULT_STRATEGY);
        deflate(&z, Z_FINISH);
        deflateEnd(&z);
        load_base64(s, gzip ? "gzip" : "zlib", packed, z.total_out);
    }
}

static void margin_and_spacing_place_tiles_with_no_gap_after_the_last(void **state)
{
    shelf *s = *state;
    put_png(s, "sheet.png", 52, 34, 99);
    load(s, MAP(SHEET_WITH("spacing='2'", "")));
    assert_int_equal(tl_map_tile(s->map, "sheet", 5)->x, 36);
    assert_int_equal(tl_map_tile(s->map, "sheet", 5)->y, 18);
    assert_null(tl_map_tile(s->map, "sheet", 6));
    load(s, MAP(SHEET_WITH("margin='3'", "")));
    assert_int_equal(tl_map_tile(s->map, "sheet", 2)->x, 35);
    assert_int_equal(tl_map_tile(s->map, "sheet", 2)->y, 3);
    assert_null(tl_map_tile(s->map, "sheet", 3));
}

static void a_tile_is_opaque_unless_alpha_or_the_colour_key_clears_some(void **state)
{
    shelf *s = *state;
    load(s, MAP("<tileset firstgid='1' name='sheet' tilewidth='16' tileheight='16'><image source='sheet.png' "
                "trans='1102ff'/></tileset>"));
    for (uint32_t id = 0; id < 8; id++) {
        assert_int_equal(tl_map_tile(s->map, "sheet", id)->opaque, id != 1 && id % 4 != 3);
    }
    assert_int_equal(pixel_of(tl_map_tile(s->map, "sheet", 0)->image, 17, 2) >> 24, 0);
}

static void a_collection_with_gaps_is_followed_by_another_tileset(void **state)
{
    shelf *s = *state;
    load(s, MAP("<tileset firstgid='1' name='loose'><tile id='90' x='8' y='4' width='10' height='20'><image "
                "source='sheet.png'/></tile><tile id='3'><image source='sheet.png'/></tile></tileset>"
                "<tileset firstgid='92' name='sheet' tilewidth='16' tileheight='16'><image "
                "source='sheet.png'/></tileset>" LAYER("4,91,93,50")));
    tl_layer_desc floor = floor_of(s);
    assert_int_equal(floor.tiles[floor.cells[0] - 1].width, 64);
    const tl_tile *part = &floor.tiles[floor.cells[1] - 1];
    assert_ptr_equal(part, tl_map_tile(s->map, "loose", 90));
    assert_true(part->x == 8 && part->y == 4 && part->width == 10 && part->height == 20);
    assert_ptr_equal(&floor.tiles[floor.cells[2] - 1], tl_map_tile(s->map, "sheet", 1));
    assert_int_equal(floor.cells[3], 0);
    assert_says(s->warnings, "tile 50, at column 1 and row 1, is in no tileset");
    assert_int_equal(tl_map_describe(s->map)->file_count, 2);
}

static void tiles_can_be_drawn_at_the_size_of_the_grid(void **state)
{
    shelf *s = *state;
    load(s, MAP("<tileset firstgid='1' name='a' tilerendersize='grid'><tile id='0'><image "
                "source='sheet.png'/></tile></tileset>"
                "<tileset firstgid='2' name='b' tilerendersize='grid' fillmode='preserve-aspect-fit'><tile "
                "id='0'><image source='sheet.png'/></tile></tileset>"));
    const tl_tile *stretched = tl_map_tile(s->map, "a", 0);
    const tl_tile *fitted = tl_map_tile(s->map, "b", 0);
    assert_true(stretched->draw_width == 16 && stretched->draw_height == 16);
    assert_true(fitted->draw_width == 16 && fitted->draw_height == 8);
    assert_int_equal(fitted->offset_y, -16); // 4 pixels up, at a quarter of the size
}

static void groups_pass_on_offsets_opacity_tint_parallax_and_hiding(void **state)
{
    shelf *s = *state;
    const tl_map_info *info =
        load(s, MAP(SHEET("") "<group offsetx='5' opacity='0.5' tintcolor='#ff8000' "
                              "parallaxx='0.5'>" PROPERTIES(
                                  P("mask", "6")) "<group offsetx='-8.5' offsety='2' "
                                                  "visible='0'>" LAYER_WITH(
                                                      "opacity='0.8' "
                                                      "tintcolor='#80ffff' "
                                                      "parallaxx='0.5'",
                                                      PROPERTIES(P("unlit", "true")),
                                                      "1,1,1,1") "</group></"
                                                                 "group>" OBJECTS(OBJECT("gid='1'", ""))));
    tl_layer_desc floor = floor_of(s);
    assert_at(floor.position, -3.5, 2);
    assert_int_equal(floor.paint.transparency, 153);
    assert_int_equal(hex_of(floor.paint.tint), 0x808000);
    assert_at(floor.paint.parallax, 0.75, 0);
    assert_true(floor.paint.hidden && floor.paint.unlit && floor.paint.mask == 6);
    assert_memory_equal(&info->bounds, (&(tl_rect){-4, 0, 32, 34}), sizeof(tl_rect));
    assert_false(sprite_of(s, 0).paint.hidden);
    assert_true(sprite_of(s, 0).order > floor.order);
}

static void an_infinite_map_is_cropped_to_the_blocks_that_hold_tiles(void **state)
{
    shelf *s = *state;
    const tl_map_info *info =
        load(s, JSON_MAP(JSON_SHEET(
                    "") "'infinite':true,'layers':[{'type':'tilelayer','name':'floor','offsetx':3,'chunks':["
                        "{'x':-2,'y':-1,'width':2,'height':1,'data':[0,5]},{'x':16,'y':0,'width':1,'height':"
                        "2,'data':[0,6]},{'x':640,'y':0,'width':1,'height':1,'data':[0]}]}]"));
    assert_memory_equal(&info->bounds, (&(tl_rect){-256, -256, 515, 256}), sizeof(tl_rect));
    tl_layer_desc floor = floor_of(s);
    assert_at(floor.position, -253, -256);
    assert_int_equal(floor.cells[15 * 48 + 15], 5);
    assert_int_equal(floor.cells[17 * 48 + 32], 6);
}

static void a_tile_object_hangs_from_its_alignment_and_turns_about_it(void **state)
{
    shelf *s = *state;
    load(s, MAP(SHEET("") OBJECTS(
                OBJECT("gid='1073741825' x='100' y='50' width='40' height='20' rotation='90'", ""))));
    tl_sprite_desc sprite = sprite_of(s, 0);
    assert_at(sprite.position, 110, 70);
    assert_true(sprite.width == TL_FIX(40) && sprite.height == TL_FIX(20) && sprite.flips == TL_FLIP_Y);
    load(s, MAP(SHEET_WITH("objectalignment='topright'", "<tileoffset x='1' y='2'/>")
                    OBJECTS(OBJECT("gid='1' x='100' y='50' width='32' height='48'", ""))));
    assert_at(sprite_of(s, 0).position, 100 - 16 + 2, 50 + 24 + 6);
    assert_int_equal(sprite_of(s, 0).tile->offset_y, 0);
}

static void isometric_objects_are_placed_in_screen_pixels(void **state)
{
    shelf *s = *state;
    load(s, "<map orientation='isometric' width='4' height='3' tilewidth='32' tileheight='16'>" SHEET("")
                OBJECTS(OBJECT("x='32' y='16'", "<point/>") OBJECT("gid='1' x='32' y='16'", "")
                            OBJECT("width='16' height='16'", "")) "</map>");
    assert_at(object_at(s, 0)->position, 64, 24);
    assert_at(object_at(s, 1)->position, 64, 16);
    assert_at(object_at(s, 2)->position, 48, 8);
    assert_int_equal(object_at(s, 2)->width, TL_FIX(32));
}

static void objects_are_drawn_from_the_top_down_or_as_listed(void **state)
{
    shelf *s = *state;
    load(s, MAP(SHEET("") OBJECTS(OBJECT("gid='1' y='9'", "") OBJECT(
                "gid='1' y='2'", "")) "<objectgroup draworder='index'>" OBJECT("gid='1' y='9'", "")
                    OBJECT("gid='1' y='2'", "") "</objectgroup>"));
    assert_true(sprite_of(s, 0).sort_by_y && sprite_of(s, 0).rank > sprite_of(s, 1).rank);
    assert_true(!sprite_of(s, 2).sort_by_y && sprite_of(s, 2).rank < sprite_of(s, 3).rank);
}

static void an_object_overrides_its_template_which_overrides_its_tile(void **state)
{
    shelf *s = *state;
    put(s, "sets/b.tsj",
        "{'name':'b','tilewidth':16,'tileheight':16,'image':'../"
        "sheet.png','tiles':[{'id':2,'type':'light','properties':["
        "{'name':'radius','value':10},{'name':'height','value':11},{'name':'size','value':12}]}]}");
    put(s, "kit/lamp.tx",
        "<template><tileset firstgid='7' source='../sets/b.tsj'/><object name='lamp' gid='9' width='32' "
        "height='8'>" PROPERTIES(P("radius", "20") P("height", "21")) "</object></template>");
    put(s, "kit/line.tj",
        "{'type':'template','object':{'class':'wall','polyline':[{'x':0,'y':0},{'x':10,'y':4}]}}");
    load(s, MAP(SHEET("") OBJECTS("<object template='kit/lamp.tx' x='1' y='2'>" PROPERTIES(
                P("Radius", "30")) "</object><object template='kit/lamp.tx' gid='2'/><object "
                                   "template='kit/line.tj' x='5'/>")));
    tl_light_desc light = light_of(s, 0);
    assert_true(light.radius == TL_FIX(30) && light.height == TL_FIX(21) && light.size == TL_FIX(12));
    assert_at(light.position, 17, -2);
    assert_ptr_equal(tl_map_find(s->map, "lamp"), object_at(s, 0));
    assert_string_equal(tl_map_property(s->map, object_at(s, 0), "radius"), "30");
    assert_string_equal(tl_map_property(s->map, object_at(s, 0), "size"), "12");
    assert_ptr_equal(sprite_of(s, 0).tile, tl_map_tile(s->map, "b", 2));
    assert_ptr_equal(sprite_of(s, 1).tile, tl_map_tile(s->map, "sheet", 1));
    assert_int_equal(object_at(s, 1)->light.id, 0);
    assert_int_not_equal(object_at(s, 2)->wall.id, 0);
    assert_at(object_at(s, 2)->position, 10, 2);
}

static void json_from_before_1_2_has_keyed_tiles_and_properties(void **state)
{
    shelf *s = *state;
    load(s, JSON_MAP(JSON_SHEET(
                "'tiles':{'1':{'type':'wall','animation':[{'tileid':2,'duration':70}]}},'tileproperties':{'1'"
                ":{'height':9}},") "'properties':{'ambient':'#ff102030'},'propertytypes':{'ambient':'color'},"
                                   "'layers':[]"));
    const tl_tile *tile = tl_map_tile(s->map, "sheet", 1);
    assert_int_equal(tile->solid->height, TL_FIX(9));
    assert_true(tile->step_count == 1 && tile->steps->milliseconds == 70);
    assert_ptr_equal(tile->steps->tile, tl_map_tile(s->map, "sheet", 2));
    assert_int_equal(hex_of(tl_world_look(s->world).ambient), 0x102030);
}

static void properties_may_have_several_lines_or_members(void **state)
{
    shelf *s = *state;
    const char *const texts[] = {
        MAP(PROPERTIES(
            "<property name='note'>a\nb &amp; c</property><property name='boss' type='class'>" PROPERTIES(
                "<property name='bag' type='class'>" PROPERTIES(
                    P("gold", "7.50")) "</property>") "</property>")),
        JSON_MAP("'layers':[],'properties':[{'name':'note','value':'a\\nb & "
                 "c'},{'name':'none','value':null},{'name':'list','value':[[],{}]},{'name':'boss','type':'"
                 "class','value':{'bag':{'gold':7.50}}}]"),
    };
    for (int i = 0; i < 2; i++) {
        load(s, texts[i]);
        assert_string_equal(tl_map_property(s->map, NULL, "note"), "a\nb & c");
        assert_string_equal(tl_map_property(s->map, NULL, "boss.bag.gold"), "7.50");
        assert_null(tl_map_property(s->map, NULL, "gold"));
    }
}

static void setting_a_tile_changes_the_cell_and_removes_what_it_gave(void **state)
{
    shelf *s = *state;
    load(s, MAP(SHEET("<tile id='1' type='light'/><tile id='2' type='caster'/>") LAYER("1,2,3,0")));
    tl_layer layer = tl_map_layer(s->map, "floor");
    const tl_tile *tile = tl_map_tile(s->map, "sheet", 4);
    assert_int_equal(tl_map_set_tile(s->map, layer, 1, 0, tile), TL_OK);
    assert_int_equal(tl_map_set_tile(s->map, layer, 0, 1, NULL), TL_OK);
    assert_memory_equal(floor_of(s).cells, ((uint32_t[]){1, 5, 0, 0}), 16);
    assert_int_equal(tl_light_next(s->world, (tl_light){0}).id, 0);
    assert_int_equal(tl_caster_next(s->world, (tl_caster){0}).id, 0);
    assert_int_equal(tl_map_set_tile(s->map, layer, 2, 0, tile), TL_ERROR_INVALID);
    assert_int_equal(tl_map_set_tile(s->map, layer, 0, 0, &(tl_tile){0}), TL_ERROR_INVALID);
    assert_int_equal(tl_map_set_tile(s->map, (tl_layer){0}, 0, 0, tile), TL_ERROR_STALE);
}

static void the_world_has_the_spare_room_that_was_asked_for(void **state)
{
    shelf *s = *state;
    s->desc.spare = (tl_world_desc){.lights = 1, .casters = TL_NONE};
    load(s, MAP(OBJECTS(OBJECT("type='light'", "") OBJECT("type='light'", ""))));
    assert_int_not_equal(tl_light_add(s->world, &(tl_light_desc){0}).id, 0);
    assert_int_equal(tl_light_add(s->world, &(tl_light_desc){0}).id, 0);
    assert_int_equal(tl_caster_add(s->world, &(tl_caster_desc){0}).id, 0);
    assert_int_not_equal(tl_wall_add(s->world, &(tl_wall_desc){0}).id, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELF_TEST(every_encoding_gives_the_same_cells),
        SHELF_TEST(margin_and_spacing_place_tiles_with_no_gap_after_the_last),
        SHELF_TEST(a_tile_is_opaque_unless_alpha_or_the_colour_key_clears_some),
        SHELF_TEST(a_collection_with_gaps_is_followed_by_another_tileset),
        SHELF_TEST(tiles_can_be_drawn_at_the_size_of_the_grid),
        SHELF_TEST(groups_pass_on_offsets_opacity_tint_parallax_and_hiding),
        SHELF_TEST(an_infinite_map_is_cropped_to_the_blocks_that_hold_tiles),
        SHELF_TEST(a_tile_object_hangs_from_its_alignment_and_turns_about_it),
        SHELF_TEST(isometric_objects_are_placed_in_screen_pixels),
        SHELF_TEST(objects_are_drawn_from_the_top_down_or_as_listed),
        SHELF_TEST(an_object_overrides_its_template_which_overrides_its_tile),
        SHELF_TEST(json_from_before_1_2_has_keyed_tiles_and_properties),
        SHELF_TEST(properties_may_have_several_lines_or_members),
        SHELF_TEST(setting_a_tile_changes_the_cell_and_removes_what_it_gave),
        SHELF_TEST(the_world_has_the_spare_room_that_was_asked_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
