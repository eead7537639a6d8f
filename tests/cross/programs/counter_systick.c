// Under `-icount shift=0` an instruction takes a nanosecond, and the MPS2's SysTick counts down at 25 MHz.
#include "counter.h"

enum {
    INSTRUCTIONS_PER_TICK = 40,
    TICK_MASK = 0xFFFFFF,
    RUN_ON_CPU_CLOCK = 5,
};

// From mps2.ld.
extern volatile struct {
    uint32_t control, reload, value;
} systick;

static uint32_t start;

void counter_start(void)
{
    systick.reload = TICK_MASK;
    systick.control = RUN_ON_CPU_CLOCK;
    start = systick.value;
}

uint32_t counter_read(void)
{
    return ((start - systick.value) & TICK_MASK) * INSTRUCTIONS_PER_TICK;
}

uint32_t counter_prove(void)
{
    uint32_t rounds = 1000000;
    counter_start();
    __asm__ volatile(".syntax unified\n1: subs %0, #1\nbne 1b" : "+l"(rounds) : : "cc");
    return counter_read();
}
