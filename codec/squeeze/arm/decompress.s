@ The decompressor that a squeezed image carries. Run "go generate" after a change.
@
@ It expands the image over itself and starts the program. It runs at any
@ address, without a stack, on ARM2 and later, in 26-bit or 32-bit mode, and
@ hands on sp and lr as it got them. EARLY_TABLES selects the table coding of
@ version 0.14.
@
@ The output grows downwards over the image, so all that is needed meanwhile
@ first goes to a workspace above both:
@
@     shorts | longs | the expansion loop | the bottom of the encoded data

        .syntax unified
        .arm

        .equ    TABLE_SIZE, 7 * 256 * 4
        .equ    AIF_HEADER_SIZE, 128
        .equ    OS_GetEnv, 0x10
        .equ    OS_GenerateError, 0x2B
        .equ    XOS_SynchroniseCodeAreas, 0x2006E

        @ The writer puts six size words before this code, and a tag after it.
        .equ    size_words, aif_entry - 24
        .equ    first_word, tag + 8
        .equ    image_end, tag + 20

@ Makes code that was just written safe to run, which StrongARM and later need.
@ Older systems return an error, changing r0 and the flags.
        .macro  synchronise
        mov     r0, #0
        svc     #XOS_SynchroniseCodeAreas
        .endm

@ As in Acorn's images, the entry for AIF is three words before the plain one.
@ r12 = how far before the output the program starts.
aif_entry:
        ldr     r11, first_word
        mov     r12, #AIF_HEADER_SIZE - 4
        b       start
plain_entry:
        mov     r12, #0

start:  str     lr, return_address
        svc     #OS_GetEnv
        mov     r9, r1                  @ r9 = the end of the program's memory

        adr     r0, size_words
        ldmia   r0, {r1-r6}             @ decoded, encoded, table area, shorts, longs, moved
        sub     r7, r0, r3              @ r7 = top of the encoded data
        sub     r2, r7, r2              @ r2 = its bottom
        sub     r0, r2, #4              @ the output starts a word lower
        add     r1, r0, r1              @ r1 = top of the output
        adr     r10, image_end
        cmp     r10, r1
        movlo   r10, r1                 @ r10 = the workspace, and so the shorts

        add     r5, r4, r5
        add     r5, r10, r5, lsl #2
        add     r5, r5, r6
        add     r5, r5, #tag - expand   @ r5 = the end of the workspace
        cmp     r5, r9
        cmphi   r9, r0                  @ the limit says nothing of an image above it
        bhi     no_memory

        cmp     r12, #0
        strne   r11, [r0, #-AIF_HEADER_SIZE] @ the no-op that the call to us replaced
        sub     r12, r0, r12            @ r12 = where the program starts

@ Expand the tables. Each entry is stored as a step from the one before.
@ r3 = next byte, r4 = entries left, r6 = bytes in a whole step, r9 = next entry.
        mov     r3, r7
        mov     r6, #4
        mov     r9, r10
table:
        .if     EARLY_TABLES
        mov     r11, #0                 @ r11 = the entry before
        .else
        mvn     r11, #0
        .endif
entry:  subs    r4, r4, #1
        bmi     table_done
        ldrb    r0, [r3], #1
        mov     r8, #0                  @ find r0 = top of the step, r8 = bytes below it

        .if     EARLY_TABLES
        cmp     r0, #126
        subhs   r0, r0, #126
        movhs   r8, #1
        cmp     r0, #255 - 126
        moveq   r0, #0
        moveq   r8, r6
        .else
        cmp     r0, #0
        moveq   r8, r6
        beq     step
        cmp     r0, #10
        blo     run
        sub     r0, r0, #10
tier:   cmp     r0, #82
        subhs   r0, r0, #82
        addhs   r8, r8, #1
        bhs     tier
        .endif

step:   mov     lr, r8                  @ the low byte comes first, so read backwards
1:      subs    lr, lr, #1
        ldrbpl  r5, [r3, lr]
        orrpl   r0, r5, r0, lsl #8
        bpl     1b
        add     r3, r3, r8
        add     r11, r11, r0
        str     r11, [r9], #4
        b       entry

        .if     !EARLY_TABLES
run:    add     r11, r11, #1            @ r0 steps of 1
        str     r11, [r9], #4
        subs    r0, r0, #1
        beq     entry
        sub     r4, r4, #1
        b       run
        .endif

table_done:
        cmp     r6, #4                  @ after the shorts, the longs
        moveq   r6, #3
        ldreq   r4, size_words + 16
        beq     table

@ Copy the loop, then the encoded data that the output would overrun.
        mov     r11, r9                 @ r11 = the loop's new place
        adr     r3, expand
        adr     r4, tag
        bl      copy
        mov     r8, r9                  @ r8 = bottom of the moved data
        ldr     r6, size_words + 20     @ r6 = its size
        mov     r3, r2
        add     r2, r2, r6              @ r2 = bottom of the data that stays
        mov     r4, r2
        bl      copy
        ldr     r9, size_words + 12     @ r9 = where a full table of longs would end
        add     r9, r10, r9, lsl #2
        add     r9, r9, #TABLE_SIZE
        synchronise
        mov     pc, r11

no_memory:
        adr     r0, 1f
        svc     #OS_GenerateError       @ it does not return
1:      .word   0                       @ an error's number, then its text
        .asciz  "Not enough memory to expand this program"
        .balign 4, 0

@ Copies whole words from r3 to r9, until r3 reaches r4.
copy:   cmp     r3, r4
        ldrlo   r0, [r3], #4
        strlo   r0, [r9], #4
        blo     copy
        mov     pc, lr

@ Expands the pairs from r7 down to r2, and then the moved ones, below r1.
expand: cmp     r7, r2
        bls     part_done
        ldrb    r3, [r7, #-1]!          @ a nibble for each word
        and     r0, r3, #15
        bl      word
        mov     r4, r5
        mov     r0, r3, lsr #4
        bl      word
        stmdb   r1!, {r4, r5}
        b       expand

part_done:
        mov     r2, r8
        add     r7, r8, r6
        cmp     r6, #0
        mov     r6, #0
        bne     expand
        synchronise
        ldr     lr, return_address
        mov     pc, r12

return_address:                         @ it moves with the loop
        .word   0

@ Returns in r5 the word whose nibble is r0.
word:   cmp     r0, #1
        movlo   r5, #0
        movlo   pc, lr
        ldrb    r5, [r7, #-1]!
        beq     literal
        subs    r0, r0, #9              @ negative for a long, which lies below r9
        add     r5, r5, r0, lsl #8
        ldrhs   r5, [r10, r5, lsl #2]
        ldrlo   r5, [r9, r5, lsl #2]
        ldrblo  r0, [r7, #-1]!          @ a long lacks its low byte
        orrlo   r5, r0, r5, lsl #8
        mov     pc, lr

literal:
        .irp    shift, 8, 16, 24
        ldrb    r0, [r7, #-1]!
        orr     r5, r5, r0, lsl #\shift
        .endr
        mov     pc, lr

tag:
