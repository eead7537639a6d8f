/* Arm's MPS2 with the AN385 image: a Cortex-M3. */
MEMORY
{
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 4M
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}
STACK_SIZE = 16K;
systick = 0xE000E010;
INCLUDE sections.ld
