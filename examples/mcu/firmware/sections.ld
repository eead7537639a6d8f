/* Where things go on any board. The link fails if they outgrow FLASH or RAM. */
ENTRY(reset)

SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) } > FLASH
    .rodata : { *(.rodata*) } > FLASH
    .ARM.exidx : { *(.ARM.exidx*) } > FLASH

    /* First, so that an overflow runs off the start of RAM and faults, instead of spoiling variables. */
    .stack (NOLOAD) : { stack_limit = .; . += STACK_SIZE; stack_top = .; } > RAM

    .data : ALIGN(4) { data_start = .; *(.data*) . = ALIGN(4); data_end = .; } > RAM AT > FLASH
    .bss (NOLOAD) : ALIGN(4) { bss_start = .; *(.bss*) *(COMMON) . = ALIGN(4); bss_end = .; } > RAM
    data_image = LOADADDR(.data);
}
