// Turns the bytes of a text file into UTF-8.
#include <string.h>

#include "import/file.h"
#include "import/text.h"

typedef struct units {
    size_t size; ///< 1, 2 or 4 bytes
    bool big_endian;
} units;

// Every format read here starts with an ASCII character, so zeros show the width even with no mark.
static units find_units(const uint8_t *bytes, size_t size)
{
    if (size < 4) {
        return (units){1, false};
    }
    bool high_zero = !bytes[0] && !bytes[1];
    if (high_zero != (!bytes[2] && !bytes[3])) {
        return (units){4, high_zero};
    }
    bool big_endian = (bytes[0] == 0xFE && bytes[1] == 0xFF) || (!bytes[0] && bytes[1]);
    bool little_endian = (bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] && !bytes[1]);
    return (units){big_endian || little_endian ? 2 : 1, big_endian};
}

static uint32_t unit_at(const uint8_t *bytes, units form)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < form.size; i++) {
        unit = unit << 8 | bytes[form.big_endian ? i : form.size - 1 - i];
    }
    return unit;
}

static uint32_t from_windows_1252(uint32_t byte)
{
    static const uint16_t high[32] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                      0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                      0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                      0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    return byte >= 0x80 && byte < 0xA0 ? high[byte - 0x80] : byte;
}

static uint8_t *put_utf8(uint8_t *out, uint32_t code)
{
    static const uint8_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (uint8_t)(leads[more] | code >> (6 * more));
    while (more-- > 0) {
        *out++ = (uint8_t)(0x80 | (code >> (6 * more) & 0x3F));
    }
    return out;
}

static char *convert(tl_load *load, const tl_file *file, units form)
{
    uint8_t *text = tl_load_take(load, &load->scratch, file->size + 1, 3);
    if (!text) {
        return NULL;
    }
    uint8_t *out = text;
    tl_place place = {file->path, 1};
    for (size_t at = 0; at + form.size <= file->size; at += form.size) {
        uint32_t code = unit_at(file->bytes + at, form);
        if (form.size == 1) {
            code = from_windows_1252(code);
        } else if (form.size == 2 && code >> 10 == 0x36 && at + 4 <= file->size &&
                   unit_at(file->bytes + at + 2, form) >> 10 == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(file->bytes + at, form) & 0x3FF));
        }
        if (!code || code > 0x10FFFF || code >> 11 == 0x1B) {
            tl_load_fail(load, place, "this is not a text file, or it is damaged");
            return NULL;
        }
        place.line += code == '\n';
        out = put_utf8(out, code);
    }
    *out = 0;
    return (char *)text;
}

// The line of the first byte that is not UTF-8 text, or 0.
static uint32_t find_bad_line(const tl_file *file)
{
    uint32_t line = 1;
    const char *end = (const char *)file->bytes + file->size;
    for (const char *at = (const char *)file->bytes; at < end;) {
        size_t size = (uint8_t)*at < 0x80 ? 1 : tl_text_character_size(at);
        if (!size || !*at) {
            return line;
        }
        line += *at == '\n';
        at += size;
    }
    return 0;
}

// The encoding that an XML declaration names, or "".
static void find_declared(const char *text, char name[32])
{
    const char *end = strncmp(text, "<?xml", 5) == 0 ? strstr(text, "?>") : NULL;
    const char *at = end ? strstr(text, "encoding") : NULL;
    size_t length = 0;
    if (at && at < end) {
        at += strlen("encoding");
        at += strspn(at, " =\"'");
        length = strcspn(at, "\"'");
        length = length < 32 ? length : 31;
        memcpy(name, at, length);
    }
    name[length] = '\0';
}

static char *convert_code_page(tl_load *load, const tl_file *file, tl_place bad)
{
    char declared[32];
    find_declared((const char *)file->bytes, declared);
    bool western = tl_text_same(declared, "ISO-8859-1") || tl_text_same(declared, "windows-1252") ||
                   tl_text_same(declared, "latin1") || tl_text_same(declared, "latin-1") ||
                   tl_text_same(declared, "cp1252");
    if (!western && *declared && !tl_text_same(declared, "UTF-8")) {
        tl_load_fail(load, bad, "text in %s cannot be read; save the file as UTF-8", declared);
        return NULL;
    }
    char *text = convert(load, file, (units){1, false});
    if (!western) {
        tl_load_warn(load, bad, "this text is not UTF-8, so it is read as Windows-1252; save it as UTF-8");
    }
    return text;
}

char *tl_file_text(tl_load *load, const tl_file *file)
{
    units form = find_units(file->bytes, file->size);
    char *text = (char *)file->bytes;
    if (form.size > 1) {
        text = convert(load, file, form);
    } else {
        tl_file rest = *file;
        if (strncmp(text, "\xEF\xBB\xBF", 3) == 0) {
            rest.bytes += 3;
            rest.size -= 3;
        }
        tl_place bad = {file->path, find_bad_line(&rest)};
        text = bad.line ? convert_code_page(load, &rest, bad) : text;
    }
    while (text && strncmp(text, "\xEF\xBB\xBF", 3) == 0) {
        text += 3;
    }
    return text;
}
