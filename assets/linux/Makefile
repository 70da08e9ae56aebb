# Installs Smidge from its Linux package. It takes the place of the Makefile that
# fyne writes, which knows of one program and no file types.
#
#   sudo make install                    for everyone
#   make install PREFIX=$HOME/.local     for you alone

PREFIX ?= /usr/local
# Not every shell expands the tilde in PREFIX=~/.local.
prefix := $(if $(filter ~/%,$(firstword $(PREFIX))),$(subst ~/,$(HOME)/,$(PREFIX)),$(PREFIX))
root := $(DESTDIR)$(prefix)

id := app.smidge.Smidge
programs := bin/smidge bin/smidge-cli
entry := share/applications/$(id).desktop
icon := share/pixmaps/$(id).png
data := $(entry) $(icon) share/mime/packages/$(id).xml share/doc/smidge/LICENSE

# A staged install leaves the desktop's databases to the package manager.
refresh = [ -n "$(DESTDIR)" ] || { \
	! command -v update-mime-database >/dev/null || update-mime-database "$(root)/share/mime"; \
	! command -v update-desktop-database >/dev/null || update-desktop-database "$(root)/share/applications"; }

.PHONY: help install uninstall

help:
	@echo 'Run "make install" or "make uninstall", with PREFIX=... unless it is $(prefix).'

install:
	@set -e; for file in $(programs); do install -Dm755 usr/local/$$file "$(root)/$$file"; done
	@set -e; for file in $(data); do install -Dm644 usr/local/$$file "$(root)/$$file"; done
	@sed -i -e 's|^Exec=smidge|Exec="$(prefix)/bin/smidge"|' -e 's|^Icon=.*|Icon=$(prefix)/$(icon)|' "$(root)/$(entry)"
	@$(refresh)
	@echo "Installed smidge and smidge-cli in $(root)/bin"

uninstall:
	@for file in $(programs) $(data); do rm -f "$(root)/$$file"; done
	@$(refresh)
