// tallow-bench: what a frame costs, in plain copies of it and beside its peers, all in one run.
#include <stdio.h>
#include <string.h>

#include "measure.h"
#include "scenes.h"
#include "space.h"

enum {
    MOST_MAPS = 16,
    MOST_TRIALS = 32 + MOST_MAPS,
    USUAL_ROUNDS = 41,
    QUICK_ROUNDS = 3
};

static const char usage[] =
    "Usage: tallow bench [--quick] [--kernels NAME] [MAP...]\n"
    "\n"
    "Times whole frames of 640x480 beside a plain copy of one, and prints medians with their\n"
    "quartiles. With Tiled maps, it times those instead of its own scenes.\n"
    "\n"
    "  --quick         few rounds: enough to see that it runs\n"
    "  --kernels NAME  scalar, sse2, avx2 or neon (the fastest that this CPU has)\n";

typedef struct plan {
    int rounds;
    tl_kernels kernels;
    trial trials[MOST_TRIALS];
    int count;
} plan;

static const trial *add(plan *p, const char *name, work *w)
{
    p->trials[p->count] = (trial){.name = name, .work = w};
    return &p->trials[p->count++];
}

static const trial *add_drawing(plan *p, const char *name, drawing_desc desc)
{
    desc.kernels = desc.kernels ? desc.kernels : p->kernels;
    return add(p, name, drawing_work(&desc));
}

static void run_and_print(plan *p)
{
    measure(p->trials, p->count, p->rounds);
    printf("%dx%d, %s kernels; medians of %d rounds, with quartiles\n\n", BENCH_WIDTH, BENCH_HEIGHT,
           tl_kernels_name(p->kernels), p->rounds);
    printf("%-50s %-28s %s\n", "A whole frame of", "microseconds", "copies");
    for (int i = 0; i < p->count; i++) {
        const spread time = time_of(&p->trials[i], p->rounds);
        const spread copies = ratio_of(&p->trials[i], NULL, &p->trials[0], NULL, p->rounds);
        printf("%-47s %8.1f (%7.1f to %7.1f) %7.2f (%.2f to %.2f)\n", p->trials[i].name, time.median,
               time.low, time.high, copies.median, copies.low, copies.high);
    }
}

static void print_ratio(const plan *p, const char *name, const trial *a, const trial *less, const trial *b,
                        const trial *b_less)
{
    const spread ratio = ratio_of(a, less, b, b_less, p->rounds);
    printf("%-77s %7.2f (%.2f to %.2f)\n", name, ratio.median, ratio.low, ratio.high);
}

static void run_scenes(plan *p)
{
    const scene_desc crowded = {.lights = 16, .casters = 64};
    const trial *copy = &p->trials[0];
    const trial *floor = add_drawing(p, "floor: tiles alone", (drawing_desc){0});
    const trial *noise =
        add_drawing(p, "floor and drifting noise fog", (drawing_desc){.scene.fog = NOISE_FOG});
    const trial *fog =
        add_drawing(p, "floor and fog of 16x16 heights", (drawing_desc){.scene.fog = HEIGHT_FOG});
    const trial *pixman = add(p, "pixman: that fog alone, bilinear OVER", pixman_fog_work(p->kernels));
    const trial *crowd =
        add_drawing(p, "crowd: 16 moving lights, 64 moving casters", (drawing_desc){.scene = crowded});
    add_drawing(p, "crowd in RGB565, dithered", (drawing_desc){.scene = crowded, .rgb565 = true});
    const scene_desc heavy = {.lights = 160, .casters = 64};
    const trial *tenfold = add_drawing(p, "crowd with 160 lights", (drawing_desc){.scene = heavy});
    const trial *threaded =
        add_drawing(p, "crowd with 160 lights, on two threads", (drawing_desc){.scene = heavy, .threads = 2});
    const trial *small = add_drawing(p, "rooms: 100x100 tiles, 100 lights and casters",
                                     (drawing_desc){.scene.rooms_side = 100});
    const trial *large =
        add_drawing(p, "rooms: 1000x1000 tiles, 10,000 of each", (drawing_desc){.scene.rooms_side = 1000});
    const trial *uncached = add_drawing(p, "rooms: 100x100 tiles, with no cache",
                                        (drawing_desc){.scene.rooms_side = 100, .no_cache = true});
    run_and_print(p);

    printf("\n");
    print_ratio(p, "Noise fog less the floor, in copies", noise, floor, copy, NULL);
    print_ratio(p, "Fog of heights less the floor, in copies", fog, floor, copy, NULL);
    print_ratio(p, "Times as fast as pixman: noise fog", pixman, NULL, noise, floor);
    print_ratio(p, "Times as fast as pixman: the same grid of heights", pixman, NULL, fog, floor);
    print_ratio(p, "Cost of ten times the lights", tenfold, NULL, crowd, NULL);
    print_ratio(p, "Speed-up on two threads", tenfold, NULL, threaded, NULL);
    print_ratio(p, "Cost of a world 100 times as large", large, NULL, small, NULL);
    print_ratio(p, "Speed-up from the cache of still lights", uncached, NULL, small, NULL);
}

static bool find_kernels(const char *name, tl_kernels *kernels)
{
    for (int set = TL_KERNELS_SCALAR; tl_kernels_name((tl_kernels)set); set++) {
        if (strcmp(name, tl_kernels_name((tl_kernels)set)) == 0 && tl_kernels_available((tl_kernels)set)) {
            *kernels = (tl_kernels)set;
            return true;
        }
    }
    return false;
}

static int misuse(const char *problem, const char *word)
{
    fprintf(stderr, "tallow bench: %s \"%s\"; see tallow bench --help\n", problem, word);
    return 2;
}

int main(int argc, char **argv)
{
    static plan p = {.rounds = USUAL_ROUNDS};
    const char *maps[MOST_MAPS];
    int map_count = 0;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            fputs(usage, stdout);
            return 0;
        }
        if (strcmp(argv[i], "--quick") == 0) {
            p.rounds = QUICK_ROUNDS;
        } else if (strcmp(argv[i], "--kernels") == 0) {
            const char *name = ++i < argc ? argv[i] : "";
            if (!find_kernels(name, &p.kernels)) {
                return misuse("this CPU or this build has no kernels named", name);
            }
        } else if (argv[i][0] == '-') {
            return misuse("there is no option", argv[i]);
        } else if (map_count == MOST_MAPS) {
            return misuse("there are too many maps at", argv[i]);
        } else {
            maps[map_count++] = argv[i];
        }
    }
    add(&p, "a plain copy", copy_work());
    for (int i = 0; i < map_count; i++) {
        add_drawing(&p, maps[i], (drawing_desc){.scene.map = maps[i]});
    }
    if (map_count) {
        run_and_print(&p);
    } else {
        run_scenes(&p);
        run_space(p.rounds);
    }
    for (int i = 0; i < p.count; i++) {
        p.trials[i].work->destroy(p.trials[i].work);
    }
    return 0;
}
