/*
 * 64-bit division for big-endian Arm, for which Debian has no libgcc. r0:r1 over r2:r3 gives the
 * quotient in r0:r1 and the remainder in r2:r3, the high word first in each pair.
 */
    .syntax unified
    .thumb
    .text

    .macro negate_if_minus sign, high, low
    eor \low, \low, \sign, asr #31
    eor \high, \high, \sign, asr #31
    subs \low, \low, \sign, asr #31
    sbc \high, \high, \sign, asr #31
    .endm

    .global __aeabi_uldivmod
    .thumb_func
__aeabi_uldivmod:
    push {r4-r7}
    movs r4, #0
    movs r5, #0
    mov ip, #64
1:  adds r1, r1, r1
    adcs r0, r0, r0
    adcs r5, r5, r5
    adc r4, r4, r4
    subs r7, r5, r3
    sbcs r6, r4, r2
    ittt cs
    movcs r5, r7
    movcs r4, r6
    orrcs r1, r1, #1
    subs ip, ip, #1
    bne 1b
    mov r2, r4
    mov r3, r5
    pop {r4-r7}
    bx lr

    .global __aeabi_ldivmod
    .thumb_func
__aeabi_ldivmod:
    push {r4-r6, lr}
    mov r4, r0
    mov r5, r2
    negate_if_minus r4, r0, r1
    negate_if_minus r5, r2, r3
    bl __aeabi_uldivmod
    eor r5, r5, r4
    negate_if_minus r5, r0, r1
    negate_if_minus r4, r2, r3
    pop {r4-r6, pc}
