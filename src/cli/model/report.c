// tallow info for a model: what it holds and how big it is, as text or as JSON.
#include <stdio.h>

#include "cli/escape.h"
#include "cli/model/exhibit.h"

static const char *clip_name(const tl_exhibit *self, uint32_t index)
{
    return tl_clip_name(self->scene, tl_exhibit_clip(self, index));
}

static double clip_seconds(const tl_exhibit *self, uint32_t index)
{
    return (double)tl_clip_length(self->scene, tl_exhibit_clip(self, index)) / 1e6;
}

// Adding zero turns -0 into 0.
static void print_corners(const char *between, int digits, tl_bounds box)
{
    printf("[%.*g, %.*g, %.*g]%s[%.*g, %.*g, %.*g]", digits, box.min.x + 0.0, digits, box.min.y + 0.0, digits,
           box.min.z + 0.0, between, digits, box.max.x + 0.0, digits, box.max.y + 0.0, digits,
           box.max.z + 0.0);
}

static void print_json(const tl_exhibit *self, const tl_scene_measures *seen, const tl_scene_memory *memory)
{
    fputs("{\n  \"kind\": \"model\",\n  \"file\": ", stdout);
    tl_escape_for_json(stdout, self->path);
    printf(",\n  \"triangles\": %llu,\n  \"vertices\": %llu,\n", (unsigned long long)seen->triangles,
           (unsigned long long)seen->vertices);
    printf("  \"nodes\": %u,\n  \"meshes\": %u,\n", self->node_count, memory->counts[TL_RESOURCE_MESH]);
    printf("  \"materials\": %u,\n  \"textures\": %u,\n", self->material_count,
           memory->counts[TL_RESOURCE_TEXTURE]);
    printf("  \"joints\": %u,\n  \"animations\": %u,\n", self->joint_count, self->clip_count);
    printf("  \"lights\": %u,\n  \"cameras\": %u,\n  \"bounds\": ", seen->lamps, seen->cameras);
    if (seen->vertices) {
        putchar('[');
        print_corners(", ", 7, seen->bounds);
        putchar(']');
    } else {
        fputs("null", stdout);
    }
    fputs(",\n  \"clips\": [", stdout);
    for (uint32_t i = 0; i < self->clip_count; i++) {
        printf("%s\n    {\"name\": ", i ? "," : "");
        tl_escape_for_json(stdout, clip_name(self, i));
        printf(", \"seconds\": %.7g}", clip_seconds(self, i));
    }
    puts(self->clip_count ? "\n  ]\n}" : "]\n}");
}

static void print_text(const tl_exhibit *self, const tl_scene_measures *seen, const tl_scene_memory *memory)
{
    tl_escape_for_terminal(stdout, self->path);
    printf(": model, %llu triangles, %llu vertices\n  bounds      ", (unsigned long long)seen->triangles,
           (unsigned long long)seen->vertices);
    if (seen->vertices) {
        print_corners(" to ", 4, seen->bounds);
    } else {
        fputs("none", stdout);
    }
    printf("\n  nodes       %u\n  meshes      %u\n", self->node_count, memory->counts[TL_RESOURCE_MESH]);
    printf("  materials   %u\n  textures    %u\n", self->material_count, memory->counts[TL_RESOURCE_TEXTURE]);
    printf("  joints      %u\n  lights      %u\n", self->joint_count, seen->lamps);
    printf("  cameras     %u\n  animations  %u\n", seen->cameras, self->clip_count);
    for (uint32_t i = 0; i < self->clip_count; i++) {
        printf("  %5u  %6.2f s  ", i, clip_seconds(self, i));
        tl_escape_for_terminal(stdout, clip_name(self, i));
        putchar('\n');
    }
}

static void report(tl_exhibit *self, tl_time time, bool json)
{
    tl_exhibit_pose(self, time);
    tl_scene_set_time(self->scene, time);
    tl_scene_measures seen = {0};
    if (tl_scene_measure(self->scene, self->root, &seen) != TL_OK) {
        tl_exhibit_fail(self);
    }
    if (self->error.status == TL_OK) {
        tl_scene_memory memory = tl_scene_count_memory(self->scene);
        (json ? print_json : print_text)(self, &seen, &memory);
    }
}

tl_exit tl_model_info(const char *path, const tl_model_options *options, tl_time time, bool json)
{
    tl_exhibit self;
    if (tl_exhibit_open(&self, path, options)) {
        report(&self, time, json);
    }
    return tl_exhibit_close(&self);
}
