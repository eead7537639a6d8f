// Counts the instructions that an emulated CPU runs.
#ifndef TL_TESTS_COUNTER_H
#define TL_TESTS_COUNTER_H

#include <stdint.h>

void counter_start(void);

/// Those since counter_start, or 0 where they cannot be counted.
uint32_t counter_read(void);

/// Counts a loop of two million instructions.
uint32_t counter_prove(void);

#endif
