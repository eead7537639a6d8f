// Loads an image once, with its colour key and the normal and emissive maps that lie beside it.
#include "import/picture.h"

#include <string.h>

static size_t area_of(const tl_image *image)
{
    return (size_t)image->width * (size_t)image->height;
}

// An emissive map's colours are added as they are, so its clear pixels must be black.
static void flatten_on_black(uint32_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t flat = 0xFF000000U;
        for (int shift = 0; shift < 24; shift += 8) {
            flat |= ((pixels[i] >> shift & 255) * (pixels[i] >> 24) + 127) / 255 << shift;
        }
        pixels[i] = flat;
    }
}

static bool read_beside(tl_load *load, const char *path, const char *suffix, tl_file *file)
{
    const char *dot = strrchr(path, '.');
    int stem = (int)(dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path));
    return tl_file_read_optional(load, tl_load_print(load, &load->scratch, "%.*s%s", stem, path, suffix),
                                 file);
}

static const tl_image *load_companion(tl_load *load, const tl_picture_request *request,
                                      const tl_file *art_file, const tl_image *art, bool emissive)
{
    const char *named = emissive ? request->emissive : request->normals;
    const char *suffix = emissive ? "_emissive.png" : "_normal.png";
    tl_file file;
    if (named ? !tl_file_read(load, named, request->named_at, &file)
              : request->embedded || !read_beside(load, art_file->path, suffix, &file)) {
        return NULL;
    }
    tl_image *image = TL_KEPT(load, tl_image, 1);
    uint32_t *pixels = image ? tl_picture_decode(load, &file, request->named_at, image) : NULL;
    if (!pixels) {
        return NULL;
    }
    if (image->width != art->width || image->height != art->height) {
        (named ? tl_load_fail : tl_load_warn)(load, request->named_at,
                                              "%.400s is %dx%d, so it cannot go with %.400s, which is %dx%d",
                                              file.path, (int)image->width, (int)image->height,
                                              art_file->path, (int)art->width, (int)art->height);
        return NULL;
    }
    if (emissive) {
        flatten_on_black(pixels, area_of(image));
    }
    return image;
}

static tl_image *make_image(tl_load *load, const tl_picture_request *request, const tl_file *file)
{
    tl_image *image = TL_KEPT(load, tl_image, 1);
    uint32_t *pixels = image ? tl_picture_decode(load, file, request->named_at, image) : NULL;
    if (!pixels) {
        return NULL;
    }
    for (size_t i = 0; request->color_key && i < area_of(image); i++) {
        pixels[i] = pixels[i] == request->color_key ? 0 : pixels[i];
    }
    if (!request->bare) {
        image->normals = load_companion(load, request, file, image, false);
        image->emissive = load_companion(load, request, file, image, true);
    }
    return tl_load_ok(load) ? image : NULL;
}

const tl_image *tl_picture_load(tl_load *load, const tl_picture_request *request)
{
    if (request->embedded) {
        return make_image(load, request, request->embedded);
    }
    if (!request->path) {
        return NULL;
    }
    const char *key = tl_load_print(load, &load->scratch, "%x %d %s\n%s\n%s", (unsigned)request->color_key,
                                    request->bare, request->path, request->normals ? request->normals : "",
                                    request->emissive ? request->emissive : "");
    void **memo = tl_load_memo(load, "picture", key);
    tl_file file;
    if (memo && !*memo && tl_file_read(load, request->path, request->named_at, &file)) {
        *memo = make_image(load, request, &file);
    }
    return memo ? *memo : NULL;
}
