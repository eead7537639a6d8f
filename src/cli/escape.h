// Printing a user's text so that it stays text. Bytes that are not UTF-8 become U+FFFD.
#ifndef TL_CLI_ESCAPE_H
#define TL_CLI_ESCAPE_H

#include <stdio.h>

/// As a JSON string, with its quotes.
void tl_escape_for_json(FILE *stream, const char *text);

/// With control characters spelt out, so that it keeps to one line and cannot command the terminal.
void tl_escape_for_terminal(FILE *stream, const char *text);

#endif
