// Files as people save them: encodings, paths, locales and kinds of picture.
#define _XOPEN_SOURCE 700

#include <locale.h>
#include <sys/stat.h>
#include <unistd.h>

#include <stb_image_write.h>

#include "import/shelf.h"

#define NAMED_TMX(name) MAP(PROPERTIES(P("name", name)))
#define NAMED_JSON(name) JSON_MAP("'layers':[],'properties':[{'name':'name','value':'" name "'}]")

static void assert_cafe(shelf *s, int warnings)
{
    load_path(s, "m.tmx");
    assert_string_equal(tl_map_property(s->map, NULL, "name"), "caf\xC3\xA9");
    assert_int_equal(s->warning_count, warnings);
}

static void put_wide(shelf *s, const char *latin, size_t unit, bool big_endian, bool marked)
{
    uint8_t bytes[1000] = {0};
    size_t size = 0;
    for (int i = -marked; i < 0 || latin[i]; i++, size += unit) {
        int code = i < 0 ? 0xFEFF : (uint8_t)latin[i];
        bytes[size + (big_endian ? unit - 1 : 0)] = (uint8_t)(code == '\'' ? '"' : code);
        bytes[size + (big_endian ? unit - 2 : 1)] = (uint8_t)(code >> 8);
    }
    put_bytes(s, "m.tmx", bytes, size);
}

static void text_is_read_in_every_usual_encoding(void **state)
{
    shelf *s = *state;
    const char *const latin[] = {" <?xml version='1.0' encoding='UTF-8'?>\r\n" NAMED_TMX("caf\xE9"),
                                 NAMED_JSON("caf\xE9")};
    for (int i = 0; i < 16; i++) {
        put_wide(s, latin[i & 1], i & 2 ? 4 : 2, i & 4, i & 8);
        assert_cafe(s, 0);
    }
    put(s, "m.tmx", "\xEF\xBB\xBF" NAMED_JSON("caf\xC3\xA9"));
    assert_cafe(s, 0);
    put(s, "m.tmx", "<?xml version='1.0' encoding='ISO-8859-1'?>" NAMED_TMX("caf\xE9"));
    assert_cafe(s, 0);
    for (int i = 0; i < 2; i++) {
        put(s, "m.tmx", latin[i]);
        assert_cafe(s, 1);
    }
    assert_refused(s, "<?xml version='1.0' encoding='Shift_JIS'?>\n" NAMED_TMX("\x93\x94"),
                   "m.tmx:2: text in Shift_JIS cannot be read");
}

static void numbers_ignore_the_locale(void **state)
{
    shelf *s = *state;
    if (!setlocale(LC_ALL, "de_DE.UTF-8") && !setlocale(LC_ALL, "fr_FR.UTF-8")) {
        skip();
    }
    load(s, JSON_MAP("'layers':[{'type':'objectgroup','objects':[{'x':1.5,'y':2.25}]}]"));
    setlocale(LC_ALL, "C");
    assert_at(object_at(s, 0)->position, 1.5, 2.25);
}

#define ONE_IMAGE(path)                                                                                      \
    MAP("<tileset firstgid='1' name='one'><tile id='0'><image source='" path "'/></tile></tileset>")

static uint32_t second_pixel(shelf *s)
{
    load(s, ONE_IMAGE("p"));
    return pixel_of(tl_map_tile(s->map, "one", 0)->image, 1, 0);
}

static void every_kind_of_png_is_read(void **state)
{
    shelf *s = *state;
    put_png_as(s, "p", (struct spng_ihdr){2, 1, 1, SPNG_COLOR_TYPE_INDEXED, 0, 0, 0}, "\x80", 1);
    assert_int_equal(second_pixel(s), 0x07010203);
    put_png_as(s, "p", (struct spng_ihdr){2, 1, 4, SPNG_COLOR_TYPE_GRAYSCALE, 0, 0, 0}, "\x05", 1);
    assert_int_equal(second_pixel(s), 0xFF555555);
    put_png_as(s, "p", (struct spng_ihdr){2, 1, 16, SPNG_COLOR_TYPE_GRAYSCALE_ALPHA, 0, 0, 0},
               (uint16_t[]){0, 0, 0x4040, 0x8080}, 8);
    assert_int_equal(second_pixel(s), 0x80404040);
    put_png_as(s, "p", (struct spng_ihdr){2, 1, 8, SPNG_COLOR_TYPE_TRUECOLOR, 0, 0, 1}, "abc123", 6);
    assert_int_equal(second_pixel(s), 0xFF313233);
}

typedef struct sink {
    uint8_t bytes[2000];
    size_t size;
} sink;

static void pour(void *user, void *bytes, int size)
{
    sink *to = user;
    memcpy(to->bytes + to->size, bytes, (size_t)size);
    to->size += (size_t)size;
}

static void other_kinds_of_picture_are_read(void **state)
{
    shelf *s = *state;
    sink files[3] = {0};
    stbi_write_bmp_to_func(pour, &files[0], 2, 1, 3, "abc123");
    stbi_write_tga_to_func(pour, &files[1], 2, 1, 3, "abc123");
    stbi_write_jpg_to_func(pour, &files[2], 2, 1, 3, "@@@@@@", 100);
    for (int i = 0; i < 3; i++) {
        put_bytes(s, "p", files[i].bytes, files[i].size);
        assert_int_equal(second_pixel(s), i < 2 ? 0xFF313233 : 0xFF404040);
    }
    // Two colours, and the 3-bit codes clear, 0, 1 and end.
    static const char gif[] = "GIF89a\2\0\1\0\x80\0\0abc123,\0\0\0\0\2\0\1\0\0\2\2\x44\x0A\0;";
    put_bytes(s, "p", gif, sizeof gif - 1);
    assert_int_equal(second_pixel(s), 0xFF313233);
    load(s, MAP("<tileset firstgid='1' name='one'><tile id='0'><image format='gif'><data "
                "encoding='base64'>R0lGODlhAgABAIAAAGFiYzEyMywAAAAAAgABAAACAkQKADs=</data></image></tile></"
                "tileset>"));
    assert_int_equal(pixel_of(tl_map_tile(s->map, "one", 0)->image, 0, 0), 0xFF616263);
}

static void normal_and_emissive_maps_are_found_or_named(void **state)
{
    shelf *s = *state;
    put_png(s, "sheet_normal.png", 64, 32, 99);
    put_png(s, "sheet_emissive.png", 64, 32, 0);
    put_png(s, "bumps.png", 64, 32, 0);
    load(s, MAP(SHEET("")));
    const tl_image *image = tl_map_tile(s->map, "sheet", 0)->image;
    assert_int_equal(pixel_of(image->normals, 1, 2), 0xFF0102FF);
    assert_int_equal(pixel_of(image->emissive, 1, 2), 0xFF000000);
    assert_int_equal(pixel_of(image->emissive, 2, 2), 0xFF0202FF);
    put_png(s, "sheet_emissive.png", 8, 8, 0);
    load(s, MAP(SHEET(PROPERTIES(P("normal_map", "bumps.png")))));
    image = tl_map_tile(s->map, "sheet", 0)->image;
    assert_int_equal(pixel_of(image->normals, 1, 2), 0x000102FF);
    assert_null(image->emissive);
    assert_says(s->warnings, "sheet_emissive.png is 8x8, so it cannot go with sheet.png, which is 64x32");
    assert_refused(s, MAP(SHEET(PROPERTIES(P("normal_map", "sheet_emissive.png")))), "cannot go with");
}

static void paths_are_measured_from_the_file_that_names_them(void **state)
{
    shelf *s = *state;
    put_png(s, "../my art/\xC3\xA9.png", 16, 16, 99);
    put(s, "../my art/set.tsx",
        "<tileset name='one' tilewidth='16' tileheight='16'><image source='./\xC3\xA9.png'/></tileset>");
    put(s, "maps/m.tmx", MAP("<tileset firstgid='1' source='..\\..\\my art\\\\set.tsx'/>"));
    const tl_map_info *info = load_path(s, "maps/m.tmx");
    assert_int_equal(info->file_count, 3);
    assert_string_equal(info->files[0], "maps/m.tmx");
    assert_string_equal(info->files[2], "../my art/\xC3\xA9.png");
    s->desc.folder = "maps";
    assert_false(try_path(s, "maps/m.tmx"));
    assert_says(s->error.message, "set.tsx: it is outside the folder");
    s->desc.folder = ".";
    assert_false(try_path(s, "maps/m.tmx"));
    assert_refused(s, ONE_IMAGE("/sheet.png"), "outside the folder");
    load(s, ONE_IMAGE("maps/../sheet.png"));
}

static void write_out(shelf *s, const char *from, const char *to)
{
    size_t size = 0;
    const void *bytes = read_shelf(s, from, &size);
    FILE *file = fopen(to, "wb");
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
}

static void the_disk_forgives_letter_case_and_keeps_to_a_folder(void **state)
{
    shelf *s = *state;
    char folder[] = "tallow-XXXXXX";
    assert_int_equal(chdir(mkdtemp(folder)), 0);
    assert_int_equal(mkdir("Art", 0700), 0);
    put(s, "a", ONE_IMAGE("../ART/sheet.PNG"));
    put(s, "b", ONE_IMAGE("link.png"));
    write_out(s, "a", "Art/a.tmx");
    write_out(s, "b", "Art/b.tmx");
    write_out(s, "sheet.png", "Art/Sheet.png");
    write_out(s, "sheet.png", "outside.png");
    assert_int_equal(symlink("../outside.png", "Art/link.png"), 0);
    s->desc.read = NULL;

    load_path(s, "Art/b.tmx");
    s->desc.folder = "Art";
    load_path(s, "Art/a.tmx");
    assert_says(s->warnings, "ART/sheet.PNG is spelt Art/Sheet.png on the disk");
    assert_false(try_path(s, "Art/b.tmx"));
    assert_says(s->error.message, "outside the folder");
    assert_false(try_path(s, "Art"));
    assert_string_equal(s->error.message, "Art: cannot be read: it is a folder");

    const char *const made[] = {"Art/a.tmx",    "Art/b.tmx", "Art/Sheet.png",
                                "Art/link.png", "Art",       "outside.png"};
    for (size_t i = 0; i < sizeof made / sizeof *made; i++) {
        assert_int_equal(remove(made[i]), 0);
    }
    assert_true(chdir("..") == 0 && remove(folder) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELF_TEST(text_is_read_in_every_usual_encoding),
        SHELF_TEST(numbers_ignore_the_locale),
        SHELF_TEST(every_kind_of_png_is_read),
        SHELF_TEST(other_kinds_of_picture_are_read),
        SHELF_TEST(normal_and_emissive_maps_are_found_or_named),
        SHELF_TEST(paths_are_measured_from_the_file_that_names_them),
        SHELF_TEST(the_disk_forgives_letter_case_and_keeps_to_a_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
