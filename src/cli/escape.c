// Printing a user's text so that it stays text.
#include "cli/escape.h"

#include <stdbool.h>
#include <stdint.h>

// The length of the well-formed character at `text` (RFC 3629), or 0.
static size_t decode(const uint8_t *text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = text[0];
    if (text[0] < 0x80) {
        return 1;
    }
    if (text[0] < 0xC0 || text[0] >= 0xF8) {
        return 0;
    }
    size_t length = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (text[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code >= least[length] && *code <= 0x10FFFF && !surrogate ? length : 0;
}

static void escape(FILE *stream, const char *text, bool quoted)
{
    while (*text) {
        uint32_t code = 0;
        size_t length = decode((const uint8_t *)text, &code);
        if (length == 0) {
            fputs("\xEF\xBF\xBD", stream);
        } else if (code < 0x20 || (code >= 0x7F && code < 0xA0)) {
            fprintf(stream, "\\u%04x", (unsigned)code);
        } else if (quoted && (code == '"' || code == '\\')) {
            fprintf(stream, "\\%c", *text);
        } else {
            fwrite(text, 1, length, stream);
        }
        text += length ? length : 1;
    }
}

void tl_escape_for_json(FILE *stream, const char *text)
{
    fputc('"', stream);
    escape(stream, text, true);
    fputc('"', stream);
}

void tl_escape_for_terminal(FILE *stream, const char *text)
{
    escape(stream, text, false);
}
