// Where Tiled puts things on the screen. Its halves of odd sizes are rounded toward zero, and so are these.
#include "import/tiled/geometry.h"

#include <math.h>

tl_xy tl_xy_turn(tl_xy v, double degrees)
{
    if (degrees == 0) {
        return v;
    }
    double radians = fmod(degrees, 360) * (3.14159265358979323846 / 180);
    double c = cos(radians);
    double s = sin(radians);
    return (tl_xy){v.x * c - v.y * s, v.x * s + v.y * c};
}

static int64_t to_fixed(double number, double limit)
{
    return llround(fmax(-limit, fmin(number, limit)) * 65536);
}

tl_point tl_xy_to_point(tl_xy p)
{
    return (tl_point){to_fixed(p.x, 4.0 * TL_WORLD_LIMIT), to_fixed(p.y, 4.0 * TL_WORLD_LIMIT)};
}

tl_fix tl_tmx_to_fix(double number)
{
    return (tl_fix)to_fixed(number, 32767);
}

tl_vec tl_xy_to_vec(tl_xy v)
{
    return (tl_vec){tl_tmx_to_fix(v.x), tl_tmx_to_fix(v.y)};
}

tl_fix tl_tmx_to_angle(double degrees)
{
    return tl_tmx_to_fix(fmod(degrees, 360));
}

static double half(double whole)
{
    return trunc(whole / 2);
}

tl_tmx_projection tl_tmx_project_grid(const tl_grid *grid, int32_t rows)
{
    if (grid->orientation != TL_ISOMETRIC) {
        return (tl_tmx_projection){.hexagonal = grid->orientation == TL_HEXAGONAL};
    }
    double width = grid->cell_width;
    return (tl_tmx_projection){true, false, width / grid->cell_height, {half(rows * width), 0}};
}

tl_xy tl_tmx_project_step(const tl_tmx_projection *projection, tl_xy step)
{
    if (!projection->isometric) {
        return step;
    }
    return (tl_xy){(step.x - step.y) * projection->aspect / 2, (step.x + step.y) / 2};
}

// Worked out for staggered rows, and transposed for columns.
static tl_tmx_box staggered_box(const tl_grid *grid, tl_tmx_box cells)
{
    bool across = grid->stagger_x;
    double width = (across ? grid->cell_height : grid->cell_width) & ~1;
    double height = (across ? grid->cell_width : grid->cell_height) & ~1;
    double side = grid->orientation == TL_HEXAGONAL ? grid->hex_side : 0;
    double slant = half(height - side);
    cells = across ? (tl_tmx_box){cells.top, cells.left, cells.height, cells.width} : cells;
    tl_tmx_box box = {cells.left * width, cells.top * (slant + side),
                      cells.width * width + (cells.height > 1 ? width / 2 : 0),
                      cells.height * (slant + side) + slant};
    return across ? (tl_tmx_box){box.top, box.left, box.height, box.width} : box;
}

tl_tmx_box tl_tmx_cells_box(const tl_grid *grid, int32_t rows, tl_rect cells)
{
    double width = grid->cell_width;
    double height = grid->cell_height;
    tl_tmx_box c = {cells.left, cells.top, (double)cells.right - cells.left,
                    (double)cells.bottom - cells.top};
    switch (grid->orientation) {
    case TL_ORTHOGONAL:
        return (tl_tmx_box){c.left * width, c.top * height, c.width * width, c.height * height};
    case TL_ISOMETRIC:
        return (tl_tmx_box){half((c.left - c.top - c.height) * width) + half(rows * width),
                            half((c.left + c.top) * height), half((c.width + c.height) * width),
                            half((c.width + c.height) * height)};
    default:
        return staggered_box(grid, c);
    }
}

tl_xy tl_tmx_spot_point(const tl_tmx_spot *spot, tl_xy from_center)
{
    tl_xy flipped = {spot->flip_x ? -from_center.x : from_center.x,
                     spot->flip_y ? -from_center.y : from_center.y};
    return tl_xy_add(spot->center, tl_xy_turn(flipped, spot->rotation));
}

double tl_tmx_spot_direction(const tl_tmx_spot *spot, double degrees)
{
    degrees = spot->flip_x ? 180 - degrees : degrees;
    return (spot->flip_y ? -degrees : degrees) + spot->rotation;
}

void tl_tmx_spot_flip(tl_tmx_spot *spot, uint32_t cell, bool hexagonal)
{
    spot->flip_x = cell & TL_CELL_FLIP_X;
    spot->flip_y = cell & TL_CELL_FLIP_Y;
    if (hexagonal) {
        spot->rotation = (cell & TL_CELL_FLIP_DIAGONAL ? 60 : 0) + (cell & TL_CELL_TURN_120 ? 120 : 0);
    } else if (cell & TL_CELL_FLIP_DIAGONAL) {
        double shift = (spot->size.y - spot->size.x) / 2;
        spot->center = tl_xy_add(spot->center, (tl_xy){shift, shift});
        spot->rotation = 90;
        spot->flip_x = cell & TL_CELL_FLIP_Y;
        spot->flip_y = !(cell & TL_CELL_FLIP_X);
    }
}

tl_tmx_box tl_tmx_spot_box(const tl_tmx_spot *spot)
{
    tl_xy across = tl_xy_turn((tl_xy){spot->size.x, 0}, spot->rotation);
    tl_xy down = tl_xy_turn((tl_xy){0, spot->size.y}, spot->rotation);
    double width = fabs(across.x) + fabs(down.x);
    double height = fabs(across.y) + fabs(down.y);
    return (tl_tmx_box){spot->center.x - width / 2, spot->center.y - height / 2, width, height};
}
