// Height curves from the alpha of a tile's art.
#include "base/arith.h"
#include "frame/image.h"

// A tile's art as lines of pixels: its columns, or its rows.
typedef struct art_lines {
    const tl_tile *tile;
    bool rows;
    int32_t count, length;
    int32_t samples; ///< in the curve that runs across them
} art_lines;

static art_lines lines_of(const tl_tile *tile, bool rows)
{
    int32_t count = rows ? tl_tile_height(tile) : tl_tile_width(tile);
    // More samples than lines would draw each pixel as a stair.
    return (art_lines){tile, rows, count, rows ? tl_tile_width(tile) : tl_tile_height(tile),
                       tl_clamp(count, 2, TL_TRACE_SAMPLES)};
}

static uint32_t alpha_at(const art_lines *art, int32_t line, int32_t along)
{
    const tl_tile *tile = art->tile;
    int32_t x = tile->x + (art->rows ? along : line);
    int32_t y = tile->y + (art->rows ? line : along);
    return tl_image_pixel(tile->image, x, y) >> 24;
}

// The mean of the summed alphas of the lines under a sample, each by its share of the sample's width.
static uint32_t thickness_at(const art_lines *art, int32_t sample)
{
    int32_t start = sample * art->count;
    int32_t end = start + art->count;
    int64_t sum = 0;
    for (int32_t line = start / art->samples; line * art->samples < end; line++) {
        int64_t share = tl_min(end, (line + 1) * art->samples) - tl_max(start, line * art->samples);
        for (int32_t along = 0; along < art->length; along++) {
            sum += share * alpha_at(art, line, along);
        }
    }
    return (uint32_t)(sum / art->count);
}

static tl_curve trace_from_above(uint8_t *heights, art_lines art)
{
    uint32_t thickness[TL_TRACE_SAMPLES + 2] = {0};
    for (int32_t i = 0; i < art.samples; i++) {
        thickness[i + 1] = thickness_at(&art, i);
    }
    // Smoothing stops at the art's edges, so that a shadow is as wide as its art and a box stays flat.
    uint32_t before = 0;
    uint32_t thickest = 1;
    for (int32_t i = 1; i <= art.samples; i++) {
        uint32_t here = thickness[i];
        uint32_t after = thickness[i + 1];
        thickness[i] = before && here && after ? before + 2 * here + after : 4 * here;
        thickest = thickness[i] > thickest ? thickness[i] : thickest;
        before = here;
    }
    // A body has shoulders: heights in plain proportion would give a figure the shadow of a spike.
    for (int32_t i = 0; i < art.samples; i++) {
        tl_fix share = (tl_fix)((uint64_t)thickness[i + 1] * TL_ONE / thickest);
        heights[i] = (uint8_t)tl_mul64(tl_fix_sqrt(share), 255);
    }
    return (tl_curve){.upper = heights, .count = (uint16_t)art.samples};
}

// The alpha above which a pixel is part of the body: half the greatest, so that a ghost has one too.
static uint32_t body_threshold(const art_lines *art)
{
    uint32_t greatest = 0;
    for (int32_t line = 0; line < art->count && greatest < 255; line++) {
        for (int32_t along = 0; along < art->length; along++) {
            uint32_t alpha = alpha_at(art, line, along);
            greatest = alpha > greatest ? alpha : greatest;
        }
    }
    return greatest / 2;
}

// The body's top and underside in the columns whose centres are under a sample. Both are 0 if it is empty.
static void measure_body(const art_lines *art, int32_t sample, uint32_t threshold, uint8_t *upper,
                         uint8_t *lower)
{
    int32_t first = tl_min((sample * art->count + art->samples / 2) / art->samples, art->count - 1);
    int32_t end = ((sample + 1) * art->count + art->samples / 2) / art->samples;
    int32_t top = 0;
    int32_t underside = art->length;
    for (int32_t line = first; line < end; line++) {
        for (int32_t along = 0; along < art->length; along++) {
            if (alpha_at(art, line, along) > threshold) {
                top = tl_max(top, art->length - along);
                underside = tl_min(underside, art->length - along - 1);
            }
        }
    }
    *upper = (uint8_t)(top ? tl_max((top * 255 + art->length / 2) / art->length, 1) : 0);
    *lower = (uint8_t)(top ? tl_min((underside * 255 + art->length / 2) / art->length, *upper - 1) : 0);
}

// In a three-quarter view a round base curves up the picture though it rests on the floor, and art often
// stops short of its tile's edge. So only what is clear of the body's lowest quarter overhangs, and only a
// space between its feet is a gap. A body that is itself a quarter of the tile up is flying.
// Returns how far up the picture the middle of the base is.
static int32_t settle(const uint8_t *upper, uint8_t *lower, int32_t count)
{
    int32_t sole = 255;
    int32_t crown = 0;
    for (int32_t i = 0; i < count; i++) {
        sole = upper[i] ? tl_min(sole, lower[i]) : sole;
        crown = tl_max(crown, upper[i]);
    }
    if (sole > 255 / 4) {
        return 0;
    }
    const int32_t ankle = sole + (crown - sole) / 16;
    const int32_t knee = sole + (crown - sole) / 4;
    int32_t first_foot = count;
    int32_t last_foot = 0;
    for (int32_t i = 0; i < count; i++) {
        if (upper[i] && lower[i] <= ankle) {
            first_foot = tl_min(first_foot, i);
            last_foot = i;
        }
    }
    int32_t rise = 0;
    int32_t resting = 0;
    for (int32_t i = 0; i < count; i++) {
        if (upper[i] && (lower[i] <= ankle || i < first_foot || i > last_foot)) {
            rise += lower[i] <= knee ? lower[i] - sole : 0;
            resting += lower[i] <= knee;
            lower[i] = (uint8_t)tl_clamp(2 * (lower[i] - knee), 0, lower[i]);
        }
    }
    // The front of an ellipse is, on average, about a quarter of the way to its middle.
    return resting ? tl_min(sole + 4 * rise / resting, knee) : 0;
}

static bool overhangs(const tl_curve *curve, int32_t sample)
{
    return sample >= 0 && sample < curve->count && curve->upper[sample] && curve->lower[sample];
}

static tl_outline trace_upright(uint8_t *upper, uint8_t *lower, art_lines art)
{
    uint32_t threshold = body_threshold(&art);
    tl_curve curve = {upper, lower, (uint16_t)art.samples};
    bool has_gap = false;
    for (int32_t i = 0; i < art.samples; i++) {
        measure_body(&art, i, threshold, &upper[i], &lower[i]);
    }
    const int32_t base = settle(upper, lower, art.samples);
    // Past the end of an outstretched arm the top falls to 0. An underside that fell with it would join the
    // hand to the floor; one that rises crosses the top at the hand's own height.
    for (int32_t i = 0; i < art.samples; i++) {
        has_gap |= lower[i] > 0;
        if (!upper[i] && (overhangs(&curve, i - 1) || overhangs(&curve, i + 1))) {
            lower[i] = 255;
        }
    }
    curve.lower = has_gap ? lower : NULL;
    // An upright caster is as deep as its art is wide.
    return (tl_outline){curve, curve, (uint8_t)tl_min(base * art.length / art.count, 255)};
}

const tl_outline *tl_outline_trace(tl_traced_outline *traced, const tl_tile *tile, bool upright)
{
    *traced = (tl_traced_outline){0};
    tl_outline *outline = &traced->outline;
    if (!tile || !tile->image || tl_tile_fault(tile)) {
        return outline;
    }
    if (upright) {
        *outline = trace_upright(traced->samples[0], traced->samples[1], lines_of(tile, false));
    } else {
        outline->a = trace_from_above(traced->samples[0], lines_of(tile, false));
        outline->b = trace_from_above(traced->samples[1], lines_of(tile, true));
    }
    return outline;
}
