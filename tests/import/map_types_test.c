// The custom-types file and the manual, held to the importer's table of properties.
#include <cJSON.h>

#include "import/shelf.h"
#include "import/tiled/schema.h"

static char *read_text(const char *path)
{
    enum {
        ROOM = 1 << 16
    };
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    char *text = calloc(ROOM, 1);
    assert_in_range(fread(text, 1, ROOM, file), 1, ROOM - 1);
    fclose(file);
    return text;
}

static cJSON *read_types(void)
{
    char *text = read_text(TALLOW_SOURCE_DIR "/tiled/tallow-types.json");
    cJSON *types = cJSON_Parse(text);
    free(text);
    assert_true(cJSON_IsArray(types));
    return types;
}

static const char *text_of(const cJSON *object, const char *name)
{
    return cJSON_GetStringValue(cJSON_GetObjectItem(object, name));
}

static const cJSON *find_named(const cJSON *list, const char *name)
{
    for (const cJSON *item = list->child; item; item = item->next) {
        if (strcmp(text_of(item, "name"), name) == 0) {
            return item;
        }
    }
    fail_msg("the types file lacks %s", name);
    return NULL;
}

static void check_enum(const cJSON *types, const cJSON *member, const tl_tmx_rule *rule)
{
    const cJSON *values = cJSON_GetObjectItem(find_named(types, text_of(member, "propertyType")), "values");
    int count = 0;
    for (const cJSON *value = values->child; value; value = value->next) {
        assert_non_null(rule->choices[count]);
        assert_string_equal(value->valuestring, rule->choices[count++]);
    }
    assert_null(rule->choices[count]);
    assert_string_equal(text_of(member, "value"), rule->choices[(int)rule->fallback]);
}

static void check_member(const cJSON *types, const cJSON *member, const tl_tmx_rule *rule)
{
    static const char *const type_names[] = {
        [TL_TYPE_REAL] = "float",    [TL_TYPE_POSITIVE] = "float", [TL_TYPE_WHOLE] = "int",
        [TL_TYPE_MASK] = "int",      [TL_TYPE_BOOL] = "bool",      [TL_TYPE_COLOR] = "color",
        [TL_TYPE_CHOICE] = "string", [TL_TYPE_OBJECT] = "object",  [TL_TYPE_FILE] = "file",
        [TL_TYPE_LIST] = "string"};
    const cJSON *value = cJSON_GetObjectItem(member, "value");
    // Tiled has no blank number or bool, so one whose default depends on the map is a string.
    bool blank =
        isnan(rule->fallback) && (rule->type == TL_TYPE_BOOL || strcmp(type_names[rule->type], "float") == 0);
    assert_string_equal(text_of(member, "type"), blank ? "string" : type_names[rule->type]);
    if (isnan(rule->fallback)) {
        assert_string_equal(value->valuestring, "");
    } else if (rule->type == TL_TYPE_CHOICE) {
        check_enum(types, member, rule);
    } else if (rule->type == TL_TYPE_COLOR) {
        assert_int_equal(strtoul(value->valuestring + 3, NULL, 16), (uint32_t)rule->fallback);
    } else {
        assert_near(cJSON_IsBool(value) ? cJSON_IsTrue(value) : value->valuedouble, rule->fallback, 0);
    }
}

static void each_class_has_the_importers_properties_and_defaults(void **state)
{
    (void)state;
    cJSON *types = read_types();
    for (int bit = 0; tl_tmx_class_names[bit]; bit++) {
        const cJSON *members = cJSON_GetObjectItem(find_named(types, tl_tmx_class_names[bit]), "members");
        int count = 0;
        for (const tl_tmx_rule *rule = tl_tmx_rules; rule < tl_tmx_rules + tl_tmx_rule_count; rule++) {
            if (rule->classes >> bit & 1) {
                check_member(types, find_named(members, rule->name), rule);
                count++;
            }
        }
        assert_int_equal(cJSON_GetArraySize(members), count);
    }
    cJSON_Delete(types);
}

static void append_members(char *text, size_t size, const cJSON *types, const char *name, bool written)
{
    char *members = cJSON_PrintUnformatted(cJSON_GetObjectItem(find_named(types, name), "members"));
    size_t used = strlen(text);
    snprintf(text + used, size - used, "'type':'%s','properties':%s}", name, written ? members : "[]");
    free(members);
}

static void describe_world(const shelf *s, int64_t *facts)
{
    tl_light_desc light = light_of(s, 0);
    tl_light_desc sun = light_of(s, 1);
    tl_caster_desc caster;
    tl_wall_desc wall;
    tl_fog_desc fog;
    tl_look look = tl_world_look(s->world);
    assert_int_equal(tl_caster_get(s->world, object_at(s, 2)->caster, &caster), TL_OK);
    assert_int_equal(tl_wall_get(s->world, object_at(s, 3)->wall, &wall), TL_OK);
    assert_int_equal(tl_fog_get(s->world, object_at(s, 4)->fog, &fog), TL_OK);
    int64_t found[] = {
        light.intensity,   light.radius,         light.height,  light.mask,      light.cone,
        light.path.count,  sun.elevation,        sun.hour,      sun.mask,        caster.height,
        caster.mask,       wall.solid.height,    fog.density,   fog.height,      fog.columns,
        hex_of(fog.color), hex_of(look.ambient), look.penumbra, look.eye_height, look.wall_glow};
    memcpy(facts, found, sizeof found);
}

// Tiled leaves defaults out when it saves, and can write them all when it exports.
static void writing_every_default_changes_nothing(void **state)
{
    shelf *s = *state;
    cJSON *types = read_types();
    int64_t facts[2][32] = {0};
    for (int written = 0; written < 2; written++) {
        char text[8000] = "{'width':2,'height':2,'tilewidth':16,'tileheight':16,'layers':[{'type':'"
                          "objectgroup','objects':[";
        for (int bit = 0; bit < 5; bit++) {
            snprintf(text + strlen(text), 32, "%s{'width':9,'height':9,", bit ? "," : "");
            append_members(text, sizeof text, types, tl_tmx_class_names[bit], written);
        }
        snprintf(text + strlen(text), 8, "]}],");
        append_members(text, sizeof text, types, "map", written);
        load(s, text);
        assert_string_equal(s->warnings, "");
        describe_world(s, facts[written]);
    }
    assert_memory_equal(facts[0], facts[1], sizeof facts[0]);
    cJSON_Delete(types);
}

static void the_manual_lists_each_property_under_its_class(void **state)
{
    (void)state;
    for (int bit = 0; tl_tmx_class_names[bit]; bit++) {
        char *manual = read_text(TALLOW_SOURCE_DIR "/docs/tiled.md");
        char words[64];
        snprintf(words, sizeof words, "\n## `%s`",
                 1 << bit == TL_CLASS_PLAYER ? "caster" : tl_tmx_class_names[bit]);
        char *section = strstr(manual, words);
        assert_non_null(section);
        *strstr(section + 1, "\n## ") = '\0';
        for (const tl_tmx_rule *rule = tl_tmx_rules; rule < tl_tmx_rules + tl_tmx_rule_count; rule++) {
            snprintf(words, sizeof words, "`%s`", rule->name);
            assert_says(section, rule->classes >> bit & 1 ? words : "");
        }
        free(manual);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELF_TEST(each_class_has_the_importers_properties_and_defaults),
        SHELF_TEST(writing_every_default_changes_nothing),
        SHELF_TEST(the_manual_lists_each_property_under_its_class),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
