// Where a small view goes in a window, so that its pixels stay square and crisp.
#include "app/layout.h"

#include "tallow/view.h"

int32_t tl_layout_scale(tl_extent wanted, tl_extent room)
{
    int32_t across = room.width / wanted.width, down = room.height / wanted.height;
    int32_t scale = across < down ? across : down;
    return scale > 1 ? scale : 1;
}

static int32_t cover(int32_t length, int32_t scale)
{
    int32_t pixels = length > 0 ? (length + scale - 1) / scale : 1;
    return pixels < TL_VIEW_MAX ? pixels : TL_VIEW_MAX;
}

tl_layout tl_layout_fit(tl_extent wanted, tl_extent window, bool fixed)
{
    int32_t scale = tl_layout_scale(wanted, window);
    tl_extent view = fixed ? wanted : (tl_extent){cover(window.width, scale), cover(window.height, scale)};
    int32_t left = (window.width - view.width * scale) / 2, top = (window.height - view.height * scale) / 2;
    return (tl_layout){view, {left, top, left + view.width * scale, top + view.height * scale}};
}

tl_layout tl_layout_fill(tl_extent wanted, tl_extent window, bool fixed)
{
    int64_t width = (int64_t)window.height * wanted.width / wanted.height;
    int64_t height = (int64_t)window.width * wanted.height / wanted.width;
    tl_extent view = {cover(fixed && width < window.width ? (int32_t)width : window.width, 1),
                      cover(fixed && height < window.height ? (int32_t)height : window.height, 1)};
    int32_t left = (window.width - view.width) / 2, top = (window.height - view.height) / 2;
    return (tl_layout){view, {left, top, left + view.width, top + view.height}};
}
