// What a program needs of its board. The start-up code calls main, and reports how deep the stack went.
#ifndef MCU_BOARD_H
#define MCU_BOARD_H

#include <stdint.h>

void board_print(const char *text);

/// Prints a line of a name and a number.
static inline void board_report(const char *name, uint32_t number)
{
    char digits[13] = {[11] = '\n'};
    char *first = &digits[11];
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    *--first = ' ';
    board_print(name);
    board_print(first);
}

#endif
