# Installs Smidge from its Linux package.
#
#   sudo make install                    for everyone
#   make install PREFIX=$HOME/.local     for you alone

PREFIX ?= /usr/local
# Not every shell expands the tilde in PREFIX=~/.local.
prefix := $(if $(filter ~/%,$(firstword $(PREFIX))),$(subst ~/,$(HOME)/,$(PREFIX)),$(PREFIX))
for_sed := $(subst ','\'',$(subst |,\|,$(subst &,\&,$(prefix))))
root := $(DESTDIR)$(prefix)

id := app.smidge.Smidge
entry := share/applications/$(id).desktop
# The entry names this by its path, since not every PREFIX is searched for icons.
icon := share/pixmaps/$(id).png

# A staged install leaves the desktop's databases to the package manager.
refresh = [ -n "$(DESTDIR)" ] || { \
	! command -v update-mime-database >/dev/null || update-mime-database "$(root)/share/mime"; \
	! command -v update-desktop-database >/dev/null || update-desktop-database "$(root)/share/applications"; }

.PHONY: help install uninstall

help:
	@echo 'Run "make install" or "make uninstall", with PREFIX=... unless it is $(prefix).'

install:
	@install -Dm755 -t "$(root)/bin" usr/local/bin/*
	@set -e; for file in $$(cd usr/local && find share -type f); do install -Dm644 usr/local/$$file "$(root)/$$file"; done
	@install -Dm644 usr/local/share/icons/hicolor/256x256/apps/$(id).png "$(root)/$(icon)"
	@sed -i -e 's|^Exec=smidge|Exec="$(for_sed)/bin/smidge"|' -e 's|^Icon=.*|Icon=$(for_sed)/$(icon)|' "$(root)/$(entry)"
	@$(refresh)
	@echo "Installed smidge and smidge-cli in $(root)/bin"

uninstall:
	@rm -f "$(root)/bin/smidge" "$(root)/bin/smidge-cli" "$(root)/share/bash-completion/completions/smidge-cli"
	@rm -f "$(root)/share/man/man1/smidge.1.gz" "$(root)/share/man/man1/smidge-cli.1.gz"
	@rm -f "$(root)"/share/*/$(id).* "$(root)/share/mime/packages/$(id).xml" "$(root)"/share/icons/hicolor/*/apps/$(id).png
	@rm -rf "$(root)/share/doc/smidge"
	@$(refresh)
