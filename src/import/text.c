// Words, numbers and colours in UTF-8 text, read the same way in every locale.
#include "import/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_NAME = 32
};

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : (uint8_t)c;
}

const char *tl_text_skip_space(const char *text)
{
    for (;;) {
        if (tl_text_is_space(*text)) {
            text++;
        } else if (text[0] == '\xC2' && text[1] == '\xA0') {
            text += 2;
        } else {
            return text;
        }
    }
}

bool tl_text_same(const char *a, const char *b)
{
    a = tl_text_skip_space(a);
    b = tl_text_skip_space(b);
    while (*a && lower(*a) == lower(*b)) {
        a++;
        b++;
    }
    return !*tl_text_skip_space(a) && !*tl_text_skip_space(b);
}

int tl_text_choice(const char *word, const char *const *choices)
{
    for (int i = 0; choices[i]; i++) {
        if (tl_text_same(word, choices[i])) {
            return i;
        }
    }
    return -1;
}

const char *tl_text_list_choices(const char *const *choices, char list[TL_CHOICES_SIZE])
{
    list[0] = '\0';
    for (int i = 0; choices[i]; i++) {
        size_t used = strlen(list);
        const char *joint = choices[i + 1] ? ", " : " or ";
        snprintf(list + used, TL_CHOICES_SIZE - used, "%s%s", i ? joint : "", choices[i]);
    }
    return list;
}

// Lower case with no separators, so that windX, wind-x and wind_x agree. Too long a name comes out empty.
static size_t squeeze(const char *name, int letters[LONGEST_NAME])
{
    size_t length = 0;
    for (; *name; name++) {
        if (length == LONGEST_NAME) {
            return 0;
        }
        if (!strchr("_-. ", *name)) {
            letters[length++] = lower(*name);
        }
    }
    return length;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

// The Damerau-Levenshtein distance, in its optimal string alignment form.
static size_t edits_between(const int *a, size_t a_length, const int *b, size_t b_length)
{
    size_t edits[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i && j) {
                best = least(edits[i - 1][j], edits[i][j - 1]) + 1;
                best = least(best, edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = least(best, edits[i - 2][j - 2] + 1);
            }
            edits[i][j] = best;
        }
    }
    return edits[a_length][b_length];
}

bool tl_text_is_slip(const char *written, const char *meant)
{
    int a[LONGEST_NAME];
    int b[LONGEST_NAME];
    size_t a_length = squeeze(written, a);
    size_t b_length = squeeze(meant, b);
    // People seldom get the first letter wrong, and words that differ in it (weight, zone) are other words.
    if (a_length < 2 || b_length < 2 || (a[0] != b[0] && (a[0] != b[1] || a[1] != b[0]))) {
        return false;
    }
    size_t allowed = (size_t)(b_length > 2) + (b_length > 7);
    return edits_between(a, a_length, b, b_length) <= allowed;
}

// Digits beyond what a double can hold are counted in `dropped`.
static int scan_digits(const char **text, double *value, int *dropped)
{
    int count = 0;
    for (; tl_text_is_digit(**text); ++*text, count++) {
        if (*value < 1e18) {
            *value = *value * 10 + (**text - '0');
        } else {
            ++*dropped;
        }
    }
    return count;
}

static double scan_sign(const char **text)
{
    if (strncmp(*text, "\xE2\x88\x92", 3) == 0) { // the typographic minus
        *text += 3;
        return -1;
    }
    if (**text == '-' || **text == '+') {
        return *(*text)++ == '-' ? -1 : 1;
    }
    return 1;
}

bool tl_text_scan_number(const char **text, double *number)
{
    const char *at = *text;
    double sign = scan_sign(&at);
    double value = 0;
    int dropped = 0;
    int whole = scan_digits(&at, &value, &dropped);
    int fraction = 0;
    if (*at == '.') {
        at++;
        fraction = scan_digits(&at, &value, &dropped);
    }
    double exponent = dropped - fraction;
    if (*at == 'e' || *at == 'E') {
        at++;
        double power_sign = scan_sign(&at);
        double power = 0;
        if (!scan_digits(&at, &power, &dropped)) {
            return false;
        }
        exponent += power_sign * power;
    }
    if (exponent != 0 && value != 0) {
        value = exponent < 0 ? value / pow(10, -exponent) : value * pow(10, exponent);
    }
    if (whole + fraction == 0 || !isfinite(value)) {
        return false;
    }
    *number = sign * value;
    *text = at;
    return true;
}

bool tl_text_number(const char *text, double *number)
{
    text = tl_text_skip_space(text);
    return tl_text_scan_number(&text, number) && !*tl_text_skip_space(text);
}

bool tl_text_bool(const char *text, bool *value)
{
    static const char *const words[] = {"false", "true", "0", "1", "no", "yes", "off", "on"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (tl_text_same(text, words[i])) {
            *value = i % 2;
            return true;
        }
    }
    return false;
}

bool tl_text_color(const char *text, uint32_t *color)
{
    static const char hex[] = "0123456789abcdef";
    text = tl_text_skip_space(text);
    bool marked = *text == '#';
    text += marked;
    size_t digits = strspn(text, "0123456789abcdefABCDEF");
    bool brief = marked && digits == 3;
    if (*tl_text_skip_space(text + digits) || (!brief && digits != 6 && digits != 8)) {
        return false;
    }
    *color = 0xFF;
    for (size_t i = 0; i < digits; i++) {
        uint32_t digit = (uint32_t)(strchr(hex, lower(text[i])) - hex);
        *color = brief ? *color << 8 | digit * 17 : *color << 4 | digit;
    }
    return true;
}

size_t tl_text_character_size(const char *text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t first = (uint8_t)*text;
    if (first < 0xC0 || first > 0xF4) {
        return first < 0x80;
    }
    size_t size = 2U + (first >= 0xE0) + (first >= 0xF0);
    uint32_t code = first & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if (((uint8_t)text[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | ((uint8_t)text[i] & 0x3FU);
    }
    return code < smallest[size] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : size;
}

void tl_text_make_printable(char *text)
{
    while (*text) {
        size_t size = tl_text_character_size(text);
        bool high_control = size == 2 && *text == '\xC2' && (uint8_t)text[1] < 0xA0;
        if (!size || high_control || (uint8_t)*text < ' ' || *text == '\x7F') {
            *text = tl_text_is_space(*text) ? ' ' : '?';
            size = 1;
        }
        text += size;
    }
}
