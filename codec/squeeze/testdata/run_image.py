"""Runs a squeezed image on an emulated ARM until it starts the program.

usage: run_image.py START SIZE < image > memory

START is the offset at which the program should be entered. The output is the
first SIZE bytes of memory at that moment. The run fails if the code touches
memory that it should not need, makes any call but XOS_SynchroniseCodeAreas,
moves the stack pointer, or runs what it wrote without making that call first.
"""

import sys

import unicorn as uc
from unicorn import arm_const as arm

BASE = 0x8000
PAGE = 0x1000
WORKSPACE = 15 * 1024  # besides the data that is moved aside
SYNCHRONISE = 0xEF02006E
STACK = 0xDEAD0000  # not mapped

start, size = BASE + int(sys.argv[1]), int(sys.argv[2])
image = sys.stdin.buffer.read()

cpu = uc.Uc(uc.UC_ARCH_ARM, uc.UC_MODE_ARM)
cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_SA1100)
room = (max(size, len(image)) + WORKSPACE + len(image) + PAGE) // PAGE * PAGE
cpu.mem_map(BASE, room)
cpu.mem_write(BASE, image.ljust(room, b"\xa5"))
for register in range(arm.UC_ARM_REG_R0, arm.UC_ARM_REG_R12 + 1):
    cpu.reg_write(register, 0xBAD00000 + register)
cpu.reg_write(arm.UC_ARM_REG_SP, STACK)

# Memory as a StrongARM's instruction cache may still see it.
synchronised = image


def on_swi(cpu, _number, _data):
    global synchronised
    pc = cpu.reg_read(arm.UC_ARM_REG_PC)
    instruction = int.from_bytes(cpu.mem_read(pc - 4, 4), "little")
    if instruction != SYNCHRONISE or cpu.reg_read(arm.UC_ARM_REG_R0) != 0:
        sys.exit(f"unexpected {instruction:#x} at {pc - 4:#x}")
    # Code that is running now must have been covered by the call before.
    if synchronised[pc - 4 - BASE : pc - BASE] != cpu.mem_read(pc - 4, 4):
        sys.exit(f"the code at {pc - 4:#x} was not synchronised")
    synchronised = bytes(cpu.mem_read(BASE, room))
    # Answer like a system from before StrongARM.
    cpu.reg_write(arm.UC_ARM_REG_R0, 0xBAD)
    cpu.reg_write(arm.UC_ARM_REG_CPSR, cpu.reg_read(arm.UC_ARM_REG_CPSR) ^ 0xF0000000)


def on_start(cpu, _address, _size, _data):
    if synchronised is not image:  # a plain image begins here too
        cpu.emu_stop()


cpu.hook_add(uc.UC_HOOK_INTR, on_swi)
cpu.hook_add(uc.UC_HOOK_CODE, on_start, begin=start, end=start)
cpu.emu_start(BASE, 0, timeout=120 * uc.UC_SECOND_SCALE)

if cpu.reg_read(arm.UC_ARM_REG_PC) != start:
    sys.exit("the program was never started")
if cpu.reg_read(arm.UC_ARM_REG_SP) != STACK:
    sys.exit("the stack pointer moved")
if synchronised[:size] != cpu.mem_read(BASE, size):
    sys.exit("the program was not synchronised")
sys.stdout.buffer.write(synchronised[:size])
