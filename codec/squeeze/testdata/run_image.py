"""Runs a squeezed image on an emulated ARM until it starts the program.

usage: run_image.py START SIZE MEMORY < image > memory

START is the offset at which the program should be entered, and MEMORY the bytes
that it has. The output is the first SIZE bytes of memory at that moment, or the
text of the error that the code raised. The run fails if the code writes past its
memory, makes a call that it should not, changes sp or a plain image's lr, or runs
what it wrote without calling XOS_SynchroniseCodeAreas first.
"""

import sys

import unicorn as uc
from unicorn import arm_const as arm

BASE = 0x8000
PAGE = 0x1000
GET_ENV = 0xEF000010
GENERATE_ERROR = 0xEF00002B
SYNCHRONISE = 0xEF02006E
STACK = 0xDEAD0000  # not mapped
RETURN = 0xFC001234

start, size, memory = BASE + int(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
image = sys.stdin.buffer.read()

cpu = uc.Uc(uc.UC_ARCH_ARM, uc.UC_MODE_ARM)
cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_SA1100)
room = (memory + PAGE) // PAGE * PAGE
cpu.mem_map(BASE, room)
cpu.mem_write(BASE, image.ljust(room, b"\xa5"))
for register in range(arm.UC_ARM_REG_R0, arm.UC_ARM_REG_R12 + 1):
    cpu.reg_write(register, 0xBAD00000 + register)
cpu.reg_write(arm.UC_ARM_REG_SP, STACK)
cpu.reg_write(arm.UC_ARM_REG_LR, RETURN)

# Memory as a StrongARM's instruction cache may still see it.
synchronised = image
error = None


def on_swi(cpu, _number, _data):
    global synchronised, error
    pc = cpu.reg_read(arm.UC_ARM_REG_PC)
    instruction = int.from_bytes(cpu.mem_read(pc - 4, 4), "little")
    if instruction == GET_ENV:
        cpu.reg_write(arm.UC_ARM_REG_R0, 0xBAD)
        cpu.reg_write(arm.UC_ARM_REG_R1, BASE + memory)
        cpu.reg_write(arm.UC_ARM_REG_R2, 0xBAD)
        return
    if instruction == GENERATE_ERROR:
        error = cpu.mem_read(cpu.reg_read(arm.UC_ARM_REG_R0) + 4, 48).split(b"\0")[0]
        cpu.emu_stop()
        return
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

if cpu.mem_read(BASE + memory, room - memory).strip(b"\xa5"):
    sys.exit("it wrote past the end of its memory")
if error:
    sys.stdout.buffer.write(error)
    sys.exit()
if start == BASE and cpu.reg_read(arm.UC_ARM_REG_LR) != RETURN:
    sys.exit("the return address was lost")
if cpu.reg_read(arm.UC_ARM_REG_PC) != start:
    sys.exit("the program was never started")
if cpu.reg_read(arm.UC_ARM_REG_SP) != STACK:
    sys.exit("the stack pointer moved")
if synchronised[:size] != cpu.mem_read(BASE, size):
    sys.exit("the program was not synchronised")
sys.stdout.buffer.write(synchronised[:size])
