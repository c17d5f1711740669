/* Fits the micro:bit and the MPS2. The stack comes first, so that an overflow leaves the RAM. */
MEMORY
{
    flash (rx) : ORIGIN = 0x00000000, LENGTH = 256K
    ram (rw)   : ORIGIN = 0x20000000, LENGTH = 16K
}

SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) . = ALIGN(8); } > flash
    .stack (NOLOAD) : { . += 6K; stack_top = .; } > ram
    .data : { data_start = .; *(.data*) . = ALIGN(8); data_end = .; } > ram AT > flash
    .bss (NOLOAD) : { *(.bss*) *(COMMON) . = ALIGN(4); bss_end = .; } > ram
    data_image = LOADADDR(.data);
    /DISCARD/ : { *(.ARM.exidx*) }
}
