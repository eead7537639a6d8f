// Start-up code for any Cortex-M, with a console through semihosting, which QEMU and debug probes serve.
#include "board.h"

enum {
    SEMIHOST_PRINT = 0x04,
    SEMIHOST_EXIT = 0x18,
    EXIT_NORMALLY = 0x20026,
    EXIT_WITH_ERROR = 0x20023,
    UNTOUCHED = 0x5AC3A53C,
};

// From sections.ld.
extern uint32_t stack_limit[], stack_top[], data_start[], data_end[], data_image[], bss_start[], bss_end[];

int main(void);

static void semihost(uint32_t call, uintptr_t argument)
{
    register uint32_t r0 __asm__("r0") = call;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char *text)
{
    semihost(SEMIHOST_PRINT, (uintptr_t)text);
}

static _Noreturn void stop(int status)
{
    for (;;) {
        semihost(SEMIHOST_EXIT, status ? EXIT_WITH_ERROR : EXIT_NORMALLY);
    }
}

static void fault(void)
{
    board_print("hard fault\n");
    stop(1);
}

static void mark_stack(void)
{
    uintptr_t in_use = 0;
    __asm__ volatile("mov %0, sp" : "=r"(in_use));
    for (volatile uint32_t *word = stack_limit; (uintptr_t)word < in_use; word++) {
        *word = UNTOUCHED;
    }
}

static uint32_t stack_used(void)
{
    const volatile uint32_t *word = stack_limit;
    while (*word == UNTOUCHED) {
        word++;
    }
    return (uintptr_t)stack_top - (uintptr_t)word;
}

void reset(void)
{
    const uint32_t *from = data_image;
    for (uint32_t *word = data_start; (uintptr_t)word < (uintptr_t)data_end; word++) {
        *word = *from++;
    }
    for (uint32_t *word = bss_start; (uintptr_t)word < (uintptr_t)bss_end; word++) {
        *word = 0;
    }
    mark_stack();
    const int status = main();
    board_report("stack_used", stack_used());
    stop(status || stack_limit[0] != UNTOUCHED);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
