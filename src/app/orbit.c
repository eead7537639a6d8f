// Turns input into the moves of an orbit camera.
#include <math.h>

#include "tallow/app.h"

#define DEGREES_PER_VIEW 240.0F // for a drag from the top to the bottom
#define DEGREES_PER_STEP 2.0F
#define ZOOM_PER_NOTCH 1.15F
#define NOTCHES_PER_STEP 0.15F
#define STEEPEST 89.0F
#define RADIANS (3.14159265F / 180)

// The camera of tl_scene_stage sees this much, from bottom to top, at a distance of 1.
#define SEEN 0.63F

// In the camera's own plane.
static void slide(tl_orbit *orbit, float right, float up)
{
    const float yaw = orbit->yaw * RADIANS, pitch = orbit->pitch * RADIANS;
    tl_vec3 *center = &orbit->subject.center;
    center->x += right * cosf(yaw) - up * sinf(pitch) * sinf(yaw);
    center->y += up * cosf(pitch);
    center->z -= right * sinf(yaw) + up * sinf(pitch) * cosf(yaw);
}

// It stops at these limits, but does not pull in a camera that was already beyond them.
static void zoom(tl_orbit *orbit, float notches)
{
    const float nearest = fminf(orbit->subject.radius / 20, orbit->distance);
    const float farthest = fmaxf(orbit->subject.radius * 50, orbit->distance);
    orbit->distance = fminf(fmaxf(orbit->distance * powf(ZOOM_PER_NOTCH, -notches), nearest), farthest);
}

bool tl_app_steer_orbit(const tl_app *app, tl_orbit *orbit)
{
    const tl_pointer pointer = tl_app_pointer(app);
    const tl_vec movement = tl_app_movement(app);
    const int in = tl_app_held(app, '=') || tl_app_held(app, '+') || tl_app_held(app, TL_PAD_RIGHT_SHOULDER);
    const int out = tl_app_held(app, '-') || tl_app_held(app, TL_PAD_LEFT_SHOULDER);
    const float notches = pointer.wheel + (float)(in - out) * NOTCHES_PER_STEP;
    const float height = (float)tl_app_view(app).height;
    float across = pointer.drag_x / height, down = pointer.drag_y / height;
    if (!orbit || (across == 0 && down == 0 && notches == 0 && !movement.x && !movement.y)) {
        return false;
    }
    if (tl_app_held(app, TL_MOUSE_RIGHT) || tl_app_held(app, TL_MOUSE_MIDDLE)) {
        slide(orbit, -across * SEEN * orbit->distance, down * SEEN * orbit->distance);
        across = down = 0;
    }
    const float yaw = (float)movement.x / TL_FIX(1) * DEGREES_PER_STEP - across * DEGREES_PER_VIEW;
    const float pitch = down * DEGREES_PER_VIEW - (float)movement.y / TL_FIX(1) * DEGREES_PER_STEP;
    orbit->yaw = remainderf(orbit->yaw + yaw, 360);
    orbit->pitch = fminf(fmaxf(orbit->pitch + pitch, -STEEPEST), STEEPEST);
    zoom(orbit, notches);
    return true;
}
