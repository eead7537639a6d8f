// The day's light: a sun from 6 to 18 and a moon from 18 to 6, each crossing from east to west.
#include "world/daylight.h"

#include "base/arith.h"

typedef struct key {
    tl_fix hour;
    tl_color color, sky;
} key;

static const key keys[] = {
    {TL_FIX(0), {28, 37, 62}, {28, 36, 66}},        {TL_FIX(4), {23, 30, 52}, {28, 36, 66}},
    {TL_FIX(5), {15, 20, 36}, {46, 48, 84}},        {TL_FIX(6), {0, 0, 0}, {104, 84, 108}},
    {TL_FIX(6.75), {140, 84, 46}, {104, 92, 114}},  {TL_FIX(8), {164, 134, 92}, {100, 104, 124}},
    {TL_FIX(10), {168, 154, 126}, {100, 110, 128}}, {TL_FIX(12), {170, 158, 134}, {100, 110, 128}},
    {TL_FIX(14), {170, 154, 124}, {100, 110, 128}}, {TL_FIX(16), {174, 132, 80}, {102, 102, 120}},
    {TL_FIX(17.25), {166, 78, 26}, {106, 84, 102}}, {TL_FIX(18), {0, 0, 0}, {108, 72, 96}},
    {TL_FIX(19), {15, 20, 36}, {48, 44, 82}},       {TL_FIX(20), {23, 30, 52}, {28, 36, 66}},
    {TL_FIX(24), {28, 37, 62}, {28, 36, 66}},
};

static tl_fix blend_channel(uint8_t from, uint8_t to, tl_fix share)
{
    return (from * TL_ONE + (to - from) * share + 127) / 255;
}

static tl_rgb blend(tl_color from, tl_color to, tl_fix share)
{
    return (tl_rgb){blend_channel(from.r, to.r, share), blend_channel(from.g, to.g, share),
                    blend_channel(from.b, to.b, share)};
}

tl_fine_daylight tl_fine_daylight_at(tl_fix hour)
{
    hour = (hour % TL_FIX(24) + TL_FIX(24)) % TL_FIX(24);
    const key *to = &keys[1];
    while (to->hour <= hour) {
        to++;
    }
    const key *from = to - 1;
    tl_fix share = tl_fix_div(hour - from->hour, to->hour - from->hour);
    tl_fix since_rising = (hour + TL_FIX(6)) % TL_FIX(12) * 15;
    return (tl_fine_daylight){.direction = TL_FIX(180) + since_rising,
                              .altitude = tl_fix_sin(since_rising),
                              .color = blend(from->color, to->color, share),
                              .sky = blend(from->sky, to->sky, share)};
}

static tl_color to_bytes(tl_rgb light)
{
    return (tl_color){(uint8_t)tl_mul64(light.r, 255), (uint8_t)tl_mul64(light.g, 255),
                      (uint8_t)tl_mul64(light.b, 255)};
}

tl_daylight tl_daylight_at(tl_fix hour)
{
    tl_fine_daylight fine = tl_fine_daylight_at(hour);
    return (tl_daylight){fine.direction, fine.altitude, to_bytes(fine.color), to_bytes(fine.sky)};
}
