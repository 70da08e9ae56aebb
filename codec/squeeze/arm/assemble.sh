#!/bin/sh
# Assembles the decompressor into the folder $1, once for each table coding that
# can be written. Needs Debian's binutils-arm-none-eabi.
set -eu

source=$(dirname "$0")/decompress.s
object=$(mktemp)
trap 'rm -f "$object"' EXIT

assemble() {
	arm-none-eabi-as -march=armv2 --fatal-warnings --defsym EARLY_TABLES="$1" -o "$object" "$source"
	arm-none-eabi-objcopy -O binary "$object" "$2"
}

assemble 0 "$1/current.bin"
assemble 1 "$1/0.14.bin"
