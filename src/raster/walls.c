// What walls leave of a light: the shadows of their edges, the glow in their tops, and the cache of both.
#include "frame/edge.h"
#include "raster/wedge.h"

static tl_field inside_hidden_corner(const tl_beam *beam, const tl_frame_edge *edge)
{
    for (int end = 0; end < 2; end++) {
        const tl_frame_corner *corner = &edge->ends[end];
        if (corner->hidden) {
            return tl_beam_field(beam, tl_plane_along(tl_edge_inward(edge, end), -TL_FIELD_ONE / 4),
                                 corner->at);
        }
    }
    return (tl_field){.at = TL_FIELD_ONE};
}

static tl_cells add_glow(const tl_beam *beam, const tl_frame_edge *edge, tl_cells glowing)
{
    const tl_patch *patch = beam->patch;
    const tl_fix width = patch->frame->wall_glow;
    const tl_vec a = tl_edge_glow_end(edge, 0);
    const tl_vec b = tl_edge_glow_end(edge, 1);
    const int64_t reach = (int64_t)width * 3 / 2;
    const tl_rect box = tl_rect_union(tl_rect_around(a.x, a.y, reach), tl_rect_around(b.x, b.y, reach));
    const tl_cells cells = tl_beam_cells_in(beam, tl_box_from_rect(box)) & patch->topped;
    if (!cells) {
        return glowing;
    }
    const tl_vec normal = tl_vec_scale(edge->normal, tl_fix_div(TL_ONE, width));
    const tl_vec along = tl_vec_right(normal);
    const tl_field depth = tl_beam_field(beam, tl_plane_along(normal, 0), a);
    const tl_field past[2] = {tl_beam_field(beam, tl_plane_along(tl_vec_negate(along), 0), a),
                              tl_beam_field(beam, tl_plane_along(along, 0), b)};
    const tl_field inside = inside_hidden_corner(beam, edge);
    for (tl_cells rest = cells; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        if (tl_abs64(tl_field_in(depth, cell).at) - tl_field_spread(depth) >= TL_FIELD_ONE) {
            continue;
        }
        if (!(glowing & tl_cell_bit(cell))) {
            glowing |= tl_cell_bit(cell);
            tl_plane_fill(patch, patch->raster->glow, cell, 0);
        }
        const tl_glow_job job = {.depth = tl_ramp_of(tl_field_in(depth, cell), TL_GLOW_BITS),
                                 .past = {tl_ramp_of(tl_field_in(past[0], cell), TL_GLOW_BITS),
                                          tl_ramp_of(tl_field_in(past[1], cell), TL_GLOW_BITS)},
                                 .inside = tl_ramp_of(tl_field_in(inside, cell), TL_EDGE_BITS),
                                 .strength = tl_narrow(edge->glow / 2)};
        patch->kernels->glow(&job, patch->raster->glow + tl_plane_offset(patch, cell), patch->rows);
    }
    return glowing;
}

static void work_out(tl_beam *beam)
{
    tl_patch *patch = beam->patch;
    const tl_frame_light *light = beam->light;
    const tl_cells topped = beam->sheet->upright || light->sun ? 0 : patch->topped & beam->lit;
    const int16_t tall = tl_top_level(light->height);
    tl_cells glowing = 0;
    for (uint32_t i = 0; i < light->edge_count && topped; i++) {
        glowing = light->edges[i].glow ? add_glow(beam, &light->edges[i], glowing) : glowing;
    }
    for (tl_cells rest = topped & ~glowing; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        beam->lit &= patch->lowest_top[cell] >= tall ? ~tl_cell_bit(cell) : UINT32_MAX;
    }
    for (uint32_t i = 0; i < light->edge_count && beam->lit; i++) {
        const tl_frame_edge *edge = &light->edges[i];
        const tl_cells cells = edge->blocks ? tl_beam_cells_in(beam, edge->box) : 0;
        if (cells) {
            tl_beam_add_wedge(beam, edge, cells);
        }
    }
    for (tl_cells rest = beam->lit & (beam->shaded | topped); rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        const tl_cells bit = tl_cell_bit(cell);
        const ptrdiff_t offset = tl_plane_offset(patch, cell);
        if (!(beam->shaded & bit)) {
            tl_plane_fill(patch, patch->raster->visibility, cell, 0);
        }
        patch->kernels->settle(patch->raster->visibility + offset,
                               topped & bit ? patch->raster->top + offset : NULL, tall,
                               glowing & bit ? patch->raster->glow + offset : NULL, patch->rows);
    }
    beam->shaded = beam->lit & (beam->shaded | topped);
}

// The view cuts a cell at its sides, and walls are known only inside it, so such a cell is never kept.
static tl_cells whole_cells(const tl_patch *patch)
{
    return tl_patch_columns(patch, patch->area.left + TL_CELL - 1, patch->area.right - (TL_CELL - 1));
}

static tl_cache_key key_of(const tl_beam *beam, int32_t cell)
{
    const tl_patch *patch = beam->patch;
    return tl_cache_key_make(beam->light->wall_key, (patch->frame->x + patch->left) / TL_CELL + cell,
                             (patch->frame->y + patch->area.top - patch->rows.first) / TL_CELL, patch->rows);
}

static void recall_or_work_out(tl_beam *beam)
{
    tl_patch *patch = beam->patch;
    tl_cache *cache = &patch->raster->cache;
    const tl_cells keepable = beam->lit & whole_cells(patch);
    tl_beam missing = *beam;
    for (tl_cells rest = keepable; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        const tl_cells bit = tl_cell_bit(cell);
        tl_cached found = tl_cache_find(cache, key_of(beam, cell),
                                        patch->raster->visibility + tl_plane_offset(patch, cell));
        missing.lit &= found == TL_CACHED_NOTHING ? UINT32_MAX : ~bit;
        beam->lit &= found == TL_CACHED_DARK ? ~bit : UINT32_MAX;
        beam->shaded |= found == TL_CACHED_PLANE ? bit : 0;
    }
    const tl_cells asked = missing.lit;
    if (!asked) {
        return;
    }
    work_out(&missing);
    beam->lit = (beam->lit & ~asked) | missing.lit;
    beam->shaded |= missing.shaded;
    for (tl_cells rest = asked & keepable; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        tl_cached kind = missing.shaded & tl_cell_bit(cell) ? TL_CACHED_PLANE : TL_CACHED_CLEAR;
        tl_cache_keep(cache, key_of(beam, cell), missing.lit & tl_cell_bit(cell) ? kind : TL_CACHED_DARK,
                      patch->raster->visibility + tl_plane_offset(patch, cell));
    }
}

void tl_beam_meet_walls(tl_beam *beam)
{
    if (!TL_WITH_WALLS || (!beam->light->edge_count && !beam->patch->topped)) {
        return;
    }
    if (beam->light->wall_key && beam->patch->raster->cache.entry_count && !beam->sheet->upright) {
        recall_or_work_out(beam);
    } else {
        work_out(beam);
    }
}
