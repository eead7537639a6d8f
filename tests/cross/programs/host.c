// The board of a program that runs on an operating system.
#include <stdio.h>

#include "board.h"
#include "counter.h"

void board_print(const char *text)
{
    fputs(text, stdout);
}

void counter_start(void)
{
}

uint32_t counter_read(void)
{
    return 0;
}

uint32_t counter_prove(void)
{
    return 0;
}
