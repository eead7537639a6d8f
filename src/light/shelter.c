// The full shadows of a few long, tall edges, in which a light need meet nothing more.
#include "light/shelter.h"

enum {
    SHORTEST_SHIELD = 24 * TL_ONE,
    SPARE_SPREAD = TL_ONE / 64,
};

static void set_side(tl_shield *shield, int side, tl_vec normal, tl_vec through)
{
    shield->normals[side] = normal;
    shield->offsets[side] = tl_saturate(tl_vec_dot(normal, through) + TL_SHADOW_SMOOTHING);
}

void tl_shelter_add(tl_shelter *shelter, const tl_source *source, const tl_segment *segment)
{
    const tl_extent box = tl_extent_of_segment(segment);
    if (shelter->count == TL_SHELTER_SHIELDS || tl_source_is_above(source, segment) ||
        tl_max64(box.right - box.left, box.bottom - box.top) < SHORTEST_SHIELD ||
        tl_source_side(source, segment) <= 0 || tl_shelter_hides(shelter, &box, segment->height)) {
        return;
    }
    tl_shield *shield = &shelter->shields[shelter->count++];
    const tl_vec along = tl_vec_unit(tl_vec_sub(segment->b, segment->a));
    shield->height = segment->height;
    set_side(shield, 0, (tl_vec){along.y, -along.x}, segment->a);
    // The other two sides are the inner rims of the corners' penumbras.
    for (int end = 0; end < 2; end++) {
        tl_fix distance;
        const tl_frame_corner corner = tl_source_corner(source, end ? segment->b : segment->a, &distance);
        const tl_vec inward = end ? tl_vec_negate(tl_vec_right(corner.ray)) : tl_vec_right(corner.ray);
        set_side(shield, 1 + end, tl_vec_sub(inward, tl_vec_scale(corner.ray, corner.spread + SPARE_SPREAD)),
                 corner.at);
    }
}

static bool is_past(const tl_shield *shield, int side, const tl_extent *box)
{
    const tl_vec n = shield->normals[side];
    return n.x * (n.x > 0 ? box->left : box->right) + n.y * (n.y > 0 ? box->top : box->bottom) >=
           (int64_t)shield->offsets[side] * TL_ONE;
}

// A ray that clears a wall as high as its light is rising, so it clears all that is no taller behind it.
bool tl_shelter_hides(const tl_shelter *shelter, const tl_extent *box, tl_fix height)
{
    for (const tl_shield *shield = shelter->shields; shield < shelter->shields + shelter->count; shield++) {
        if (is_past(shield, 0, box) && is_past(shield, 1, box) && is_past(shield, 2, box) &&
            shield->height >= height) {
            return true;
        }
    }
    return false;
}
