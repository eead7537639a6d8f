// Scenes of boxes on a plain, made into draw lists, beside cglm's bare matrix products.
#include "space.h"

#include <cglm/cglm.h>
#include <stdio.h>

#include "measure.h"
#include "tallow/draw_list.h"

enum {
    MOVERS = 10000,
    MESHES = 8,
    MATERIALS = 16, ///< the last is blended
    SPACING = 3,
};

typedef struct products {
    work work;
    mat4 parent, locals[MOVERS], worlds[MOVERS];
} products;

static void multiply(work *self, int32_t frame)
{
    products *p = (products *)self;
    p->parent[3][0] = (float)frame;
    for (int i = 0; i < MOVERS; i++) {
        glm_mat4_mul(p->parent, p->locals[i], p->worlds[i]);
    }
}

static void destroy_products(work *self)
{
    free(self);
}

static work *products_work(void)
{
    products *p = bench_allocate(sizeof *p);
    p->work = (work){multiply, destroy_products};
    glm_rotate_make(p->parent, 1, (vec3){1, 2, 3});
    for (int i = 0; i < MOVERS; i++) {
        glm_rotate_make(p->locals[i], (float)i, (vec3){3, 2, 1});
    }
    return &p->work;
}

typedef struct plain_desc {
    int side; ///< there are this many boxes squared
    bool moving;
    bool from_above; ///< all of it is in view; otherwise the camera stands in the middle
    int lamps;       ///< point lamps, beside a sun
} plain_desc;

typedef struct plain {
    work work;
    tl_scene *scene;
    tl_draw_list *list;
    tl_scene_view view;
    int mover_count;
    tl_node movers[MOVERS];
    tl_vec3 homes[MOVERS];
} plain;

static void run_plain(work *self, int32_t frame)
{
    plain *p = (plain *)self;
    const float sway = sinf((float)frame / 20);
    tl_scene_set_time(p->scene, TL_SECONDS(frame) / 60);
    for (int i = 0; i < p->mover_count; i++) {
        const tl_vec3 home = p->homes[i];
        tl_node_move(p->scene, p->movers[i], (tl_vec3){home.x + sway, home.y, home.z - sway});
    }
    if (tl_draw_list_build(p->list, p->scene, &p->view) != TL_OK) {
        bench_fail(tl_scene_error(p->scene)->message);
    }
}

static void destroy_plain(work *self)
{
    plain *p = (plain *)self;
    tl_draw_list_destroy(p->list);
    tl_scene_destroy(p->scene);
    free(p);
}

static tl_node add_node(tl_scene *scene, const tl_node_desc *desc)
{
    const tl_node node = tl_node_add(scene, desc);
    if (!node.id) {
        bench_fail(tl_scene_error(scene)->message);
    }
    return node;
}

// What stands at a place depends only on the place, so plains of any size look the same from the middle.
static void add_boxes(plain *p, const plain_desc *desc)
{
    static const float corners[] = {-1, -1, -1, 1, -1, -1, -1, 1, -1, 1, 1, -1,
                                    -1, -1, 1,  1, -1, 1,  -1, 1, 1,  1, 1, 1};
    static const uint32_t strip[] = {6, 7, 4, 5, 1, 7, 3, 6, 2, 4, 0, 1, 2, 3};
    const tl_part_desc box = {TL_PRIMITIVE_TRIANGLE_STRIP, 8, corners, .indices = strip, .index_count = 14};
    tl_mesh meshes[MESHES];
    tl_material materials[MATERIALS];
    for (int i = 0; i < MESHES; i++) {
        meshes[i] = tl_mesh_add(p->scene, &(tl_mesh_desc){.parts = &box, .part_count = 1});
    }
    for (int i = 0; i < MATERIALS; i++) {
        materials[i] = tl_material_add(
            p->scene, &(tl_material_desc){.alpha = i == MATERIALS - 1 ? TL_ALPHA_BLEND : TL_ALPHA_OPAQUE});
    }
    for (int i = 0; i < desc->side * desc->side; i++) {
        const int x = i % desc->side - desc->side / 2, z = i / desc->side - desc->side / 2;
        const uint32_t chance = ((uint32_t)x * 0x9E3779B1U ^ (uint32_t)z * 0x85EBCA77U) * 0xC2B2AE3DU >> 16;
        const tl_transform place = {{(float)(x * SPACING), 0, (float)(z * SPACING)},
                                    tl_quat_turn((tl_vec3){1, 2, 3}, (float)chance),
                                    {0.5F, 0.5F, 0.5F}};
        const tl_node node =
            add_node(p->scene, &(tl_node_desc){.transform = place,
                                               .mesh = meshes[chance % MESHES],
                                               .material = materials[chance / MESHES % MATERIALS]});
        if (desc->moving && p->mover_count < MOVERS) {
            p->homes[p->mover_count] = place.position;
            p->movers[p->mover_count++] = node;
        }
    }
}

static work *plain_work(plain_desc desc)
{
    plain *p = bench_allocate(sizeof *p);
    p->work = (work){run_plain, destroy_plain};
    p->scene = tl_scene_create(&(tl_scene_desc){.nodes = desc.side * desc.side + desc.lamps + 2}, NULL);
    p->list = tl_draw_list_create(NULL);
    if (!p->scene || !p->list) {
        bench_fail("out of memory");
    }
    add_boxes(p, &desc);
    add_node(p->scene, &(tl_node_desc){.lamp = &(tl_lamp_desc){.kind = TL_LAMP_DIRECTIONAL}});
    for (int i = 0; i < desc.lamps; i++) {
        const tl_vec3 place = {(float)(i * 61 % 300 - 150), 3, (float)(i * 300) / (float)desc.lamps - 150};
        add_node(p->scene,
                 &(tl_node_desc){.transform.position = place, .lamp = &(tl_lamp_desc){.range = 12}});
    }
    const tl_transform above = {{0, 300, 0}, .rotation = tl_quat_turn((tl_vec3){1, 0, 0}, -90)};
    const tl_transform among = {{0, 10, 0}, .rotation = tl_quat_turn((tl_vec3){0, 1, 0}, 20)};
    // The still plains are seen only as far as the smaller one goes.
    const tl_camera_desc lens = {.field_of_view = 60, .far_plane = desc.moving ? 1000 : 100};
    const tl_node camera =
        add_node(p->scene, &(tl_node_desc){.transform = desc.from_above ? above : among, .camera = &lens});
    p->view = (tl_scene_view){.camera = camera, BENCH_WIDTH, BENCH_HEIGHT};
    return &p->work;
}

static uint32_t draws_of(const trial *t)
{
    return ((const plain *)t->work)->list->draw_count;
}

static void print_ratio(const char *name, const trial *a, const trial *b, int rounds)
{
    const spread ratio = ratio_of(a, NULL, b, NULL, rounds);
    printf("%-77s %7.2f (%.2f to %.2f)\n", name, ratio.median, ratio.low, ratio.high);
}

void run_space(int rounds)
{
    trial trials[] = {
        {"cglm: 10,000 bare matrix products", .work = products_work()},
        {"10,000 moving nodes, seen from among them", .work = plain_work((plain_desc){100, .moving = true})},
        {"the same, with 500 point lamps", .work = plain_work((plain_desc){100, true, .lamps = 500})},
        {"10,000 moving nodes, all in view", .work = plain_work((plain_desc){100, true, .from_above = true})},
        {"10,000 still nodes", .work = plain_work((plain_desc){.side = 100})},
        {"100,489 still nodes, the same in view", .work = plain_work((plain_desc){.side = 317})},
    };
    const int count = sizeof trials / sizeof *trials;
    measure(trials, count, rounds);
    if (draws_of(&trials[4]) != draws_of(&trials[5])) {
        bench_fail("the two still worlds do not show the same");
    }
    printf("\n%-50s %-28s %s\n", "Updating, culling and sorting in 3D", "microseconds", "draws");
    for (int i = 0; i < count; i++) {
        const spread time = time_of(&trials[i], rounds);
        printf("%-47s %8.1f (%7.1f to %7.1f) %7u\n", trials[i].name, time.median, time.low, time.high,
               i ? draws_of(&trials[i]) : 0);
    }
    printf("\n");
    print_ratio("Cost of moving nodes, in matrix products", &trials[1], &trials[0], rounds);
    print_ratio("The same with all of them in view", &trials[3], &trials[0], rounds);
    print_ratio("Cost of a still 3D world ten times as large", &trials[5], &trials[4], rounds);
    for (int i = 0; i < count; i++) {
        trials[i].work->destroy(trials[i].work);
    }
}
