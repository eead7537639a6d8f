// Draws a run's tiles: their lit colours, or their normals.
#include "gles/es1/stamp.h"

#include "frame/image.h"

typedef enum pass {
    ART,
    EMISSIVE_MAP,
    EMISSION,
    NORMALS,
    // A flipped or turned tile's normals turn with it: its red and its green are each a dot product.
    TURNED_RED,
    TURNED_GREEN,
    TURNED_BLUE,
} pass;

typedef struct stamp {
    const tl_frame_run *run;
    const tl_tile *tile;
    tl_frame_quad quad;
    tl_rect area; // in the image
} stamp;

static tl_vec screen_size(const tl_frame_tile *placed)
{
    const tl_fix width = TL_FIX(tl_tile_width(placed->tile)), height = TL_FIX(tl_tile_height(placed->tile));
    return placed->flips & TL_FLIP_DIAGONAL ? (tl_vec){height, width} : (tl_vec){width, height};
}

static tl_frame_quad quad_of(const tl_frame_tile *placed)
{
    const tl_vec size = screen_size(placed);
    const bool flip_x = placed->flips & TL_FLIP_X, flip_y = placed->flips & TL_FLIP_Y;
    const tl_vec corner = {tl_saturate(TL_COORD(placed->x) + (flip_x ? size.x : 0)),
                           tl_saturate(TL_COORD(placed->y) + (flip_y ? size.y : 0))};
    const tl_vec right = {flip_x ? -size.x : size.x, 0}, down = {0, flip_y ? -size.y : size.y};
    return placed->flips & TL_FLIP_DIAGONAL ? (tl_frame_quad){corner, down, right, false}
                                            : (tl_frame_quad){corner, right, down, false};
}

static bool takes_part(const tl_frame_run *run, const tl_frame_tile *placed, pass which)
{
    const tl_image *image = placed->tile->image;
    const bool turned = image->normals && (run->quad || placed->flips);
    switch (which) {
    case ART:
        return true;
    case EMISSIVE_MAP:
        return image->emissive;
    case EMISSION:
        return placed->tile->emission;
    default:
        return turned != (which == NORMALS);
    }
}

static tl_es1_color premultiplied(uint32_t tint, uint32_t strength)
{
    const uint32_t scale = (tint >> 24) * strength;
    return (tl_es1_color){(uint8_t)(((tint >> 16 & 0xFF) * scale + 32512) / 65025),
                          (uint8_t)(((tint >> 8 & 0xFF) * scale + 32512) / 65025),
                          (uint8_t)(((tint & 0xFF) * scale + 32512) / 65025), (uint8_t)(tint >> 24)};
}

// The vector whose dot product with a normal, its blue at 1, is one channel of that normal turned. Green
// points up the screen, against y.
static tl_es1_color turning(const stamp *s, bool green)
{
    const tl_vec x = tl_vec_unit(s->quad.across), y = tl_vec_unit(s->quad.down);
    return (tl_es1_color){tl_es1_byte(TL_HALF + (green ? -x.y : x.x) / 4),
                          tl_es1_byte(TL_HALF + (green ? y.y : -y.x) / 4), tl_es1_byte(TL_HALF + TL_ONE / 4),
                          (uint8_t)(s->run->tint >> 24)};
}

static tl_es1_color color_of(const stamp *s, pass which)
{
    if (which == TURNED_RED || which == TURNED_GREEN) {
        return turning(s, which == TURNED_GREEN);
    }
    return premultiplied(s->run->tint, which == EMISSION ? s->tile->emission : 255);
}

static tl_es1_pen pen_of(pass which, GLuint art, GLuint other)
{
    switch (which) {
    case ART:
        return (tl_es1_pen){
            {art, other}, {TL_ES1_MULTIPLY, TL_ES1_TINT_TWICE}, TL_ES1_OVER, .channels = TL_ES1_RGBA};
    case EMISSIVE_MAP:
        return (tl_es1_pen){
            {other, art}, {TL_ES1_MULTIPLY, TL_ES1_MASK_COLOR}, TL_ES1_ADD, .channels = TL_ES1_RGB};
    case EMISSION:
        return (tl_es1_pen){.textures[0] = art, .blend = TL_ES1_ADD, .channels = TL_ES1_RGB};
    case TURNED_RED:
    case TURNED_GREEN:
        return (tl_es1_pen){{other, art},
                            {TL_ES1_FULL_BLUE, TL_ES1_DOT_MASK},
                            TL_ES1_MIX,
                            .channels = which == TURNED_RED ? TL_ES1_RED : TL_ES1_GREEN};
    default:
        return (tl_es1_pen){{other, art},
                            {TL_ES1_TAKE_COLOR, TL_ES1_MASK_ALPHA},
                            TL_ES1_MIX,
                            .channels = which == NORMALS ? TL_ES1_RGB : TL_ES1_BLUE};
    }
}

// A pixel's centre that is on the border of two texels takes the second, as on the CPU.
static tl_fix texel_coord(const stamp *s, int32_t texel, int32_t first, int32_t end)
{
    const int64_t nudge = s->run->quad && !s->quad.smooth ? TL_ONE / 512 : 0;
    return (tl_fix)((TL_COORD(texel - first) + nudge + (nudge ? end - first - 1 : 0)) / (end - first));
}

static void add_piece(tl_es1 *es1, const stamp *s, const tl_gles_piece *piece, pass which)
{
    const tl_frame_quad *quad = &s->quad;
    const int32_t width = s->area.right - s->area.left, height = s->area.bottom - s->area.top;
    tl_es1_vertex v = {.color = color_of(s, which)};
    for (int corner = 0; corner < 4; corner++) {
        const int32_t x = corner & 2 ? piece->area.right : piece->area.left;
        const int32_t y = corner & 1 ? piece->area.bottom : piece->area.top;
        const int64_t across = x - s->area.left, down = y - s->area.top;
        v.at = (tl_vec){
            tl_saturate(quad->corner.x + quad->across.x * across / width + quad->down.x * down / height),
            tl_saturate(quad->corner.y + quad->across.y * across / width + quad->down.y * down / height)};
        v.coords[0] = (tl_es1_coord){.s = texel_coord(s, x, piece->extent.left, piece->extent.right),
                                     .t = texel_coord(s, y, piece->extent.top, piece->extent.bottom),
                                     .q = TL_ONE};
        v.coords[1] = which == ART ? tl_es1_pane_coord(es1, v.at) : v.coords[0];
        tl_es1_add(es1, &v);
    }
}

// The edge of a quad may stray past its last texel, so it must have no neighbours there.
static tl_gles_use use_of(const tl_frame_run *run)
{
    if (!run->quad) {
        return TL_GLES_CRISP;
    }
    return run->quad->smooth ? TL_GLES_SMOOTH : TL_GLES_CUT_OUT;
}

static void draw_tile(tl_es1 *es1, const tl_frame_run *run, const tl_frame_tile *placed, pass which,
                      GLuint light)
{
    const tl_tile *tile = placed->tile;
    const stamp s = {run,
                     tile,
                     run->quad ? *run->quad : quad_of(placed),
                     {tile->x, tile->y, tile->x + tl_tile_width(tile), tile->y + tl_tile_height(tile)}};
    tl_gles_pieces art = {.image = tile->image, .use = use_of(run), .area = s.area};
    tl_gles_pieces companion = art;
    companion.image = which == EMISSIVE_MAP ? tile->image->emissive : NULL;
    tl_gles_piece piece, other = {.texture = light};
    if (which >= NORMALS) {
        companion.image = tile->image->normals;
        companion.use = run->quad ? TL_GLES_SMOOTH_VECTORS : TL_GLES_VECTORS;
        other.texture = tl_es1_table_texture(es1, TL_ES1_FLAT_NORMAL);
    }
    while (tl_gles_next_piece(es1->gles, &art, &piece) &&
           (!companion.image || tl_gles_next_piece(es1->gles, &companion, &other))) {
        const tl_es1_pen pen = pen_of(which, piece.texture, other.texture);
        tl_es1_begin(es1, &pen);
        add_piece(es1, &s, &piece, which);
    }
}

// The end of the tiles from `first` that lie side by side, so that they can share each pass.
static uint32_t end_of_group(const tl_frame_run *run, uint32_t first)
{
    int32_t left = INT32_MAX, right = INT32_MIN;
    uint32_t i = first;
    for (; i < run->tile_count; i++) {
        const int32_t x = run->tiles[i].x, end = x + tl_floor_px(screen_size(&run->tiles[i]).x);
        if (x < right && end > left) {
            break;
        }
        left = tl_min(left, x);
        right = tl_max(right, end);
    }
    return i;
}

static void draw_passes(tl_es1 *es1, const tl_frame_run *run, pass first_pass, pass last_pass, GLuint light)
{
    for (uint32_t first = 0, end = 0; first < run->tile_count; first = end) {
        end = end_of_group(run, first);
        for (pass which = first_pass; which <= last_pass; which++) {
            for (uint32_t i = first; i < end; i++) {
                if (takes_part(run, &run->tiles[i], which)) {
                    draw_tile(es1, run, &run->tiles[i], which, light);
                }
            }
        }
    }
}

void tl_es1_stamp_colors(tl_es1 *es1, const tl_frame_run *run, GLuint light)
{
    draw_passes(es1, run, ART, light ? EMISSION : ART, light);
}

void tl_es1_stamp_normals(tl_es1 *es1, const tl_frame_run *run)
{
    draw_passes(es1, run, NORMALS, TURNED_BLUE, 0);
}
