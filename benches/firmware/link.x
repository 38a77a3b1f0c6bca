/* A small Cortex-M4: 64 KiB of flash and 16 KiB of RAM. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 64K
  RAM : ORIGIN = 0x20000000, LENGTH = 16K
}

ENTRY(reset);

SECTIONS
{
  /* The initial stack pointer and the reset handler. */
  .vectors : { LONG(ORIGIN(RAM) + LENGTH(RAM)); LONG(reset | 1); } > FLASH
  .text : { *(.text .text.*) } > FLASH
  .rodata : { *(.rodata .rodata.*) } > FLASH
  .data : { *(.data .data.* .bss .bss.*) } > RAM
  /DISCARD/ : { *(.ARM.exidx .ARM.exidx.* .ARM.extab.*) }
}

ASSERT(SIZEOF(.data) == 0, "the reset handler initialises no statics");
