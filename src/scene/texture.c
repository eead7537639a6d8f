// Textures: a copy of their texels, kept so that a back end can upload them again.
#include <string.h>

#include "scene/state.h"

static bool fill(tl_scene *scene, tl_texture_record *texture, const tl_bitmap *bitmap)
{
    if (!tl_scene_check_range(scene, "bitmap.width", bitmap->width, 1, TL_TEXTURE_SIZE_MAX) ||
        !tl_scene_check_range(scene, "bitmap.height", bitmap->height, 1, TL_TEXTURE_SIZE_MAX) ||
        !tl_scene_check_range(scene, "bitmap.format", bitmap->format, 0, TL_TEXELS_L8) ||
        !tl_scene_check_given(scene, "bitmap.data", bitmap->data)) {
        return false;
    }
    const size_t size = tl_bitmap_size(bitmap);
    tl_room *room = &texture->texels;
    if (size == room->size) {
        memmove(room->data, bitmap->data, size);
    } else {
        tl_room resized = {0};
        if (!tl_room_reserve(&scene->account, &resized, size, 1)) {
            return tl_scene_got(scene, NULL);
        }
        memcpy(resized.data, bitmap->data, size);
        tl_blocks_free(&scene->account, &room->blocks);
        *room = resized;
    }
    texture->shown.bitmap = *bitmap;
    texture->shown.bitmap.data = room->data;
    texture->shown.stamp.version++;
    return true;
}

tl_texture_record *tl_texture_make(tl_scene *scene, const tl_texture_desc *desc, const char *key)
{
    tl_texture_record *texture =
        tl_resource_make(scene, TL_RESOURCE_TEXTURE, sizeof *texture, key, desc->name);
    if (!texture || !fill(scene, texture, &desc->bitmap)) {
        tl_resource_drop(scene, texture);
        return NULL;
    }
    tl_resource_show(scene, &texture->resource, &texture->shown, &texture->shown.stamp);
    return texture;
}

tl_texture tl_texture_add(tl_scene *scene, const tl_texture_desc *desc)
{
    if (!scene || !tl_scene_check_given(scene, "desc", desc)) {
        return (tl_texture){0};
    }
    void *shared = tl_resource_share(scene, TL_RESOURCE_TEXTURE, desc->key);
    return (tl_texture){tl_resource_hand_over(shared ? shared : tl_texture_make(scene, desc, desc->key))};
}

tl_status tl_texture_set(tl_scene *scene, tl_texture texture, const tl_bitmap *bitmap)
{
    tl_texture_record *record = tl_resource_need(scene, TL_RESOURCE_TEXTURE, texture.id, "texture");
    const bool done = record && tl_scene_check_given(scene, "bitmap", bitmap) && fill(scene, record, bitmap);
    return done ? TL_OK : tl_scene_failure(scene);
}

tl_status tl_texture_release(tl_scene *scene, tl_texture texture)
{
    return tl_resource_release(scene, TL_RESOURCE_TEXTURE, texture.id);
}
