// One tile's art at any place, size and turn: a sprite, or a cell that is scaled or turned.
#include "tilemap/placed_art.h"

static tl_coord scaled_offset(int32_t offset, tl_fix drawn_size, int32_t own_size)
{
    return offset && own_size ? (tl_coord)offset * drawn_size / own_size : 0;
}

tl_point tl_art_offset(const tl_tile *tile, tl_fix width, tl_fix height)
{
    return (tl_point){scaled_offset(tile->offset_x, width, tl_tile_width(tile)),
                      scaled_offset(tile->offset_y, height, tl_tile_height(tile))};
}

static tl_rect view_pixels(const tl_builder *builder)
{
    return (tl_rect){0, 0, builder->view->width, builder->view->height};
}

tl_frame_run *tl_run_add(tl_builder *builder, const tl_frame_run *run, tl_rect box)
{
    tl_frame_run *added = TL_PUSH_HIGH(&builder->arena, tl_frame_run, 1);
    if (added) {
        *added = *run;
        added->box = tl_box_from_rect(tl_rect_intersect(box, view_pixels(builder)));
    }
    return added;
}

static bool add_lone_tile(tl_builder *builder, tl_frame_run run, tl_frame_tile tile, tl_rect box)
{
    tl_frame_tile *added = TL_PUSH(&builder->arena, tl_frame_tile, 1);
    if (!added) {
        return false;
    }
    *added = tile;
    run.tiles = added;
    run.tile_count = 1;
    return tl_run_add(builder, &run, box) != NULL;
}

// A quarter turn clockwise is the diagonal flip and then a flip in x.
static uint8_t turn_flips(uint8_t flips, int32_t quarters)
{
    for (; quarters > 0; quarters--) {
        flips = (uint8_t)((flips & TL_FLIP_DIAGONAL ? 0 : TL_FLIP_DIAGONAL) |
                          (flips & TL_FLIP_Y ? 0 : TL_FLIP_X) | (flips & TL_FLIP_X ? TL_FLIP_Y : 0));
    }
    return flips;
}

static bool add_snapped(tl_builder *builder, const tl_placed_art *art, const tl_frame_run *run)
{
    uint8_t flips = turn_flips(art->flips, (art->rotation / TL_FIX(90) % 4 + 4) % 4);
    tl_coord width = flips & TL_FLIP_DIAGONAL ? art->height : art->width;
    tl_coord height = flips & TL_FLIP_DIAGONAL ? art->width : art->height;
    int64_t left = tl_round_shift(art->center.x - width / 2, 16);
    int64_t top = tl_round_shift(art->center.y - height / 2, 16);
    tl_rect box = {tl_saturate(left), tl_saturate(top), tl_saturate(left + (width >> 16)),
                   tl_saturate(top + (height >> 16))};
    return !tl_rect_overlaps(box, view_pixels(builder)) ||
           add_lone_tile(builder, *run, (tl_frame_tile){art->tile, (int16_t)left, (int16_t)top, flips}, box);
}

// Where the flips and the turn take one side of the art.
static tl_vec place_side(const tl_placed_art *art, tl_vec side)
{
    tl_vec flipped = art->flips & TL_FLIP_DIAGONAL ? (tl_vec){side.y, side.x} : side;
    flipped.x = art->flips & TL_FLIP_X ? -flipped.x : flipped.x;
    flipped.y = art->flips & TL_FLIP_Y ? -flipped.y : flipped.y;
    return art->rotation ? tl_vec_rotate(flipped, art->rotation) : flipped;
}

static bool add_quad(tl_builder *builder, const tl_placed_art *art, tl_frame_run run)
{
    tl_vec across = place_side(art, (tl_vec){art->width, 0});
    tl_vec down = place_side(art, (tl_vec){0, art->height});
    tl_point corner = {art->center.x - (across.x + down.x) / 2, art->center.y - (across.y + down.y) / 2};
    tl_rect box = {
        tl_saturate((corner.x + tl_min(across.x, 0) + tl_min(down.x, 0)) >> 16),
        tl_saturate((corner.y + tl_min(across.y, 0) + tl_min(down.y, 0)) >> 16),
        tl_saturate((corner.x + tl_max(across.x, 0) + tl_max(down.x, 0) + TL_ONE - 1) >> 16),
        tl_saturate((corner.y + tl_max(across.y, 0) + tl_max(down.y, 0) + TL_ONE - 1) >> 16),
    };
    if (tl_rect_is_empty(tl_rect_intersect(box, view_pixels(builder))) || !tl_vec_cross(across, down)) {
        return true;
    }
    tl_frame_quad *quad = TL_PUSH(&builder->arena, tl_frame_quad, 1);
    if (!quad) {
        return false;
    }
    *quad = (tl_frame_quad){{(tl_fix)corner.x, (tl_fix)corner.y}, across, down, art->smooth};
    run.quad = quad;
    return add_lone_tile(builder, run, (tl_frame_tile){.tile = art->tile}, box);
}

bool tl_art_add_run(tl_builder *builder, tl_placed_art art, const tl_frame_run *run)
{
    bool whole_pixels = art.rotation % TL_FIX(90) == 0 && art.width == TL_FIX(tl_tile_width(art.tile)) &&
                        art.height == TL_FIX(tl_tile_height(art.tile));
    return whole_pixels ? add_snapped(builder, &art, run) : add_quad(builder, &art, *run);
}
