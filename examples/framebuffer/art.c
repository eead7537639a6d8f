// A camp fire in a ring of standing stones, drawn straight into RGB565.
#include "art.h"

const stone stones[STONE_COUNT] = {{82, 6, 11},   {62, 52, 8},    {14, 76, 10}, {-42, 66, 9}, {-78, 24, 11},
                                   {-74, -30, 8}, {-38, -66, 11}, {18, -74, 9}, {64, -46, 10}};

// From 0 to 255.
static int32_t grain(int32_t x, int32_t y)
{
    uint32_t bits = (uint32_t)x * 374761393U + (uint32_t)y * 668265263U;
    bits = (bits ^ bits >> 13) * 1274126177U;
    return (int32_t)(bits >> 24);
}

// The same, in smooth patches 16 pixels wide.
static int32_t patches(int32_t x, int32_t y)
{
    const int32_t u = x & 15;
    const int32_t v = y & 15;
    const int32_t top = grain(x - u, y - v) * (16 - u) + grain(x - u + 16, y - v) * u;
    const int32_t bottom = grain(x - u, y - v + 16) * (16 - u) + grain(x - u + 16, y - v + 16) * u;
    return (top * (16 - v) + bottom * v) / 256;
}

// `color` is 0xRRGGBB, and a `shade` of 256 leaves it as it is.
static void plot(const screen *display, int32_t x, int32_t y, int32_t color, int32_t shade)
{
    x += display->width / 2;
    y += display->height / 2;
    if (x >= 0 && x < display->width && y >= 0 && y < display->height) {
        display->pixels[y * display->width + x] =
            (uint16_t)((color >> 16) * shade >> 11 << 11 | (color >> 8 & 255) * shade >> 10 << 5 |
                       (color & 255) * shade >> 11);
    }
}

// A ball, darker toward its rim, and mottled by `rough` parts in 256.
static void draw_ball(const screen *display, stone ball, int32_t color, int32_t rough)
{
    const int32_t r = ball.radius;
    for (int32_t y = -r; y < r; y++) {
        for (int32_t x = -r; x < r; x++) {
            const int32_t out = ((2 * x + 1) * (2 * x + 1) + (2 * y + 1) * (2 * y + 1)) * 64 / (r * r);
            const int32_t mottle = (grain(x, y) + 2 * patches(4 * x + 9 * r, 4 * y)) * rough / 768;
            if (out < 256) {
                plot(display, ball.x + x, ball.y + y, color, 256 - out * out / 640 - mottle);
            }
        }
    }
}

void draw_ground(const screen *display)
{
    for (int32_t y = -display->height / 2; y <= display->height / 2; y++) {
        for (int32_t x = -display->width / 2; x <= display->width / 2; x++) {
            const int32_t blade = grain(x, (y + grain(x, 0) + 4096) / 3);
            const bool trodden = x * x + y * y < 400 + 12 * patches(x, y) + 5 * blade;
            const int32_t grass = grain(y, x) == 0 ? 0xE8E0B0 : 0x68945C;
            plot(display, x, y, trodden ? 0x807868 : grass,
                 trodden ? 200 + grain(x, y) / 8 + patches(3 * x, 3 * y) / 11
                         : 150 + blade / 5 + patches(x + 70, y) / 5);
        }
    }
    for (int i = 0; i < STONE_COUNT; i++) {
        draw_ball(display, stones[i], 0xB8C4CC, 110);
        draw_ball(display, (stone){stones[i].x / 7, stones[i].y / 7, 3}, 0x888080, 60);
    }
    draw_ball(display, (stone){0, 0, 8}, 0x402418, 160);
}

void draw_wanderer(const screen *display, int32_t x, int32_t y)
{
    draw_ball(display, (stone){x, y, 7}, 0xB03830, 30);
    draw_ball(display, (stone){x, y - 1, 4}, 0xE0B880, 30);
}

void draw_flames(const screen *display)
{
    static const int32_t colors[] = {0xF06018, 0xFFA830, 0xFFF0B0};
    const int32_t moment = (int32_t)(display->microseconds / 90000 % 1000);
    for (int32_t i = 0; i < 12; i++) {
        const int32_t reach = 3 - i / 4;
        const stone tongue = {grain(i, moment) % (2 * reach + 1) - reach, -grain(moment, i) % (2 * reach + 1),
                              reach + 2};
        draw_ball(display, tongue, colors[i / 4], 0);
    }
}
