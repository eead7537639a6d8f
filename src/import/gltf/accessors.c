// Checks a glTF file's accessors, and decodes them: strided, normalised, padded and sparse.
#include "import/gltf/accessors.h"

#include <math.h>
#include <string.h>

#include "import/gltf/buffers.h"
#include "import/gltf/fields.h"

enum {
    LIMIT_COUNT = 1 << 26,
    LIMIT_UNBACKED = 50000000, ///< numbers decoded, beyond one for each byte of the buffers
    LIMIT_USED = 1 << 28,
};

typedef struct component {
    uint32_t size;
    bool is_signed, is_float;
    float full; ///< what stands for 1 when it is normalised
} component;

// Elements in a view. All of them lie inside it.
typedef struct run {
    uint32_t view; ///< or TL_GLTF_NONE
    uint32_t offset, stride;
} run;

typedef struct tl_gltf_accessor {
    const tl_item *item;
    const component *component;
    tl_gltf_type type;
    bool normalized;
    uint32_t count;
    run dense;
    uint32_t sparse_count;
    const component *sparse_component;
    run sparse_indices, sparse_values;
    float *floats;
    uint32_t *indices;
} accessor;

static const char *const type_names[] = {"SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4", NULL};
static const uint32_t rows[] = {1, 2, 3, 4, 2, 3, 4}, columns[] = {1, 1, 1, 1, 2, 3, 4};

static const component *read_component(tl_gltf_reader *g, const tl_item *object)
{
    static const char *const codes[] = {"5120", "5121", "5122", "5123", "5125", "5126", NULL};
    static const component components[] = {
        {1, true, false, 127},    {1, false, false, 255},           {2, true, false, 32767},
        {2, false, false, 65535}, {4, false, false, 4294967296.0F}, {4, true, true, 1},
    };
    return &components[tl_gltf_code(g, tl_gltf_need(g, object, "componentType"), codes)];
}

// Each column of a matrix starts on a multiple of four bytes.
static uint32_t column_stride(const component *c, tl_gltf_type type)
{
    uint32_t size = rows[type] * c->size;
    return columns[type] > 1 ? (size + 3) / 4 * 4 : size;
}

static run read_run(tl_gltf_reader *g, const tl_item *object, const component *c, tl_gltf_type type,
                    uint32_t count)
{
    uint32_t column = column_stride(c, type), size = column * (columns[type] - 1) + rows[type] * c->size;
    run result = {.stride = column * columns[type]};
    result.view = tl_gltf_index(g, tl_gltf_member(object, "bufferView"), &g->views);
    result.offset = tl_gltf_whole(g, tl_gltf_member(object, "byteOffset"), 0, UINT32_MAX, 0);
    if (result.view == TL_GLTF_NONE || !count) {
        return result;
    }
    const tl_gltf_view *view = &g->view_data[result.view];
    result.stride = view->stride ? view->stride : result.stride;
    unsigned long long end = result.offset + (unsigned long long)result.stride * (count - 1) + size;
    if (result.stride < size) {
        tl_gltf_fail(g, object, "its elements have %u bytes, but the byteStride of bufferViews[%u] is %u",
                     (unsigned)size, (unsigned)result.view, (unsigned)result.stride);
    } else if (end > view->size) {
        tl_gltf_fail(g, object, "its %u elements end at byte %llu of bufferViews[%u], which has %u",
                     (unsigned)count, end, (unsigned)result.view, (unsigned)view->size);
    }
    return result;
}

static const tl_item *sparse_half(tl_gltf_reader *g, const tl_item *sparse, const char *name)
{
    tl_gltf_need(g, sparse, name);
    const tl_item *half = tl_gltf_object(g, sparse, name);
    tl_gltf_need(g, half, "bufferView");
    return half;
}

static void read_sparse(tl_gltf_reader *g, const tl_item *sparse, accessor *a)
{
    const tl_item *indices = sparse_half(g, sparse, "indices"), *values = sparse_half(g, sparse, "values");
    a->sparse_count = tl_gltf_whole(g, tl_gltf_need(g, sparse, "count"), 0, a->count, 0);
    a->sparse_component = read_component(g, indices);
    if (a->sparse_component->is_signed) {
        tl_gltf_fail(g, indices, "its componentType must be an unsigned one: 5121, 5123 or 5125");
    }
    a->sparse_indices = read_run(g, indices, a->sparse_component, TL_GLTF_SCALAR, a->sparse_count);
    a->sparse_values = read_run(g, values, a->component, a->type, a->sparse_count);
}

void tl_gltf_read_accessors(tl_gltf_reader *g)
{
    g->accessors = tl_gltf_list_of(g, g->root, "accessors");
    g->accessor_data = TL_SCRATCH(g->load, accessor, g->accessors.count);
    for (uint32_t i = 0; i < g->accessors.count && tl_gltf_ok(g); i++) {
        accessor *a = &g->accessor_data[i];
        a->item = g->accessors.items[i];
        a->component = read_component(g, a->item);
        a->type = (tl_gltf_type)tl_gltf_choice(g, tl_gltf_need(g, a->item, "type"), type_names);
        a->normalized = tl_gltf_flag(g, tl_gltf_member(a->item, "normalized"));
        a->count = tl_gltf_whole(g, tl_gltf_need(g, a->item, "count"), 0, LIMIT_COUNT, 0);
        a->dense = read_run(g, a->item, a->component, a->type, a->count);
        const tl_item *sparse = tl_gltf_object(g, a->item, "sparse");
        if (sparse) {
            read_sparse(g, sparse, a);
        }
    }
}

static float to_float(const accessor *a, uint32_t bits)
{
    const component *c = a->component;
    float value = 0;
    if (c->is_float) {
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    value = (float)bits;
    if (c->is_signed && value > c->full) {
        value -= 2 * (c->full + 1);
    }
    if (!a->normalized) {
        return value;
    }
    return value < -c->full ? -1 : value / c->full;
}

// Exactly one of `floats` and `indices` is set.
static void put_element(const accessor *a, const uint8_t *bytes, size_t element, float *floats,
                        uint32_t *indices)
{
    uint32_t size = a->component->size, column = column_stride(a->component, a->type);
    if (indices) {
        indices[element] = tl_gltf_unsigned(bytes, size);
        return;
    }
    floats += element * rows[a->type] * columns[a->type];
    for (uint32_t c = 0; c < columns[a->type]; c++) {
        for (uint32_t r = 0; r < rows[a->type]; r++) {
            *floats++ = to_float(a, tl_gltf_unsigned(bytes + c * column + r * size, size));
        }
    }
}

static const uint8_t *bytes_of(tl_gltf_reader *g, run from, uint32_t count)
{
    const uint8_t *bytes = count && from.view != TL_GLTF_NONE ? tl_gltf_view_bytes(g, from.view) : NULL;
    return bytes ? bytes + from.offset : NULL;
}

static void *decode(tl_gltf_reader *g, const accessor *a, bool as_indices)
{
    const uint8_t *dense = bytes_of(g, a->dense, a->count);
    const uint8_t *places = bytes_of(g, a->sparse_indices, a->sparse_count);
    const uint8_t *values = bytes_of(g, a->sparse_values, a->sparse_count);
    size_t numbers = (size_t)a->count * rows[a->type] * columns[a->type];
    g->numbers_decoded += numbers;
    if (g->numbers_decoded > g->buffer_bytes + LIMIT_UNBACKED) {
        tl_gltf_fail(g, a->item, "the accessors pass the limit of %d numbers beyond what their buffers hold",
                     LIMIT_UNBACKED);
    }
    void *out = tl_load_take_zeroed(g->load, &g->load->kept, numbers, 4);
    if (!out) {
        return NULL;
    }
    float *floats = as_indices ? NULL : out;
    uint32_t *indices = as_indices ? out : NULL;
    for (size_t i = 0; dense && i < a->count; i++) {
        put_element(a, dense + i * a->dense.stride, i, floats, indices);
    }
    for (size_t i = 0; places && values && i < a->sparse_count; i++) {
        uint32_t place = tl_gltf_unsigned(places + i * a->sparse_indices.stride, a->sparse_component->size);
        if (place >= a->count) {
            tl_gltf_fail(g, tl_gltf_member(tl_gltf_member(a->item, "sparse"), "indices"),
                         "entry %lu is %u, but the accessor has %u elements", (unsigned long)i,
                         (unsigned)place, (unsigned)a->count);
            return NULL;
        }
        put_element(a, values + i * a->sparse_values.stride, place, floats, indices);
    }
    return out;
}

static void check_finite(tl_gltf_reader *g, const tl_item *reference, const accessor *a)
{
    size_t width = (size_t)rows[a->type] * columns[a->type];
    for (size_t i = 0; a->floats && i < a->count * width; i++) {
        if (!isfinite(a->floats[i])) {
            tl_gltf_fail(g, reference, "element %lu of accessors[%.20s] is %s", (unsigned long)(i / width),
                         reference->text, isnan(a->floats[i]) ? "not a number (NaN)" : "infinite");
            return;
        }
    }
}

static accessor *find(tl_gltf_reader *g, const tl_item *reference, tl_gltf_type type)
{
    uint32_t index = tl_gltf_index(g, reference, &g->accessors);
    accessor *a = index == TL_GLTF_NONE ? NULL : &g->accessor_data[index];
    if (a && a->type != type) {
        tl_gltf_fail(g, reference, "accessors[%u] is a %s; it must be a %s", (unsigned)index,
                     type_names[a->type], type_names[type]);
        return NULL;
    }
    return a;
}

tl_gltf_floats tl_gltf_read_floats(tl_gltf_reader *g, const tl_item *reference, tl_gltf_type type)
{
    accessor *a = find(g, reference, type);
    if (a && !a->floats) {
        a->floats = decode(g, a, false);
        check_finite(g, reference, a);
    }
    return a && tl_gltf_ok(g) ? (tl_gltf_floats){a->floats, a->count} : (tl_gltf_floats){0};
}

const uint32_t *tl_gltf_read_indices(tl_gltf_reader *g, const tl_item *reference, uint32_t *count)
{
    accessor *a = find(g, reference, TL_GLTF_SCALAR);
    if (!a) {
        return NULL;
    }
    if (a->component->is_signed) {
        tl_gltf_fail(g, reference, "the componentType of accessors[%.20s] must be 5121, 5123 or 5125",
                     reference->text);
        return NULL;
    }
    a->indices = a->indices ? a->indices : decode(g, a, true);
    *count = a->count;
    return a->indices;
}

bool tl_gltf_has_type(tl_gltf_reader *g, const tl_item *reference, tl_gltf_type type)
{
    uint32_t index = tl_gltf_index(g, reference, &g->accessors);
    return index != TL_GLTF_NONE && g->accessor_data[index].type == type;
}

bool tl_gltf_use(tl_gltf_reader *g, const tl_item *at, uint64_t numbers)
{
    g->numbers_used += numbers;
    if (g->numbers_used > LIMIT_USED) {
        tl_gltf_fail(g, at, "the meshes, skins and animations pass the limit of %d numbers in all",
                     LIMIT_USED);
    }
    return tl_gltf_ok(g);
}
