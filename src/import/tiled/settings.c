// Checks properties against the schema, and converts them to the core's types.
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "import/file.h"
#include "import/text.h"
#include "import/tiled/properties.h"

typedef struct verdict {
    char wanted[TL_CHOICES_SIZE]; ///< empty if the value is good
    bool right_type;
} verdict;

static void judge_range(const tl_tmx_rule *rule, double number, verdict *v)
{
    bool whole = rule->type != TL_TYPE_REAL && rule->type != TL_TYPE_POSITIVE && rule->type != TL_TYPE_LIST;
    v->right_type = true;
    if (rule->type == TL_TYPE_POSITIVE && number <= 0) {
        snprintf(v->wanted, sizeof v->wanted, "above 0");
    } else if (rule->type == TL_TYPE_POSITIVE && number > rule->high) {
        snprintf(v->wanted, sizeof v->wanted, "at most %.0f", rule->high);
    } else if (number < rule->low || number > rule->high) {
        snprintf(v->wanted, sizeof v->wanted, "from %.0f to %.0f", rule->low, rule->high);
    } else if (whole && number != floor(number)) {
        snprintf(v->wanted, sizeof v->wanted, "a whole number");
    } else if (rule->type == TL_TYPE_MASK && number == 0) {
        snprintf(v->wanted, sizeof v->wanted, "a sum of bits such as 1, 2 and 4, or -1 for all");
    }
}

// Tiled can store an enum as its place in the list.
static double judge_choice(const tl_tmx_rule *rule, const char *text, verdict *v)
{
    int choice = tl_text_choice(text, rule->choices);
    for (int i = 0; choice < 0 && rule->choices[i]; i++) {
        choice = text[0] == '0' + i && !text[1] ? i : -1;
    }
    bool on = false;
    if (choice < 0 && rule->key == TL_PROP_DITHER && tl_text_bool(text, &on)) {
        choice = tl_text_choice(on ? "on" : "off", rule->choices);
    }
    if (choice < 0) {
        tl_text_list_choices(rule->choices, v->wanted);
    }
    return choice;
}

static double judge(const tl_tmx_rule *rule, const char *text, verdict *v)
{
    double number = 0;
    bool flag = false;
    uint32_t color = 0;
    const char *wanted = "";
    switch (rule->type) {
    case TL_TYPE_CHOICE:
        return judge_choice(rule, text, v);
    case TL_TYPE_FILE:
    case TL_TYPE_LIST:
        return NAN;
    case TL_TYPE_BOOL:
        wanted = tl_text_bool(text, &flag) ? "" : "true or false";
        number = flag;
        break;
    case TL_TYPE_COLOR:
        wanted = tl_text_color(text, &color) ? "" : "a colour, such as #ffc080";
        number = color & 0xFFFFFF;
        break;
    default:
        if (tl_text_number(text, &number)) {
            judge_range(rule, number, v);
            return number;
        }
        wanted = strchr(text, ',') ? "a number with a point and no comma, such as 1.5" : "a number";
        wanted = rule->type == TL_TYPE_OBJECT ? "an object: a polygon or a polyline" : wanted;
    }
    snprintf(v->wanted, sizeof v->wanted, "%s", wanted);
    return number;
}

static void apply(tl_load *load, tl_tmx_property *property, tl_tmx_claim claim, tl_tmx_setting *setting)
{
    verdict v = {"", false};
    double number = judge(setting->rule, property->value, &v);
    const char *quote = v.right_type ? "" : "\"";
    if (claim == TL_CLAIM_DOUBTFUL && setting->rule->type == TL_TYPE_OBJECT && !property->is_reference) {
        return;
    }
    if (!*v.wanted) {
        setting->given = property;
        setting->number = number;
    } else if (claim == TL_CLAIM_SURE) {
        tl_load_fail(load, property->place, "%s is %s%.60s%s; it must be %s", setting->rule->name, quote,
                     property->value, quote, v.wanted);
    } else if (!property->warned && (claim == TL_CLAIM_LIKELY || v.right_type)) {
        property->warned = true;
        tl_load_warn(load, property->place, "%s is %s%.60s%s, and is ignored; it must be %s",
                     setting->rule->name, quote, property->value, quote, v.wanted);
    }
}

// On something with no class of Tallow's, "masks" or "speeds" is more likely the game's own than a slip.
static bool is_everyday_word(tl_tmx_key key)
{
    return key == TL_PROP_MASK || key == TL_PROP_PATH || key == TL_PROP_SPEED || key == TL_PROP_TURN;
}

static void review_spelling(tl_load *load, tl_tmx_property *list, uint32_t classes, tl_tmx_claim claim,
                            const tl_tmx_settings *settings)
{
    for (tl_tmx_property *property = list; property; property = property->next) {
        bool known = property->key != TL_PROP_COUNT && settings->of[property->key].rule;
        if (known || property->warned || !(classes & ~(uint32_t)property->checked_for)) {
            continue;
        }
        property->checked_for |= (uint16_t)classes;
        const tl_tmx_rule *meant = tl_tmx_suggest(property->name, classes);
        if (!meant || (claim == TL_CLAIM_DOUBTFUL && is_everyday_word(meant->key)) ||
            tl_tmx_find_property(&(tl_tmx_heritage){{list}}, meant->name)) {
            continue;
        }
        property->warned = true;
        tl_load_warn(load, property->place, "there is no property \"%.60s\"; did you mean \"%s\"?",
                     property->name, meant->name);
    }
}

void tl_tmx_read_settings(tl_load *load, const tl_tmx_heritage *heritage, uint32_t classes,
                          tl_tmx_claim claim, tl_tmx_settings *settings)
{
    memset(settings, 0, sizeof *settings);
    for (size_t i = 0; i < tl_tmx_rule_count; i++) {
        const tl_tmx_rule *rule = &tl_tmx_rules[i];
        if ((rule->classes & classes) && !settings->of[rule->key].rule) {
            settings->of[rule->key] = (tl_tmx_setting){NULL, rule, rule->fallback};
        }
    }
    for (int i = 0; i < TL_TMX_HERITAGE; i++) {
        for (tl_tmx_property *property = heritage->lists[i]; property; property = property->next) {
            tl_tmx_setting *setting = property->key == TL_PROP_COUNT ? NULL : &settings->of[property->key];
            if (setting && setting->rule && !setting->given && *tl_text_skip_space(property->value)) {
                apply(load, property, claim, setting);
            }
        }
    }
    for (int i = 0; i < TL_TMX_HERITAGE && load->warn; i++) {
        review_spelling(load, heritage->lists[i], classes, claim, settings);
    }
}

tl_fix tl_tmx_fix(const tl_tmx_settings *settings, tl_tmx_key key)
{
    double number = settings->of[key].number;
    return isnan(number) ? 0 : (tl_fix)lround(number * 65536);
}

tl_fix tl_tmx_fix_or_default(const tl_tmx_settings *settings, tl_tmx_key key)
{
    tl_fix value = tl_tmx_fix(settings, key);
    return value == 0 && settings->of[key].given ? TL_FIX_TINY : value;
}

tl_color tl_tmx_color_or_default(const tl_tmx_settings *settings, tl_tmx_key key)
{
    double number = settings->of[key].number;
    if (isnan(number)) {
        return (tl_color){0};
    }
    return tl_tmx_rgb(number > 0 ? (uint32_t)number : 0x010101);
}

uint32_t tl_tmx_bits(const tl_tmx_settings *settings, tl_tmx_key key)
{
    return settings->of[key].given ? (uint32_t)(int64_t)settings->of[key].number : 0;
}

static bool flag_or(const tl_tmx_settings *settings, tl_tmx_key key, bool inherited)
{
    return settings->of[key].given ? tl_tmx_flag(settings, key) : inherited;
}

void tl_tmx_apply_paint(const tl_tmx_settings *settings, tl_paint *paint, bool *upright)
{
    paint->mask = settings->of[TL_PROP_MASK].given ? tl_tmx_bits(settings, TL_PROP_MASK) : paint->mask;
    paint->unlit = flag_or(settings, TL_PROP_UNLIT, paint->unlit);
    paint->smooth = flag_or(settings, TL_PROP_SMOOTH, paint->smooth);
    *upright = flag_or(settings, TL_PROP_UPRIGHT, *upright);
}

const char *tl_tmx_file(tl_load *load, const tl_tmx_settings *settings, tl_tmx_key key)
{
    const tl_tmx_property *given = settings->of[key].given;
    return given ? tl_file_resolve(load, given->place.file, given->value) : NULL;
}

tl_tmx_list tl_tmx_read_list(tl_load *load, const tl_tmx_settings *settings, tl_tmx_key key)
{
    const tl_tmx_property *given = settings->of[key].given;
    const tl_tmx_rule *rule = settings->of[key].rule;
    tl_tmx_list list = {0};
    if (given) {
        list.values = tl_load_take(load, &load->scratch, strlen(given->value) / 2 + 1, sizeof(double));
    }
    if (!list.values) {
        return list;
    }
    for (const char *at = tl_text_skip_space(given->value); *at;) {
        const char *start = at;
        verdict v = {"a number, with commas between the numbers", false};
        if (tl_text_scan_number(&at, &list.values[list.count]) &&
            (!*at || *at == ',' || tl_text_skip_space(at) != at)) {
            v.wanted[0] = '\0';
            judge_range(rule, list.values[list.count], &v);
        }
        list.count++;
        if (*v.wanted) {
            size_t shown = strcspn(start, ", \r\n");
            tl_load_fail(load, given->place, "value %u of %s is \"%.*s\"; it must be %s",
                         (unsigned)list.count, rule->name, shown < 40 ? (int)shown : 40, start, v.wanted);
            return (tl_tmx_list){0};
        }
        at = tl_text_skip_space(at);
        at = tl_text_skip_space(at + (*at == ','));
    }
    return list;
}
