// A window with input and a main loop, or the same frames drawn to a PNG with no display (tallow::app).
// A game that has a loop and a window of its own needs none of this.
#ifndef TALLOW_APP_H
#define TALLOW_APP_H

#include "tallow/light.h"
#include "tallow/raster.h"
#include "tallow/scene.h"
#include "tallow/tilemap.h"

#ifdef __cplusplus
extern "C" {
#endif

/// A running program, as its callbacks see it.
typedef struct tl_app tl_app;

/// Time passes in steps of one length, whatever the display's rate.
#define TL_APP_STEPS_PER_SECOND 60

#define TL_APP_THREADS_MAX 64

typedef enum tl_backend {
    TL_BACKEND_SOFT, ///< the CPU renderer
    TL_BACKEND_GLES2,
    TL_BACKEND_GLES1,
} tl_backend;

/// What a command line can choose.
typedef struct tl_app_options {
    tl_backend backend;    ///< --backend (soft)
    int32_t width, height; ///< --size: the view, which a window enlarges by a whole factor (640 by 360)
    tl_time time;          ///< --time: the moment of the first step
    int32_t frames;        ///< --frames: stop after this many, of one step each (a picture: 1; else never)
    int32_t threads;       ///< --threads: how many draw, up to TL_APP_THREADS_MAX (1)
    const char *output;    ///< -o: open no window, and write the last frame to this PNG
} tl_app_options;

typedef struct tl_app_desc {
    const char *title; ///< of the window ("Tallow")
    const char *help;  ///< what --help says above the options, such as the keys (nothing)
    tl_app_options options;
    /// A window of another shape gets black bars (the view grows or shrinks to fill it).
    bool fixed_size;
    /// It calls tl_app_draw_scene, so `options.backend` must be TL_BACKEND_GLES2. The view has the window's
    /// full resolution, and edges are smooth where the driver can.
    bool three_d;
    /// The PNG to write when there is no display (that is an error).
    const char *fallback_output;
    /// Moves the game on by one step. It is called at least once before each `draw` (nothing moves).
    void (*step)(tl_app *app, void *user);
    /// Calls tl_app_draw or tl_app_draw_scene, once.
    void (*draw)(tl_app *app, void *user);
    void *user;
    /// Hears once of each feature of a frame that the back end cannot draw (tl_app_main prints it).
    void (*warn)(const char *message);
} tl_app_desc;

/// A whole main(): reads the options over those in `desc`, runs, and returns the exit status, which is 0,
/// 1 for a failure or 2 for wrong usage. It is the one function in Tallow that prints: help, errors,
/// warnings, and where the picture went when there was no display.
int tl_app_main(const tl_app_desc *desc, int argc, char **argv);

/// For a program with arguments of its own: takes the options above out of `argv` and lowers `*argc`.
/// All else stays in order, --help included. A bad value gives TL_ERROR_INVALID.
tl_status tl_app_parse(tl_app_options *options, int *argc, char **argv, tl_error *error);

/// Runs until the window is closed, the frames are drawn or something fails. `error` may be NULL, here and
/// below. Escape closes the window, and F11 or Alt+Enter fills the screen. Steady frames allocate nothing.
tl_status tl_app_run(const tl_app_desc *desc, tl_error *error);

/// Ends the run after this frame.
void tl_app_quit(tl_app *app);

/// The moment of this step: pass it to tl_world_set_time or tl_scene_set_time.
tl_time tl_app_time(const tl_app *app);

/// A view of the size to draw now, at the world's origin: pass it to tl_view_follow.
tl_view tl_app_view(const tl_app *app);

/// Builds a frame of `view`, which has the size of tl_app_view, and draws it. A failure ends the run.
void tl_app_draw(tl_app *app, const tl_world *world, const tl_view *view);

/// The GL back ends keep a copy of each image. Call this when you change its pixels, or before you free it.
/// NULL stands for every image.
void tl_app_forget_image(tl_app *app, const tl_image *image);

/// Draws what a camera sees, at the size of tl_app_view. A failure ends the run. This and the next need
/// `three_d`, and a build with tallow::scene and tallow::gles. A program that calls neither links no 3D code.
void tl_app_draw_scene(tl_app *app, tl_scene *scene, tl_node camera);

/// Compiles and uploads now all that the scene has loaded, so that play never waits. A window does that
/// unasked when a scene is first drawn: call it after loading more. The app keeps the uploads of one scene at
/// a time.
void tl_app_prepare_scene(tl_app *app, tl_scene *scene);

/// Writes the last frame drawn as a PNG, whole or not at all. That frame's art or scene must still exist.
tl_status tl_app_save(tl_app *app, const char *path, tl_error *error);

/// With no window, these do nothing. Setting the title that it already has costs nothing.
void tl_app_set_title(tl_app *app, const char *title);
void tl_app_set_fullscreen(tl_app *app, bool on);

/// A key or a pad's button. A key that types an ASCII character is that character, in lower case: 'f', ' '.
typedef enum tl_key {
    TL_KEY_TAB = '\t',
    TL_KEY_ENTER = '\r',
    TL_KEY_SPACE = ' ',
    TL_KEY_LEFT = 128,
    TL_KEY_RIGHT,
    TL_KEY_UP,
    TL_KEY_DOWN,
    TL_KEY_SHIFT,
    TL_KEY_CONTROL,
    TL_MOUSE_LEFT = 144, ///< or a finger
    TL_MOUSE_MIDDLE,
    TL_MOUSE_RIGHT,
    TL_PAD_A = 160, ///< the lowest of the four; all pads count, and may come and go
    TL_PAD_B,
    TL_PAD_X,
    TL_PAD_Y,
    TL_PAD_BACK,
    TL_PAD_START,
    TL_PAD_LEFT_SHOULDER,
    TL_PAD_RIGHT_SHOULDER,
    TL_PAD_LEFT,
    TL_PAD_RIGHT,
    TL_PAD_UP,
    TL_PAD_DOWN,
} tl_key;

/// Whether a key is down in this step. A tap between two steps counts for one.
bool tl_app_held(const tl_app *app, int key);

/// True in exactly one step for each press.
bool tl_app_pressed(const tl_app *app, int key);

/// Where the player wants to go, with a length of up to 1: from the arrows, the keys in the places of
/// W, A, S and D, and a pad's cross and left stick.
tl_vec tl_app_movement(const tl_app *app);

/// The mouse or a finger, in the view's pixels from its top left. All is 0 with no window.
typedef struct tl_pointer {
    float x, y;
    float drag_x, drag_y; ///< how far it has gone with a button down, since the last step
    float wheel;          ///< notches turned away from the user, since the last step
} tl_pointer;

tl_pointer tl_app_pointer(const tl_app *app);

/// Moves an orbit by one step of input, ready for tl_camera_orbit. Dragging and tl_app_movement turn it, and
/// dragging with the right or middle button slides its subject. The wheel, '=' and '-', and a pad's shoulders
/// zoom. It returns whether anything changed.
bool tl_app_steer_orbit(const tl_app *app, tl_orbit *orbit);

/// Someone who walks. Fill in what you need, and change any field between steps.
typedef struct tl_walker {
    tl_point position; ///< where it stands; each step updates this
    /// Goes with it, and plays its animation only while it moves. It turns to face the way that it goes, or
    /// if upright, is mirrored to face left or right (none).
    tl_sprite sprite;
    /// Is carried along, and keeps its place in the hand as the sprite turns. Its cone or cookie turns to
    /// point the way that it goes (none).
    tl_light light;
    tl_fix speed;      ///< pixels a second (120)
    tl_fix radius;     ///< of the disc that walls stop (it passes through them)
    tl_fix facing;     ///< the way that the sprite's art looks before it is turned (right)
    tl_fix turn_speed; ///< degrees a second (720)
    tl_rect bounds;    ///< it stays inside (anywhere)
    /// Kept by tl_walker_step, which measures where the light is held whenever `light` changes.
    tl_light in_hand;
    tl_vec hand;
} tl_walker;

/// Walks for one step. Call it after tl_world_set_time. It returns whether the walker got anywhere.
bool tl_walker_step(tl_walker *walker, tl_world *world, tl_vec movement);

#ifdef __cplusplus
}
#endif

#endif
