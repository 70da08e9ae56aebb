# The Debian package. .ci/package sets the variables, and runs nfpm beside the tree that it packs.
name: smidge
version: ${VERSION}
arch: ${ARCH}
section: graphics
maintainer: ${MAINTAINER}
description: |-
  picture and file converter for small machines
  Smidge makes pictures and files small enough for LoRa radios, OLED and
  e-paper displays, pixel art games, the Apple II and RISC OS. It shows what
  each format costs in bytes before it writes anything.

  This package has the window, smidge, and the command line, smidge-cli.
depends:
  - libc6 (>= ${GLIBC})
  - libgl1
  - libx11-6
  # These are loaded once the program runs.
  - libxcursor1
  - libxi6
  - libxinerama1
  - libxrandr2
  - libxrender1
  - libxxf86vm1
recommends:
  - xdg-desktop-portal
  - xdg-utils
suggests:
  - imagemagick
contents:
  - {src: usr, dst: /usr, type: tree}
