// Files in memory, and small maps made from them.
#ifndef TL_TESTS_IMPORT_SHELF_H
#define TL_TESTS_IMPORT_SHELF_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <spng.h>

#include "support/test.h"
#include "tallow/map.h"

typedef struct shelf {
    struct {
        char path[64];
        void *bytes;
        size_t size;
    } files[24];
    int file_count;
    tl_map_desc desc;
    tl_map *map;
    tl_world *world;
    tl_error error;
    char warnings[16384];
    int warning_count;
} shelf;

static inline void put_bytes(shelf *s, const char *path, const void *bytes, size_t size)
{
    int i = 0;
    while (i < s->file_count && strcmp(s->files[i].path, path) != 0) {
        i++;
    }
    assert_in_range(i, 0, 23);
    s->file_count += i == s->file_count;
    snprintf(s->files[i].path, sizeof s->files[i].path, "%s", path);
    free(s->files[i].bytes);
    s->files[i].bytes = memcpy(malloc(size + 1), bytes, size);
    s->files[i].size = size;
}

/// Single quotes become double ones.
static inline void put(shelf *s, const char *path, const char *text)
{
    size_t size = strlen(text);
    char *copy = memcpy(malloc(size + 1), text, size + 1);
    for (char *quote = strchr(copy, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    put_bytes(s, path, copy, size);
    free(copy);
}

static inline void put_png_as(shelf *s, const char *path, struct spng_ihdr header, const void *pixels,
                              size_t size)
{
    spng_ctx *png = spng_ctx_new(SPNG_CTX_ENCODER);
    spng_set_option(png, SPNG_ENCODE_TO_BUFFER, 1);
    spng_set_ihdr(png, &header);
    if (header.color_type == SPNG_COLOR_TYPE_INDEXED) {
        spng_set_plte(png, &(struct spng_plte){2, {{1, 2, 3, 0}, {200, 100, 50, 0}}});
        spng_set_trns(png, &(struct spng_trns){.n_type3_entries = 1, .type3_alpha = {7}});
    }
    int result = spng_encode_image(png, pixels, size, SPNG_FMT_PNG, SPNG_ENCODE_FINALIZE);
    assert_int_equal(result, 0);
    void *bytes = spng_get_png_buffer(png, &size, &result);
    put_bytes(s, path, bytes, size);
    free(bytes);
    spng_ctx_free(png);
}

/// Red is x and green is y. Blue is 255 and the pixel is clear where x is at least `clear_from` and odd.
static inline void put_png(shelf *s, const char *path, uint32_t width, uint32_t height, uint32_t clear_from)
{
    size_t size = (size_t)width * height * 4;
    uint8_t *pixels = malloc(size);
    for (uint32_t i = 0; i < width * height; i++) {
        uint32_t x = i % width;
        memcpy(pixels + 4 * i,
               (uint8_t[]){(uint8_t)x, (uint8_t)(i / width), 255, x >= clear_from && x % 2 ? 0 : 255}, 4);
    }
    put_png_as(s, path, (struct spng_ihdr){width, height, 8, SPNG_COLOR_TYPE_TRUECOLOR_ALPHA, 0, 0, 0},
               pixels, size);
    free(pixels);
}

static inline const void *read_shelf(void *user, const char *path, size_t *size)
{
    shelf *s = user;
    for (int i = 0; i < s->file_count; i++) {
        if (strcmp(s->files[i].path, path) == 0) {
            *size = s->files[i].size;
            return s->files[i].bytes;
        }
    }
    return NULL;
}

static inline void note_warning(void *user, const char *message)
{
    shelf *s = user;
    size_t used = strlen(s->warnings);
    snprintf(s->warnings + used, sizeof s->warnings - used, "%s\n", message);
    s->warning_count++;
}

static inline bool try_path(shelf *s, const char *path)
{
    tl_map_destroy(s->map);
    s->warnings[0] = '\0';
    s->warning_count = 0;
    s->desc.path = path;
    s->map = tl_map_load(&s->desc, &s->error);
    s->world = tl_map_world(s->map);
    return s->map;
}

static inline const tl_map_info *load_path(shelf *s, const char *path)
{
    if (!try_path(s, path)) {
        fail_msg("%s", s->error.message);
    }
    return tl_map_describe(s->map);
}

static inline const tl_map_info *load(shelf *s, const char *text)
{
    put(s, "m.tmx", text);
    return load_path(s, "m.tmx");
}

static inline void assert_says(const char *message, const char *words)
{
    if (!strstr(message, words)) {
        fail_msg("\"%s\" does not say \"%s\"", message, words);
    }
}

static inline void assert_refused(shelf *s, const char *text, const char *words)
{
    put(s, "m.tmx", text);
    try_path(s, "m.tmx");
    assert_says(s->error.message, words);
    assert_null(s->map);
}

static inline int open_shelf(void **state)
{
    shelf *s = calloc(1, sizeof *s);
    s->desc = (tl_map_desc){.warn = note_warning, .read = read_shelf, .user = s};
    put_png(s, "sheet.png", 64, 32, 48);
    *state = s;
    return 0;
}

static inline int close_shelf(void **state)
{
    shelf *s = *state;
    tl_map_destroy(s->map);
    for (int i = 0; i < s->file_count; i++) {
        free(s->files[i].bytes);
    }
    free(s);
    return 0;
}

#define SHELF_TEST(name) cmocka_unit_test_setup_teardown(name, open_shelf, close_shelf)

// A map of 2x2 cells of 16 pixels, and a sheet of 4x2 tiles of which the last column is partly clear.
#define MAP_WITH(fields, body)                                                                               \
    "<map width='2' height='2' tilewidth='16' tileheight='16' " fields ">" body "</map>"
#define MAP(body) MAP_WITH("", body)
#define SHEET_WITH(fields, tiles)                                                                            \
    "<tileset firstgid='1' name='sheet' tilewidth='16' tileheight='16' " fields                              \
    "><image source='sheet.png'/>" tiles "</tileset>"
#define SHEET(tiles) SHEET_WITH("", tiles)
#define LAYER_WITH(fields, body, cells)                                                                      \
    "<layer name='floor' " fields ">" body "<data encoding='csv'>" cells "</data></layer>"
#define LAYER(cells) LAYER_WITH("", "", cells)
#define OBJECTS(objects) "<objectgroup>" objects "</objectgroup>"
#define OBJECT(fields, body) "<object name='it' " fields ">" body "</object>"
#define PROPERTIES(list) "<properties>" list "</properties>"
#define P(name, value) "<property name='" name "' value='" value "'/>"
#define JSON_MAP(members) "{'width':2,'height':2,'tilewidth':16,'tileheight':16," members "}"
#define JSON_SHEET(members)                                                                                  \
    "'tilesets':[{'firstgid':1,'name':'sheet','tilewidth':16,'tileheight':16," members                       \
    "'image':'sheet.png'}],"

static inline const tl_map_object *object_at(const shelf *s, uint32_t place)
{
    assert_in_range(place + 1, 1, tl_map_describe(s->map)->object_count);
    return &tl_map_describe(s->map)->objects[place];
}

static inline tl_layer_desc floor_of(const shelf *s)
{
    tl_layer_desc desc;
    assert_int_equal(tl_layer_get(s->world, tl_map_layer(s->map, "floor"), &desc), TL_OK);
    return desc;
}

static inline tl_sprite_desc sprite_of(const shelf *s, uint32_t place)
{
    tl_sprite_desc desc;
    assert_int_equal(tl_sprite_get(s->world, object_at(s, place)->sprite, &desc), TL_OK);
    return desc;
}

static inline tl_light_desc light_of(const shelf *s, uint32_t place)
{
    tl_light_desc desc;
    assert_int_equal(tl_light_get(s->world, object_at(s, place)->light, &desc), TL_OK);
    return desc;
}

static inline uint32_t pixel_of(const tl_image *image, int x, int y)
{
    return ((const uint32_t *)image->pixels)[y * image->width + x];
}

static inline uint32_t hex_of(tl_color color)
{
    return (uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b;
}

#define assert_at(point, right, down)                                                                        \
    (assert_near(to_real((point).x), right, 0.001), assert_near(to_real((point).y), down, 0.001))

#endif
