// Cuts from faces what raised tops hide. Renderers draw faces over tops, but only within each face's box.
#include "wall/edge.h"
#include "wall/surfaces.h"

enum {
    STRETCH = 32,        // columns that are worked out together
    TOUCH = TL_ONE / 64, // an outline this near a face's base stands against it
};

typedef struct piece_list {
    tl_arena *arena;
    tl_frame_face *pieces;
    uint32_t count;
} piece_list;

static tl_coord line_at(tl_vec a, tl_vec b, tl_coord x)
{
    return tl_line_y_at((tl_point){a.x, a.y}, (tl_point){b.x, b.y}, x);
}

// The y from which a top hides a face in the column at `x`, or INT32_MAX. All that is lower shows that top,
// or a nearer face.
static tl_coord hidden_from(const tl_frame_top *top, const tl_frame_face *face, tl_coord x)
{
    const tl_coord level = line_at(face->left, face->right, x) - top->lift;
    bool inside = false; // just behind the base
    tl_coord next[2] = {INT32_MAX, INT32_MAX};
    for (uint32_t i = 0, before = top->count - 1; i < top->count; before = i++) {
        const tl_vec a = top->points[before];
        const tl_vec b = top->points[i];
        if ((a.x <= x) == (b.x <= x)) {
            continue;
        }
        const tl_coord y = line_at(a, b, x);
        if (y < level - TOUCH) {
            inside = !inside;
        } else {
            next[1] = tl_min64(next[1], tl_max64(next[0], y));
            next[0] = tl_min64(next[0], y);
        }
    }
    // An outline that ends at the base is the face's own.
    if (next[0] <= level + TOUCH && (inside || next[1] <= level + TOUCH)) {
        return inside ? next[1] : INT32_MAX;
    }
    return inside ? level : next[0];
}

// The row at which each column of `stretch` ends.
static void find_bottoms(const tl_frame *frame, const tl_frame_face *face, tl_rect stretch, int32_t *bottoms)
{
    for (int32_t x = stretch.left; x < stretch.right; x++) {
        bottoms[x - stretch.left] = stretch.bottom;
    }
    for (uint32_t i = 0; i < frame->top_count; i++) {
        const tl_frame_top *top = &frame->tops[i];
        const tl_rect shared = tl_rect_intersect(stretch, tl_rect_from_box(top->box));
        for (int32_t x = shared.left; top->lift && shared.top < shared.bottom && x < shared.right; x++) {
            const tl_coord middle = TL_COORD(x) + TL_HALF;
            if (middle < face->left.x || middle > face->right.x) {
                continue;
            }
            const tl_coord from = hidden_from(top, face, middle);
            if (from < line_at(face->left, face->right, middle)) {
                bottoms[x - stretch.left] = tl_min(bottoms[x - stretch.left], tl_ceil_px(from - TL_HALF));
            }
        }
    }
}

static void add_piece(piece_list *list, const tl_frame_face *face, tl_rect box)
{
    tl_frame_face *piece = tl_rect_is_empty(box) ? NULL : TL_PUSH(list->arena, tl_frame_face, 1);
    if (piece) {
        *piece = *face;
        piece->box = tl_box_from_rect(box);
        list->pieces = list->count++ ? list->pieces : piece;
    }
}

static void add_pieces(piece_list *list, const tl_frame *frame, const tl_frame_face *face)
{
    const tl_rect box = tl_rect_from_box(face->box);
    tl_rect piece = box;
    for (int32_t left = box.left; left < box.right; left += STRETCH) {
        const tl_rect stretch = {left, box.top, tl_min(left + STRETCH, box.right), box.bottom};
        int32_t bottoms[STRETCH];
        find_bottoms(frame, face, stretch, bottoms);
        for (int32_t x = left; x < stretch.right; x++) {
            if (bottoms[x - left] != piece.bottom) {
                add_piece(list, face, (tl_rect){piece.left, box.top, x, piece.bottom});
                piece = (tl_rect){x, box.top, box.right, bottoms[x - left]};
            }
        }
    }
    add_piece(list, face, piece);
}

void tl_faces_hide_behind_tops(tl_builder *builder)
{
    tl_frame *frame = builder->frame;
    bool raised = false;
    for (uint32_t i = 0; i < frame->top_count && !raised; i++) {
        raised = frame->tops[i].lift > 0;
    }
    if (!raised) {
        return;
    }
    piece_list list = {.arena = &builder->arena};
    for (uint32_t i = 0; i < frame->face_count; i++) {
        add_pieces(&list, frame, &frame->faces[i]);
    }
    frame->faces = list.pieces;
    frame->face_count = list.count;
}
