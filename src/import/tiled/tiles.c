// Makes the core's tiles: animations, collision shapes, emission and traced outlines.
#include "import/tiled/tiles.h"

#include <math.h>
#include <string.h>

#include "import/tiled/shapes.h"

tl_subject tl_tmx_tile_subject(const tl_tmx_tile *tile)
{
    return (tl_subject){"tileset", tile->tileset->name, "tile", tile->id};
}

tl_solid tl_tmx_solid(const tl_tmx_settings *settings, bool raised)
{
    return (tl_solid){.height = tl_tmx_fix_or_default(settings, TL_PROP_HEIGHT),
                      .face = tl_tmx_fix(settings, TL_PROP_FACE),
                      .raised = settings->of[TL_PROP_RAISED].given ? tl_tmx_flag(settings, TL_PROP_RAISED)
                                                                   : raised};
}

static tl_tmx_tile *source_of(const tl_tmx *tmx, const tl_tile *art)
{
    return tmx->tiles[art - tmx->art];
}

static void read_animation(tl_load *load, tl_tmx_tile *tile)
{
    const tl_item *animation = tl_item_child(tile->node, "animation");
    uint32_t count = tl_item_count(animation, "frame");
    if (count > UINT16_MAX) {
        tl_load_fail(load, animation->place, "it has more than the limit of %d frames", UINT16_MAX);
    }
    tl_tile_step *steps = count ? TL_KEPT(load, tl_tile_step, count) : NULL;
    for (const tl_item *node = tl_item_child(animation, "frame"); node && steps; node = tl_item_next(node)) {
        uint32_t id = tl_item_unsigned(load, node, "tileid", 0);
        const tl_tmx_tile *shown = tl_tmx_find_tile(tile->tileset, id);
        uint32_t duration = (uint32_t)tl_item_int(load, node, "duration", 0, INT32_MAX, 0);
        if (shown) {
            steps[tile->art->step_count++] = (tl_tile_step){shown->art, duration};
            tile->art->steps = steps;
        } else {
            tl_load_warn(load, node->place, "its animation names tile %u, which is not there", (unsigned)id);
        }
    }
}

// An isometric tileset's shapes are drawn on one cell of its own grid, at the bottom of the tile.
static tl_tmx_projection collision_projection(tl_load *load, const tl_tmx_tile *tile)
{
    const tl_item *node = tl_item_child(tile->tileset->node, "grid");
    if (strcmp(tl_item_text(node, "orientation"), "isometric") != 0) {
        return (tl_tmx_projection){0};
    }
    tl_grid grid = {.orientation = TL_ISOMETRIC,
                    .cell_width = tl_item_need_int(load, node, "width", 1, TL_LIMIT_IMAGE_SIDE),
                    .cell_height = tl_item_need_int(load, node, "height", 1, TL_LIMIT_IMAGE_SIDE)};
    tl_tmx_projection projection = tl_tmx_project_grid(&grid, 1);
    projection.origin.y = tile->art->height - grid.cell_height;
    return projection;
}

static void read_collision(tl_tmx *tmx, tl_tmx_tile *tile)
{
    tl_load *load = tmx->load;
    const tl_item *group = tl_item_child(tile->node, "objectgroup");
    tl_polygon *shapes = group ? TL_KEPT(load, tl_polygon, tl_item_count(group, "object")) : NULL;
    if (!shapes) {
        return;
    }
    tl_tmx_object object;
    tl_tmx_shown shown = {&object, collision_projection(load, tile)};
    tl_xy drawn = tl_tmx_drawn_size(tile->art);
    for (const tl_item *node = tl_item_child(group, "object"); node; node = tl_item_next(node)) {
        tl_tmx_read_object(tmx, node, NULL, &object);
        tl_tmx_contour contour = tl_tmx_trace_shape(load, &shown);
        for (uint32_t i = 0; i < contour.count && tile->art->image; i++) {
            contour.points[i].x *= drawn.x / tile->art->width;
            contour.points[i].y *= drawn.y / tile->art->height;
        }
        if (contour.count) {
            shapes[tile->shape_count++] = tl_tmx_keep_contour(load, contour, (tl_xy){0, 0});
            tile->shapes = shapes;
        }
    }
}

static void trace_picture(tl_load *load, tl_tile *art, tl_tmx_trace trace)
{
    tl_traced_outline *traced = trace == TL_TRACE_NONE ? NULL : TL_KEPT(load, tl_traced_outline, 1);
    art->outline = traced ? tl_outline_trace(traced, art, trace == TL_TRACE_UPRIGHT) : NULL;
}

// Traces a published tile and its steps. False if one of them is already traced the other way.
static bool trace_in_place(tl_tmx *tmx, tl_tmx_tile *tile, tl_tmx_trace trace)
{
    bool agrees = true;
    for (uint32_t i = 0; i <= tile->art->step_count && trace != TL_TRACE_NONE; i++) {
        tl_tmx_tile *picture = i ? source_of(tmx, tile->art->steps[i - 1].tile) : tile;
        if (picture->trace == TL_TRACE_NONE) {
            picture->trace = trace;
            trace_picture(tmx->load, picture->art, trace);
        }
        agrees &= picture->trace == trace;
    }
    return agrees;
}

static const tl_tile *copy_for_sprite(tl_load *load, const tl_tile *art, tl_tmx_trace trace)
{
    tl_tile *copies = TL_KEPT(load, tl_tile, art->step_count + 1U);
    tl_tile_step *steps = TL_KEPT(load, tl_tile_step, art->step_count);
    if (!copies || !steps) {
        return NULL;
    }
    for (uint32_t i = 0; i <= art->step_count; i++) {
        copies[i] = i ? *art->steps[i - 1].tile : *art;
        copies[i].offset_x = copies[i].offset_y = 0;
        trace_picture(load, &copies[i], trace);
        if (i) {
            steps[i - 1] = (tl_tile_step){&copies[i], art->steps[i - 1].milliseconds};
            copies->steps = steps;
        }
    }
    return copies;
}

// A game will play a character's other animations, which are in the same tileset but have no class.
static void trace_walks(tl_tmx *tmx, tl_tmx_tileset *tileset, tl_tmx_trace trace)
{
    for (uint32_t i = 0; i < tileset->count && !tileset->walks_traced; i++) {
        if (tileset->tiles[i].art->step_count) {
            trace_in_place(tmx, &tileset->tiles[i], trace);
        }
    }
    tileset->walks_traced = true;
}

const tl_tile *tl_tmx_sprite_tile(tl_tmx *tmx, tl_tmx_tile *tile, tl_tmx_trace trace)
{
    if (!tile->for_sprites[trace]) {
        bool serves = trace_in_place(tmx, tile, trace) && !tile->art->offset_x && !tile->art->offset_y;
        tile->for_sprites[trace] = serves ? tile->art : copy_for_sprite(tmx->load, tile->art, trace);
        if (trace != TL_TRACE_NONE) {
            trace_walks(tmx, tile->tileset, trace);
        }
    }
    return tile->for_sprites[trace];
}

static void apply_properties(tl_tmx *tmx, tl_tmx_tile *tile)
{
    tl_load *load = tmx->load;
    tl_tmx_settings s;
    if (tile->tile_class == TL_CLASS_NONE) {
        tl_tmx_review_class(load, tile->class_name, tile->properties, tile->node->place);
    }
    tl_tmx_read_settings(load, &(tl_tmx_heritage){{tile->properties}}, TL_CLASS_ART | tile->tile_class,
                         tile->tile_class ? TL_CLAIM_SURE : TL_CLAIM_DOUBTFUL, &s);
    tile->own_paint = s.of[TL_PROP_UNLIT].given || s.of[TL_PROP_MASK].given || s.of[TL_PROP_SMOOTH].given ||
                      tl_tmx_flag(&s, TL_PROP_UPRIGHT);
    if (s.of[TL_PROP_EMISSION].given) {
        tile->art->emission = (uint8_t)lround(s.of[TL_PROP_EMISSION].number * 255);
    }
    for (uint32_t i = 0; i < tile->art->step_count; i++) {
        tl_tile *step = source_of(tmx, tile->art->steps[i].tile)->art;
        step->emission = step->emission ? step->emission : tile->art->emission;
    }
    if (tile->tile_class & (TL_CLASS_CASTER | TL_CLASS_PLAYER)) {
        trace_in_place(tmx, tile, tl_tmx_flag(&s, TL_PROP_UPRIGHT) ? TL_TRACE_UPRIGHT : TL_TRACE_FROM_ABOVE);
    }
    tl_solid *solid = tile->tile_class == TL_CLASS_WALL ? TL_KEPT(load, tl_solid, 1) : NULL;
    if (solid) {
        *solid = tl_tmx_solid(&s, tmx->grid.orientation != TL_ORTHOGONAL);
        solid->shapes = tile->shapes;
        solid->shape_count = tile->shape_count;
        tile->art->solid = solid;
    }
}

bool tl_tmx_publish_tiles(tl_tmx *tmx)
{
    tl_load *load = tmx->load;
    tmx->art = TL_KEPT(load, tl_tile, tmx->tile_count);
    tmx->tiles = tl_load_take(load, &load->scratch, tmx->tile_count, sizeof(void *));
    if (!tmx->art || !tmx->tiles) {
        return false;
    }
    for (tl_tmx_tileset *tileset = tmx->tilesets; tileset; tileset = tileset->next) {
        for (uint32_t i = 0; i < tileset->count; i++) {
            tl_tmx_tile *tile = &tileset->tiles[i];
            tmx->tiles[tileset->first + i] = tile;
            tile->art = &tmx->art[tileset->first + i];
            *tile->art = tile->draft;
            tile->art->opaque = tile->art->image && tl_tile_is_opaque(tile->art);
            tile->art->dull = tl_tile_is_dull(tile->art);
        }
    }
    for (uint32_t i = 0; i < tmx->tile_count && tl_load_ok(load); i++) {
        tl_tmx_tile *tile = tmx->tiles[i];
        if (tile->node) {
            load->subject = tl_tmx_tile_subject(tile);
            read_animation(load, tile);
            read_collision(tmx, tile);
            apply_properties(tmx, tile);
        }
    }
    load->subject = (tl_subject){0};
    return tl_load_ok(load);
}
