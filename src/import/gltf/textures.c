// A glTF file's images, samplers and textures. An image is decoded when a material first uses it.
#include "import/gltf/buffers.h"
#include "import/gltf/fields.h"
#include "import/picture.h"

struct tl_gltf_texture {
    uint32_t image; ///< or TL_GLTF_NONE
    tl_sampling sampling;
};

static tl_sampling read_sampler(tl_gltf_reader *g, const tl_item *item)
{
    static const char *const wraps[] = {
        [TL_WRAP_REPEAT] = "10497", [TL_WRAP_CLAMP] = "33071", [TL_WRAP_MIRROR] = "33648", NULL};
    // Linear and nearest by turns: with linear mipmaps, with nearest ones, and with none.
    static const char *const filters[] = {"9987", "9986", "9985", "9984", "9729", "9728", NULL};
    int minify = tl_gltf_code(g, tl_gltf_member(item, "minFilter"), filters);
    tl_sampling sampling = {.minify = (tl_filter)(minify % 2), .mipmap = (tl_filter)(minify / 2)};
    sampling.magnify = (tl_filter)(tl_gltf_code(g, tl_gltf_member(item, "magFilter"), filters) % 2);
    sampling.wrap_u = (tl_wrap)tl_gltf_code(g, tl_gltf_member(item, "wrapS"), wraps);
    sampling.wrap_v = (tl_wrap)tl_gltf_code(g, tl_gltf_member(item, "wrapT"), wraps);
    return sampling;
}

void tl_gltf_read_textures(tl_gltf_reader *g)
{
    tl_gltf_list samplers = tl_gltf_list_of(g, g->root, "samplers");
    g->images = tl_gltf_list_of(g, g->root, "images");
    g->textures = tl_gltf_list_of(g, g->root, "textures");
    tl_sampling *samplings = TL_SCRATCH(g->load, tl_sampling, samplers.count);
    g->texture_data = TL_SCRATCH(g->load, struct tl_gltf_texture, g->textures.count);
    g->image_textures = TL_SCRATCH(g->load, tl_texture, g->images.count);
    g->model->textures = g->texture_descs = TL_KEPT(g->load, tl_texture_desc, g->images.count);
    for (uint32_t i = 0; i < samplers.count && tl_gltf_ok(g); i++) {
        samplings[i] = read_sampler(g, samplers.items[i]);
    }
    for (uint32_t i = 0; i < g->images.count && tl_gltf_ok(g); i++) {
        tl_gltf_index(g, tl_gltf_member(g->images.items[i], "bufferView"), &g->views);
    }
    for (uint32_t i = 0; i < g->textures.count && tl_gltf_ok(g); i++) {
        const tl_item *item = g->textures.items[i];
        uint32_t sampler = tl_gltf_index(g, tl_gltf_member(item, "sampler"), &samplers);
        g->texture_data[i].image = tl_gltf_index(g, tl_gltf_member(item, "source"), &g->images);
        g->texture_data[i].sampling = sampler == TL_GLTF_NONE ? (tl_sampling){0} : samplings[sampler];
    }
}

// Rewrites the pixels where they are. An opaque picture drops its alpha, and so a quarter of its size.
static tl_bitmap to_bitmap(uint32_t *pixels, const tl_image *image)
{
    size_t count = (size_t)image->width * (size_t)image->height, solid = 0;
    while (solid < count && pixels[solid] >> 24 == 255) {
        solid++;
    }
    uint8_t *out = (uint8_t *)pixels;
    for (size_t i = 0; i < count; i++) {
        uint32_t pixel = pixels[i];
        *out++ = (uint8_t)(pixel >> 16);
        *out++ = (uint8_t)(pixel >> 8);
        *out++ = (uint8_t)pixel;
        if (solid < count) {
            *out++ = (uint8_t)(pixel >> 24);
        }
    }
    return (tl_bitmap){pixels, image->width, image->height, solid < count ? TL_TEXELS_RGBA8 : TL_TEXELS_RGB8};
}

static bool fetch_image(tl_gltf_reader *g, const tl_item *item, tl_file *file)
{
    const tl_item *uri = tl_gltf_member(item, "uri");
    uint32_t view = tl_gltf_index(g, tl_gltf_member(item, "bufferView"), &g->views);
    if (view != TL_GLTF_NONE) {
        *file = (tl_file){"its data", tl_gltf_view_bytes(g, view), g->view_data[view].size};
        return file->bytes != NULL;
    }
    if (!uri) {
        tl_gltf_fail(g, item, "it has neither \"uri\" nor \"bufferView\"");
    }
    return uri && tl_gltf_uri_read(g, uri, file);
}

static void fill_texture(tl_gltf_reader *g, const tl_item *item, tl_texture_desc *texture)
{
    bool shared = texture->key && g->scene && tl_scene_has(g->scene, TL_RESOURCE_TEXTURE, texture->key);
    tl_file file;
    // Only reading it shows whether a file is one that a confined model may have.
    if ((shared && !g->load->folder) || !fetch_image(g, item, &file) || shared) {
        return;
    }
    tl_image image;
    uint32_t *pixels = tl_picture_decode(g->load, &file, tl_gltf_place(g, item), &image);
    if (pixels) {
        texture->bitmap = to_bitmap(pixels, &image);
    }
}

// A picture file's key is its path, so that models share it.
static tl_texture add_texture(tl_gltf_reader *g, uint32_t image)
{
    const tl_item *item = g->images.items[image];
    const char *path = tl_gltf_uri_path(g, tl_gltf_member(item, "uri"));
    void **memo = tl_load_memo(g->load, "texture", path);
    tl_texture_desc *texture = memo ? *memo : NULL;
    if (!texture) {
        texture = &g->texture_descs[g->model->texture_count++];
        texture->key = path ? tl_load_keep(g->load, path) : NULL;
        texture->name = tl_gltf_name(g, item);
        g->load->subject.kind = tl_load_print(g->load, &g->load->scratch, "images[%u]", (unsigned)image);
        fill_texture(g, item, texture);
        g->load->subject.kind = NULL;
    }
    if (memo) {
        *memo = texture;
    }
    return (tl_texture){TL_NTH(texture - g->texture_descs)};
}

static void read_transform(tl_gltf_reader *g, const tl_item *item, tl_material_map *map)
{
    const float most_radians = 1e6F;
    float offset[2] = {0, 0}, scale[2] = {1, 1};
    tl_gltf_reals(g, tl_gltf_member(item, "offset"), offset, 2);
    tl_gltf_reals(g, tl_gltf_member(item, "scale"), scale, 2);
    float rotation = tl_gltf_real(g, tl_gltf_member(item, "rotation"), 0);
    if (rotation < -most_radians || rotation > most_radians) {
        tl_gltf_fail(g, item, "its rotation is beyond a million radians");
        return;
    }
    map->offset = (tl_vec2){offset[0], offset[1]};
    map->scale = (tl_vec2){tl_gltf_not_zero(scale[0]), scale[1]};
    map->rotation = tl_gltf_degrees(rotation);
    map->uv_set = tl_gltf_whole(g, tl_gltf_member(item, "texCoord"), 0, UINT16_MAX, map->uv_set);
}

tl_material_map tl_gltf_read_map(tl_gltf_reader *g, const tl_item *reference)
{
    tl_material_map map = {0};
    uint32_t index = tl_gltf_index(g, tl_gltf_need(g, reference, "index"), &g->textures);
    if (index == TL_GLTF_NONE) {
        return map;
    }
    const struct tl_gltf_texture *texture = &g->texture_data[index];
    if (texture->image == TL_GLTF_NONE) {
        tl_gltf_warn(g, reference, "textures[%u] has no source, so it is left out", (unsigned)index);
        return map;
    }
    tl_texture *made = &g->image_textures[texture->image];
    *made = made->id ? *made : add_texture(g, texture->image);
    map.texture = *made;
    map.sampling = texture->sampling;
    map.uv_set = tl_gltf_whole(g, tl_gltf_member(reference, "texCoord"), 0, UINT16_MAX, 0);
    read_transform(g, tl_gltf_extension(g, reference, "KHR_texture_transform"), &map);
    return map;
}
