// Materials' textures: fitted to what the device can hold, uploaded, and sampled as each material asks.
#include <string.h>

#include "gles/3d/uploads.h"

// Unsmoothed art is stretched to at least this side, so that its texels come out nearly equal.
#define CRISP_SIDE 256

void tl_3d_drop_map(tl_3d_state *state, tl_3d_map *map)
{
    tl_gles *gles = state->gles;
    if (!map->id) {
        return;
    }
    if (!gles->lost) {
        TL_GL(gles, DeleteTextures)(1, &map->texture);
    }
    gles->counts.map_bytes -= map->bytes;
    gles->counts.maps--;
    *map = (tl_3d_map){0};
    tl_3d_forget_bindings(state);
}

static bool is_power_of_two(int32_t side)
{
    return (side & (side - 1)) == 0;
}

// Whether plain ES 2.0 samples only powers of two this way.
static bool is_demanding(const tl_sampling *sampling)
{
    return sampling->wrap_u != TL_WRAP_CLAMP || sampling->wrap_v != TL_WRAP_CLAMP ||
           sampling->mipmap != TL_FILTER_NONE;
}

static int32_t fit_side(const tl_3d_state *state, int32_t side, const tl_sampling *sampling)
{
    if (!state->has_npot && is_demanding(sampling) && !is_power_of_two(side)) {
        const int32_t above = tl_gles_power_of_two(side);
        if (sampling->magnify == TL_FILTER_NEAREST) {
            side = above < CRISP_SIDE ? CRISP_SIDE : above;
        } else {
            // Losing up to a ninth of the detail beats doubling the memory.
            side = side * 16 <= above * 9 ? above / 2 : above;
        }
    }
    return side < state->gles->max_texture_size ? side : state->gles->max_texture_size;
}

static void stretch_crisply(const tl_bitmap *from, const tl_bitmap *to, uint8_t *out)
{
    const size_t texel = tl_bitmap_size(&(tl_bitmap){.width = 1, .height = 1, .format = from->format});
    for (int32_t y = 0; y < to->height; y++) {
        const int32_t row = (2 * y + 1) * from->height / (2 * to->height);
        for (int32_t x = 0; x < to->width; x++, out += texel) {
            const int32_t column = (2 * x + 1) * from->width / (2 * to->width);
            memcpy(out, (const uint8_t *)from->data + (size_t)(row * from->width + column) * texel, texel);
        }
    }
}

static void send(tl_gles *gles, const tl_bitmap *bitmap)
{
    static const GLenum formats[] = {[TL_TEXELS_RGBA8] = GL_RGBA,
                                     [TL_TEXELS_RGB8] = GL_RGB,
                                     [TL_TEXELS_LA8] = GL_LUMINANCE_ALPHA,
                                     [TL_TEXELS_L8] = GL_LUMINANCE};
    const GLenum format = formats[bitmap->format];
    const GLint alignment = tl_gles_integer(gles, GL_UNPACK_ALIGNMENT);
    TL_GL(gles, PixelStorei)(GL_UNPACK_ALIGNMENT, 1);
    TL_GL(gles, TexImage2D)
    (GL_TEXTURE_2D, 0, (GLint)format, bitmap->width, bitmap->height, 0, format, GL_UNSIGNED_BYTE,
     bitmap->data);
    TL_GL(gles, PixelStorei)(GL_UNPACK_ALIGNMENT, alignment);
    gles->counts.image_uploads++;
}

static bool upload(tl_3d_state *state, tl_3d_map *map, int unit, const tl_draw_texture *texture,
                   const tl_sampling *sampling)
{
    tl_gles *gles = state->gles;
    const tl_bitmap *whole = &texture->bitmap;
    tl_bitmap fitted = {whole->data, fit_side(state, whole->width, sampling),
                        fit_side(state, whole->height, sampling), whole->format};
    void *copy = NULL;
    if (fitted.width != whole->width || fitted.height != whole->height) {
        fitted.data = copy = gles->allocator.allocate(gles->allocator.user, tl_bitmap_size(&fitted));
        if (!copy) {
            gles->trouble = TL_ERROR_MEMORY;
            return false;
        }
        if (sampling->magnify == TL_FILTER_NEAREST && fitted.width >= whole->width &&
            fitted.height >= whole->height) {
            stretch_crisply(whole, &fitted, copy);
        } else {
            tl_bitmap_resize(whole, fitted.width, fitted.height, copy);
        }
    }
    *map = (tl_3d_map){
        .id = texture->stamp.id,
        .version = texture->stamp.version,
        .bytes = tl_bitmap_size(&fitted),
        .restricted = !state->has_npot && !(is_power_of_two(fitted.width) && is_power_of_two(fitted.height)),
        .parameters = {GL_REPEAT, GL_REPEAT, GL_LINEAR, GL_NEAREST_MIPMAP_LINEAR},
    };
    TL_GL(gles, GenTextures)(1, &map->texture);
    tl_3d_edit_texture(state, unit, map->texture);
    send(gles, &fitted);
    gles->counts.map_bytes += map->bytes;
    gles->counts.maps++;
    if (copy) {
        gles->allocator.release(gles->allocator.user, copy);
    }
    return true;
}

static void sample_as(tl_3d_state *state, tl_3d_map *map, int unit, const tl_sampling *sampling)
{
    static const GLenum names[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_MAG_FILTER,
                                   GL_TEXTURE_MIN_FILTER};
    static const GLint wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    static const GLint filters[3][2] = {{GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST_MIPMAP_LINEAR},
                                        {GL_LINEAR_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_NEAREST},
                                        {GL_LINEAR, GL_NEAREST}};
    const GLint wanted[] = {wraps[sampling->wrap_u], wraps[sampling->wrap_v],
                            filters[TL_FILTER_NONE][sampling->magnify == TL_FILTER_NEAREST],
                            filters[sampling->mipmap][sampling->minify == TL_FILTER_NEAREST]};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (map->parameters[i] != wanted[i]) {
            map->parameters[i] = wanted[i];
            tl_3d_edit_texture(state, unit, map->texture);
            TL_GL(state->gles, TexParameteri)(GL_TEXTURE_2D, names[i], wanted[i]);
        }
    }
    if (sampling->mipmap != TL_FILTER_NONE && !map->has_mipmaps) {
        tl_3d_edit_texture(state, unit, map->texture);
        TL_3D(state, GenerateMipmap)(GL_TEXTURE_2D);
        state->gles->counts.map_bytes += map->bytes / 3;
        map->bytes += map->bytes / 3;
        map->has_mipmaps = true;
    }
}

// The first copy, unless an earlier map of the material samples that in another way.
static int copy_for(const tl_draw_material *material, int kind)
{
    const tl_material_map *maps = material->desc.maps;
    bool is_taken = false;
    for (int other = 0; other <= kind; other++) {
        if (material->maps[other].texture == material->maps[kind].texture) {
            if (memcmp(&maps[other].sampling, &maps[kind].sampling, sizeof(tl_sampling)) == 0) {
                return is_taken ? other : 0;
            }
            is_taken = true;
        }
    }
    return 0;
}

void tl_3d_bind_map(tl_3d_state *state, tl_3d_shelf *shelf, const tl_draw_material *material, int kind)
{
    const tl_draw_texture *texture = material->maps[kind].texture;
    const tl_sampling *sampling = &material->desc.maps[kind].sampling;
    tl_3d_map *map =
        (tl_3d_map *)shelf->maps.bytes + texture->stamp.slot * TL_3D_COPIES + copy_for(material, kind);
    if (map->id != texture->stamp.id || map->version != texture->stamp.version ||
        (map->restricted && is_demanding(sampling))) {
        tl_3d_drop_map(state, map);
        if (!upload(state, map, kind, texture, sampling)) {
            return;
        }
    }
    tl_3d_bind_texture(state, kind, map->texture);
    sample_as(state, map, kind, sampling);
}
