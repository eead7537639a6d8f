// Walking, in cases worked on paper.
#include "support/test.h"

#include "tallow/app.h"

static const uint32_t pixels[16 * 16];
static const tl_image image = {.pixels = pixels, .width = 16, .height = 16};
static const tl_tile tile = {.image = &image};
static const tl_vec still = {0, 0}, east = {TL_FIX(1), 0}, west = {TL_FIX(-1), 0}, south = {0, TL_FIX(1)};

typedef struct scene {
    tl_world *world;
    tl_walker walker;
} scene;

// Someone at (100, 100), with a light 6 to the right.
static int set_up(void **state)
{
    static scene self;
    self.world = tl_world_create(NULL);
    self.walker = (tl_walker){
        .position = tl_px(100, 100),
        .sprite = tl_sprite_add(self.world, &(tl_sprite_desc){.position = tl_px(100, 100), .tile = &tile}),
        .light = tl_light_add(self.world, &(tl_light_desc){.position = tl_px(106, 100), .cone = TL_FIX(30)}),
        .radius = TL_FIX(5),
    };
    *state = &self;
    return 0;
}

static int tear_down(void **state)
{
    tl_world_destroy(((scene *)*state)->world);
    return 0;
}

static tl_sprite_desc walk(scene *self, tl_vec movement, int steps)
{
    for (int i = 0; i < steps; i++) {
        tl_world_set_time(self->world, tl_world_time(self->world) + 1000);
        tl_walker_step(&self->walker, self->world, movement);
    }
    tl_sprite_desc sprite;
    assert_int_equal(tl_sprite_get(self->world, self->walker.sprite, &sprite), TL_OK);
    return sprite;
}

static void assert_at(tl_point found, double x, double y)
{
    assert_near(to_real(found.x), x, 0.1);
    assert_near(to_real(found.y), y, 0.1);
}

static tl_light_desc light_of(const scene *self)
{
    tl_light_desc light;
    assert_int_equal(tl_light_get(self->world, self->walker.light, &light), TL_OK);
    return light;
}

static void it_goes_at_its_speed_times_the_push(void **state)
{
    scene *self = *state;
    assert_at(walk(self, east, 60).position, 220, 100);
    self->walker.speed = TL_FIX(50);
    assert_at(walk(self, (tl_vec){0, TL_FIX(-0.5)}, 60).position, 220, 75);
}

static void it_turns_the_short_way_at_its_turn_speed(void **state)
{
    scene *self = *state;
    assert_int_equal(walk(self, south, 2).rotation, TL_FIX(24));
    assert_near(to_real(walk(self, south, 30).rotation), 90, 0.01);
    walk(self, west, 30);
    tl_fix rotation = walk(self, (tl_vec){0, TL_FIX(-1)}, 1).rotation;
    assert_near(to_real(rotation), -168, 0.01);
    self->walker.facing = TL_FIX(-90);
    assert_near(to_real(walk(self, east, 30).rotation), 90, 0.01);
}

static void an_upright_one_is_mirrored_and_never_turned(void **state)
{
    scene *self = *state;
    tl_sprite_set(self->world, self->walker.sprite, &(tl_sprite_desc){.tile = &tile, .upright = true});
    assert_int_equal(walk(self, west, 30).flips, TL_FLIP_X);
    assert_at(light_of(self).position, 34, 100);
    tl_sprite_desc sprite = walk(self, south, 30);
    assert_int_equal(sprite.flips, TL_FLIP_X);
    assert_int_equal(sprite.rotation, 0);
    assert_int_equal(walk(self, east, 1).flips, 0);
}

static void it_is_animated_only_while_it_gets_somewhere(void **state)
{
    scene *self = *state;
    tl_wall_add(self->world, &(tl_wall_desc){.position = tl_px(150, 100), .width = TL_FIX(40)});
    assert_true(walk(self, still, 4).paused);
    tl_sprite_desc sprite = walk(self, east, 3);
    assert_false(sprite.paused);
    assert_int_equal(sprite.start, 5000);
    assert_true(walk(self, east, 60).paused);
}

static void it_slides_along_a_wall_with_its_light_outside_it(void **state)
{
    scene *self = *state;
    tl_wall_add(self->world,
                &(tl_wall_desc){.position = tl_px(131, 100), .width = TL_FIX(2), .depth = TL_FIX(900)});
    assert_at(walk(self, east, 60).position, 125, 100);
    assert_at(light_of(self).position, 129, 100);
    assert_at(walk(self, (tl_vec){TL_FIX(0.6), TL_FIX(0.8)}, 60).position, 125, 196);
}

static void the_light_stays_in_the_hand_however_long_it_turns(void **state)
{
    scene *self = *state;
    dice d = {4};
    for (int i = 0; i < 20000; i++) {
        walk(self, tl_vec_rotate(east, roll_int(&d, 0, TL_FIX(360))), 1);
    }
    tl_point place = walk(self, south, 30).position;
    assert_at(light_of(self).position, to_real(place.x), to_real(place.y) + 6);
    assert_near(to_real(light_of(self).direction), 90, 0.01);
}

static void bounds_hold_it_in_and_do_not_snatch_it(void **state)
{
    scene *self = *state;
    self->walker.bounds = (tl_rect){120, 0, 200, 200};
    assert_at(walk(self, west, 10).position, 100, 100);
    assert_at(walk(self, east, 100).position, 195, 100);
    assert_at(walk(self, west, 100).position, 125, 100);
}

static void with_nothing_to_move_it_is_a_camera_that_ignores_walls(void **state)
{
    scene *self = *state;
    tl_walker camera = {.position = tl_px(999000000, 0)};
    tl_wall_add(self->world, &(tl_wall_desc){.position = tl_px(999000040, 0)});
    for (int i = 0; i < 60; i++) {
        assert_true(tl_walker_step(&camera, self->world, east));
    }
    assert_at(camera.position, 999000120, 0);
    assert_string_equal(tl_world_error(self->world), "");
}

#define STAGED(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        STAGED(it_goes_at_its_speed_times_the_push),
        STAGED(it_turns_the_short_way_at_its_turn_speed),
        STAGED(an_upright_one_is_mirrored_and_never_turned),
        STAGED(it_is_animated_only_while_it_gets_somewhere),
        STAGED(it_slides_along_a_wall_with_its_light_outside_it),
        STAGED(the_light_stays_in_the_hand_however_long_it_turns),
        STAGED(bounds_hold_it_in_and_do_not_snatch_it),
        STAGED(with_nothing_to_move_it_is_a_camera_that_ignores_walls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
