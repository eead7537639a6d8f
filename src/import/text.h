// Words, numbers and colours in UTF-8 text, read the same way in every locale.
#ifndef TL_IMPORT_TEXT_H
#define TL_IMPORT_TEXT_H

#include "tallow/base.h"

static inline bool tl_text_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool tl_text_is_space(char c)
{
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

/// Past any white space, the no-break kind included.
const char *tl_text_skip_space(const char *text);

/// Whether two words are the same but for letter case and the space around them.
bool tl_text_same(const char *a, const char *b);

/// Whether `written` is probably a slip for the lower-case name `meant`.
bool tl_text_is_slip(const char *written, const char *meant);

/// The place of a word among `choices`, which ends with NULL; -1 if it is not there.
int tl_text_choice(const char *word, const char *const *choices);

#define TL_CHOICES_SIZE 160

/// Writes "a, b or c", and returns `list`.
const char *tl_text_list_choices(const char *const *choices, char list[TL_CHOICES_SIZE]);

/// Reads a finite decimal number and moves `*text` past it.
bool tl_text_scan_number(const char **text, double *number);

/// These read the whole text, less the space around it.
bool tl_text_number(const char *text, double *number);
bool tl_text_bool(const char *text, bool *value);

/// From #rgb, #rrggbb or #aarrggbb, with or without the #, to 0xAARRGGBB.
bool tl_text_color(const char *text, uint32_t *color);

/// The bytes in the UTF-8 character at `text`, or 0 if it is malformed.
size_t tl_text_character_size(const char *text);

/// Replaces control characters and broken UTF-8, so that a message is one line that a terminal only shows.
void tl_text_make_printable(char *text);

#endif
