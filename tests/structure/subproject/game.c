// Links the core alone, and prints the brightness beneath a light.
#include <stdio.h>

#include <tallow/tallow.h>

int main(void)
{
    tl_world *world = tl_world_create(NULL);
    tl_light_add(world, &(tl_light_desc){.position = tl_px(10, 10), .intensity = TL_FIX(0.5)});
    printf("%.1f\n", tl_world_brightness(world, tl_px(10, 10)) / 65536.0);
    tl_world_destroy(world);
    return 0;
}
