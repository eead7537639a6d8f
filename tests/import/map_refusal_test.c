// Broken and hostile files, and memory that runs out.
#include "import/shelf.h"

#define THING(class_name, list)                                                                              \
    MAP(OBJECTS(OBJECT("id='3' width='9' height='9' type='" class_name "'", PROPERTIES(list))))
#define PACKED(method, data)                                                                                 \
    MAP(SHEET("") "<layer><data encoding='base64' compression='" method "'>" data "</data></layer>")

static void a_bad_value_names_the_file_the_line_the_object_and_the_cause(void **state)
{
    shelf *s = *state;
    assert_refused(s,
                   "\n" MAP(OBJECTS("\n<object id='17' name='torch' type='light'>\n" PROPERTIES(
                       P("radius", "-5")) "</object>")),
                   "");
    assert_string_equal(s->error.message,
                        "m.tmx:4: light \"torch\" (object 17): radius is -5; it must be above 0");
    assert_int_equal(s->error.status, TL_ERROR_FORMAT);
    assert_refused(s,
                   JSON_MAP("'a':'}\\'[',\n'b':null,'layers':[{'type':'tilelayer','data':[0,0,\n0,0]},{'type'"
                            ":'objectgroup','objects':[\n{'id':17,'name':'torch','type':'light','properties':"
                            "[{'name':'radius',\n'value':-5}]}]}]"),
                   "m.tmx:5: light \"torch\" (object 17): radius is -5; it must be above 0");
    put(s, "set.tsx",
        "<tileset name='s'>\n<tile id='4' type='wall'>" PROPERTIES(P("face", "x")) "</tile></tileset>");
    assert_refused(s, MAP("<tileset firstgid='1' source='set.tsx'/>"),
                   "set.tsx:2: tileset \"s\" (tile 4): face is \"x\"; it must be a number");
}

static void each_mistake_has_its_own_message(void **state)
{
    static const char *const cases[][2] = {
        {"", "m.tmx: this is not a Tiled map: it is empty"},
        {"hello", "neither XML nor a JSON object"},
        {"<tileset/>", "not a Tiled map, but a tileset"},
        {"{'maps':[],'type':'world'}", "not a Tiled map, but a world"},
        {"<map>\n<layer>\n", "m.tmx:3: broken XML: the file ends, and <layer> of line 2 is not closed"},
        {"{\n'a':1,\n'b':oops}", "m.tmx:3: broken JSON at or just before 'oops}'"},
        {"{'a':1,\n}", "m.tmx:2: broken JSON: nothing follows the comma"},
        {"{'layers':[", "broken JSON: the file ends too soon"},
        {"<map width='2' height='2' tilewidth='8'/>", "the map has no tileheight"},
        {MAP_WITH("orientation='round'", ""), "it must be orthogonal, isometric, staggered or hexagonal"},
        {MAP("\n<tileset firstgid='1' source='lost.tsx'/>"), "m.tmx:2: cannot read lost.tsx"},
        {MAP("<imagelayer><image source='m.tmx'/></imagelayer>"), "cannot decode m.tmx: it is not a PNG"},
        {MAP(SHEET("") LAYER("1,1,1")), "layer \"floor\": the data has 3 tiles, but 2x2 calls for 4"},
        {MAP(SHEET("") LAYER("1,1,\n1,x1")), "m.tmx:2: layer \"floor\": \"x1\" is not the number of a tile"},
        {MAP(SHEET("") LAYER("1,1,1,4294967296")), "\"4294967296\" is not the number of a tile"},
        {MAP(LAYER("0,0,0,7")), "tile 7, at column 1 and row 1, is in no tileset"},
        {PACKED("", "AA*A"), "not base64"},
        {PACKED("", "AAAA"), "holds 3 bytes, but its size calls for 16"},
        {PACKED("zlib", "AAAA"), "the compressed data is damaged"},
        {PACKED("zstd", "AAAAAAAAAAAA"), "the compressed data is damaged"},
        {PACKED("lzma", "AAAA"), "compression is \"lzma\""},
        {MAP(OBJECTS(OBJECT("x='1,5'", ""))), "x is \"1,5\"; it must be a number, such as 1.5"},
        {MAP(OBJECTS(OBJECT("", "<polygon points='0,0 5'/>"))), "point 2 is not two numbers"},
        {MAP(OBJECTS(OBJECT("type='fog'", "<point/>"))), "it has no area"},
        {THING("light", P("radius", "0")), "it must be above 0"},
        {THING("light", P("intensity", "1,5")), "with a point and no comma"},
        {THING("light", P("flicker", "2")), "flicker is 2; it must be from 0 to 1"},
        {THING("light", P("color", "red")), "it must be a colour"},
        {THING("light", P("on", "maybe")), "it must be true or false"},
        {THING("light", P("mask", "0")), "a sum of bits"},
        {THING("light", P("path", "8")), "path is object 8, which is not in the map"},
        {THING("light", P("path", "3")), "path is object 3, which is not a polygon or a polyline"},
        {THING("light", P("cookie", "lost.png")), "cannot read lost.png"},
        {THING("caster", P("curve_a", "4")), "it must have at least 2"},
        {THING("caster", P("curve_a", "4,-1")), "value 2 of curve_a is \"-1\""},
        {THING("caster", P("curve_a", "4;5")), "value 1 of curve_a is \"4;5\""},
        {THING("fog", P("style", "thick")), "it must be dark or bright"},
        {THING("fog", P("grid", "3") P("heights", "0,0,0,0")),
         "heights has 4 values; a grid of 3 must have 9"},
        {THING("fog", P("grid", "2.5")), "it must be a whole number"},
        {THING("fog", P("style", "a&#10;b&#155;")), "style is \"a b??\""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_refused(*state, cases[i][0], cases[i][1]);
    }
    assert_null(tl_map_load(NULL, NULL));
}

static void what_is_too_large_or_endless_is_refused(void **state)
{
    shelf *s = *state;
    put(s, "loop.tx", "<template><object template='loop.tx'/></template>");
    put_bytes(s, "huge.tga", "\0\0\2\0\0\0\0\0\0\0\0\0\xFF\x7F\xFF\x7F\x18\0", 18);
    put_png(s, "wide.png", 1024, 1024, 9999);
    static const char *const cases[][2] = {
        {"<map width='65536' height='32768' tilewidth='8' tileheight='8'/>",
         "65536x32768 tiles are more than the limit"},
        {MAP_WITH("infinite='1'",
                  SHEET("") "<layer><data encoding='csv'><chunk width='1' height='1'>1</chunk><chunk "
                            "x='900000' y='900000' width='1' height='1'>1</chunk></data></layer>"),
         "more than the limit"},
        {"<!DOCTYPE map [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;'>]><map a='&b;'/>", "declares entities"},
        {MAP(OBJECTS(OBJECT("template='loop.tx'", ""))), "cannot be made from a template"},
        {MAP("<tileset firstgid='1' source='m.tmx'/>"), "not a Tiled tileset, but a map"},
        {MAP("<imagelayer><image source='huge.tga'/></imagelayer>"), "huge.tga is 32767x32767; the limits"},
        {MAP("<tileset firstgid='1' tilewidth='1' tileheight='1'><image source='wide.png'/></tileset>"),
         "limit of 1000000 tiles"},
        {MAP(OBJECTS(OBJECT("x='nan'", ""))), "it must be a number"},
        {MAP(OBJECTS(OBJECT("x='1e999'", ""))), "it must be a number"},
        {MAP(OBJECTS(OBJECT("x='1e12'", ""))), "it must be from"},
        {MAP(OBJECTS(OBJECT("type='wall' width='1e6' height='9'", ""))), "(object 0): width must be"},
        {THING("light", P("radius", "inf")), "it must be a number"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_refused(s, cases[i][0], cases[i][1]);
    }
    char deep[4000] = "";
    for (int json = 0; json < 2; json++) {
        for (int i = 0; i < 500; i++) {
            snprintf(deep + 7 * i, 8, "%s", json ? "{'a':[ " : "<group>");
        }
        assert_refused(s, deep, "nested beyond the limit of 200");
    }
}

static void compressed_data_cannot_outgrow_its_layer(void **state)
{
    // 4,096 zero bytes in each.
    assert_refused(*state, PACKED("zlib", "eJztwQENAAAAwqD3T20PBxQAAADwbhAAAAE="),
                   "holds more than the 16 bytes");
    assert_refused(*state, PACKED("zstd", "KLUv/QRYTQAAEAAAAQD79wEW27vYMg=="),
                   "holds more than the 16 bytes");
}

static const char *const rich_maps[] = {
    MAP(PROPERTIES(P("ambient", "#111")) "<tileset firstgid='1' source='set.tsx'/><group class='wall'>" LAYER(
        "1,2,3,4") "</group><imagelayer repeatx='1'><image source='sheet.png' "
                   "trans='0000ff'/></imagelayer>" OBJECTS(
                       "<object id='9'><polyline points='0,0 "
                       "9,9'/></object><object "
                       "template='t.tx'/>" OBJECT("type='light' "
                                                  "gid='5'",
                                                  PROPERTIES(P("path", "9") P("offse"
                                                                              "t_x",
                                                                              "1") P("cookie", "sheet."
                                                                                               "png")))
                           OBJECT("type='caster'", PROPERTIES(P("curve_a", "1,2") P("lower_b", "0,1")))
                               OBJECT("type='fog' width='9' height='9'", PROPERTIES(P("heights", "0,1,1,0")))
                                   OBJECT("type='wall' gid='1'", "")
                                       OBJECT("type='wall'", "<polygon points='0,0 "
                                                             "9,0 0,9'/>"))),
    JSON_MAP("'orientation':'hexagonal','hexsidelength':8,'staggeraxis':'x','infinite':true,'tilesets':[{'"
             "firstgid':1,'source':'set.tsx'},{'firstgid':20,'tiles':{'3':{'image':'sheet.png'}},'"
             "tileproperties':{'3':{'unlit':true}}}],"
             "'layers':[{'type':'tilelayer','chunks':[{'x':-2,'y':0,'width':2,'height':2,'data':[23,2,3,4]}]}"
             ",{'type':'objectgroup','objects':[{'type':'wall','ellipse':true,'width':4,'height':9},{'"
             "polygon':[{'x':1,'y':2}],'properties':[{'name':'a','value':{'b':1}}]}]}]"),
};

static void put_rich_parts(shelf *s)
{
    put(s, "set.tsx",
        "<tileset name='s' tilewidth='16' tileheight='16'><tileoffset x='2' y='3'/><image "
        "source='sheet.png'/><tile id='0'><objectgroup><object width='5' "
        "height='9'><ellipse/></object></objectgroup></tile>"
        "<tile id='1' type='caster'><animation><frame tileid='3' duration='5'/></animation></tile><tile "
        "id='2' type='light'/></tileset>");
    put(s, "t.tx",
        "<template><tileset firstgid='1' source='set.tsx'/><object gid='2' type='player'/></template>");
    put_png(s, "sheet_normal.png", 64, 32, 99);
}

typedef struct ration {
    int until_refusal, live;
} ration;

static void *take_rationed(void *user, size_t size)
{
    ration *r = user;
    if (r->until_refusal-- == 0) {
        return NULL;
    }
    r->live++;
    return malloc(size);
}

static void give_back(void *user, void *block)
{
    ((ration *)user)->live--;
    free(block);
}

// Small requests share blocks, but not under AddressSanitizer, where this fails every one of them in turn.
static void each_allocation_may_fail(void **state)
{
    shelf *s = *state;
    ration r;
    s->desc.allocator = &(tl_allocator){take_rationed, give_back, &r};
    put_rich_parts(s);
    for (int round = 0; round < 2; round++) {
        put(s, "m.tmx", rich_maps[round]);
        int allowed = 0;
        for (r = (ration){0, 0}; !try_path(s, "m.tmx"); r.until_refusal = ++allowed) {
            assert_int_equal(s->error.status, TL_ERROR_MEMORY);
            assert_int_equal(r.live, 0);
        }
        assert_true(allowed > 3 && r.until_refusal >= 0);
        tl_map_destroy(s->map);
        s->map = NULL;
        assert_int_equal(r.live, 0);
    }
}

static void a_damaged_map_loads_or_is_refused_with_a_message(void **state)
{
    static const char marks[] = "0123456789-.,e <>/{}[]:'a";
    shelf *s = *state;
    dice d = {11};
    int loaded = 0;
    put_rich_parts(s);
    for (int round = 0; round < 3000; round++) {
        char text[4000];
        int32_t length = snprintf(text, sizeof text, "%s", rich_maps[round % 2]);
        text[roll_int(&d, 0, length - 1)] = marks[roll(&d) % sizeof marks];
        put(s, "m.tmx", text);
        if (try_path(s, "m.tmx")) {
            loaded++;
        } else {
            assert_says(s->error.message, ": ");
            assert_in_range(s->error.status, TL_ERROR_FILE, TL_ERROR_FORMAT);
        }
    }
    assert_in_range(loaded, 100, 2900);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELF_TEST(a_bad_value_names_the_file_the_line_the_object_and_the_cause),
        SHELF_TEST(each_mistake_has_its_own_message),
        SHELF_TEST(what_is_too_large_or_endless_is_refused),
        SHELF_TEST(compressed_data_cannot_outgrow_its_layer),
        SHELF_TEST(each_allocation_may_fail),
        SHELF_TEST(a_damaged_map_loads_or_is_refused_with_a_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
