// A white floor on which to try one thing at a time, and to hold the picture to an equation.
#ifndef TL_TESTS_LAB_H
#define TL_TESTS_LAB_H

#include "support/picture.h"

enum {
    LAB = 160
};

static const tl_view lab_view = {.width = LAB, .height = LAB};
static tl_world *world;
static uint32_t shot[LAB * LAB];

static inline int close_lab(void **state)
{
    (void)state;
    tl_world_destroy(world);
    world = NULL;
    return 0;
}

/// Starts an empty world, whose floor is white unless the look has a background.
static inline void open_lab(tl_look look)
{
    close_lab(NULL);
    if (!(look.background.r | look.background.g | look.background.b)) {
        look.background = (tl_color){255, 255, 255};
    }
    world = tl_world_create(&(tl_world_desc){.lights = 256, .look = look});
    assert_non_null(world);
}

static inline tl_light add_light(tl_light_desc desc)
{
    const tl_light light = tl_light_add(world, &desc);
    assert_int_not_equal(light.id, 0);
    return light;
}

/// A light that gives exactly 1 all over the lab, so that a pixel shows its visibility.
static inline tl_light_desc flood(double x, double y, double height)
{
    return (tl_light_desc){.position = to_point(x, y),
                           .radius = TL_FIX(600),
                           .height = to_fix(height),
                           .falloff = TL_FALLOFF_NONE};
}

/// A wall from its top left corner to its bottom right. A height of 0 is endless.
static inline tl_wall add_box(double left, double top, double right, double bottom, double height)
{
    const tl_wall wall =
        tl_wall_add(world, &(tl_wall_desc){.position = to_point((left + right) / 2, (top + bottom) / 2),
                                           .width = to_fix(right - left),
                                           .depth = to_fix(bottom - top),
                                           .solid.height = to_fix(height)});
    assert_int_not_equal(wall.id, 0);
    return wall;
}

static inline void shoot(void)
{
    draw_view(world, &lab_view, NULL, shot);
}

/// A pixel's green, from 0 to 255.
static inline int level(int x, int y)
{
    return channel_of(shot[y * LAB + x], 1);
}

static inline uint32_t color_at(int x, int y)
{
    return shot[y * LAB + x] & 0xFFFFFF;
}

static inline double unit(double value)
{
    return fmax(0, fmin(value, 1));
}

/// The level that a point should have, or NAN where the test does not care.
typedef double (*equation)(double x, double y);

static inline bool is_between_neighbours(equation expected, double x, double y, int found, double tolerance)
{
    double least = INFINITY;
    double most = -INFINITY;
    for (int row = -4; row <= 4; row++) {
        for (int column = -4; column <= 4; column++) {
            const double near = expected(x + column * 0.5, y + row * 0.5);
            if (isnan(near)) {
                return true;
            }
            least = fmin(least, near);
            most = fmax(most, near);
        }
    }
    return found >= least - tolerance && found <= most + tolerance;
}

/// Draws the lab. Every pixel must follow the equation, but for a few on edges, which may have any level that
/// it gives within two pixels.
#define assert_drawn(expected, tolerance) check_drawn(expected, tolerance, __FILE__, __LINE__)

static inline void check_drawn(equation expected, double tolerance, const char *file, int line)
{
    int excused = 0;
    shoot();
    for (int y = 0; y < LAB; y++) {
        for (int x = 0; x < LAB; x++) {
            const double wanted = expected(x + 0.5, y + 0.5);
            if (fabs(level(x, y) - wanted) > tolerance &&
                (++excused > LAB * LAB / 20 ||
                 !is_between_neighbours(expected, x + 0.5, y + 0.5, level(x, y), tolerance))) {
                print_error("pixel (%d, %d) is %d, not %.1f; %d are off\n", x, y, level(x, y), wanted,
                            excused);
                _fail(file, line);
            }
        }
    }
}

#endif
