/* The names under which clang calls memcpy and memset on Arm. */
    .syntax unified
    .thumb
    .text

    .macro entry names:vararg
    .irp name, \names
    .global \name
    .thumb_func
\name:
    .endr
    .endm

    entry __aeabi_memcpy, __aeabi_memcpy4, __aeabi_memcpy8
    push {r4, lr}
    bl memcpy
    pop {r4, pc}

    entry __aeabi_memclr, __aeabi_memclr4, __aeabi_memclr8
    movs r2, #0

    /* These take the size before the value. */
    entry __aeabi_memset, __aeabi_memset4, __aeabi_memset8
    push {r4, lr}
    movs r3, r1
    movs r1, r2
    movs r2, r3
    bl memset
    pop {r4, pc}
