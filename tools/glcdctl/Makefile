# SPDX-License-Identifier: GPL-2.0-only
#
# Builds $(O)/glcdctl, and installs it with its manual page.
#
# CROSS_COMPILE=aarch64-linux-gnu-  for another machine, whose libraries are installed
# STATIC=1                          with no need of shared libraries
# FONT=/path/to/5x8.pcf.gz          where the font that is built in is, if not found
# SANITIZE=address,undefined        for tests: sanitizers, and warnings as errors

O ?= ../../build
PREFIX ?= /usr/local
CFLAGS ?= -O2

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config

# giflib has no file for pkg-config on most systems.
libraries := libdrm libpng libjpeg freetype2 zlib
packages := gcc libc6-dev pkgconf libdrm-dev libpng-dev libjpeg-dev libgif-dev libfreetype-dev \
	zlib1g-dev xfonts-base

# X11's misc-fixed 5x8, which is in the public domain
FONT ?= $(firstword $(wildcard $(foreach fonts,fonts/X11 X11/fonts fonts,\
	/usr/share/$(fonts)/misc/5x8.pcf.gz)))
version := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)
# The chip whose driver takes fbtft's place
fbtft_chip := $(shell sed -n 's/^softdep fb_.* pre: //p' ../install/glcd.conf)

flags := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -Wshadow -Wformat=2 \
	 -Wmissing-prototypes -Wvla -Wno-unused-parameter -Wno-missing-field-initializers \
	 -DVERSION='$(version)' -DFBTFT_CHIP='"$(fbtft_chip)"' $(CPPFLAGS) $(CFLAGS)
ifdef SANITIZE
flags += -O1 -g -Werror -fsanitize=$(SANITIZE) -fno-sanitize-recover=all
endif

objdir := $(O)/glcdctl-objects
includes := -I$(objdir) \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(libraries) 2>/dev/null))
libs := $(if $(STATIC),-static) \
	$(shell $(PKG_CONFIG) $(if $(STATIC),--static) --libs $(libraries) 2>/dev/null) -lgif -lm

objects := $(patsubst %.c,$(objdir)/%.o,$(filter-out tests/%,$(wildcard *.c */*.c */*/*.c)))

$(O)/glcdctl: $(objects) $(objdir)/link
	$(CC) $(flags) $(LDFLAGS) -o $@ $(objects) $(libs)

# For the tests: the picture reader with no display, and many imports in one process
$(O)/read-picture $(O)/import-many: $(O)/%: $(objdir)/tests/%.o $(filter-out %/main.o,$(objects))
	$(CC) $(flags) $(LDFLAGS) -o $@ $^ $(libs)

$(objdir)/%.o: %.c $(objdir)/compile
	@mkdir -p $(@D)
	$(CC) $(flags) $(includes) -MMD -MP -c -o $@ $<

# So that "list" knows a node for glcd's even where no driver is installed
$(objdir)/display/display.o: $(objdir)/compatibles.h
$(objdir)/compatibles.h: $(wildcard ../../drivers/chips/*.c)
	@mkdir -p $(@D)
	grep -Ho 'compatible = "[^"]*"' $^ | \
		sed 's|.*/\(.*\)\.c:compatible = \(.*\)|{ \2, "\1" },|' >$@

$(objdir)/text/font.o: $(objdir)/font.inc
$(objdir)/font.inc: $(FONT) | libraries
	@mkdir -p $(@D)
	gzip -dcf $(FONT) >$@.pcf
	od -An -v -tu1 $@.pcf | sed 's/[0-9][0-9]*/&,/g' >$@

# These two files hold a command, and change when it does.
$(objdir)/compile: export command = $(CC) $(flags) $(includes)
$(objdir)/link: export command = $(LDFLAGS) $(objects) $(libs)
$(objdir)/compile $(objdir)/link: libraries
	@mkdir -p $(objdir)
	@printf '%s\n' "$$command" | cmp -s - $@ || printf '%s\n' "$$command" >$@

libraries:
	@command -v $(firstword $(CC)) >/dev/null && $(PKG_CONFIG) --exists $(libraries) && \
	[ -f "$(FONT)" ] && $(CC) $(flags) -include gif_lib.h -E -xc /dev/null >/dev/null 2>&1 || { \
		echo "glcdctl needs $(CC), $(PKG_CONFIG), X11's misc fonts and, for that machine,"; \
		echo "$(libraries) and giflib."; \
		echo "For this one: sudo apt install $(packages)"; \
		exit 1; } >&2

install: $(O)/glcdctl
	install -D -m 755 $< "$(DESTDIR)$(PREFIX)/bin/glcdctl"
	install -D -m 644 glcdctl.1 "$(DESTDIR)$(PREFIX)/share/man/man1/glcdctl.1"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/glcdctl" "$(DESTDIR)$(PREFIX)/share/man/man1/glcdctl.1"

-include $(objects:.o=.d) $(wildcard $(objdir)/tests/*.d)

.PHONY: libraries install uninstall
.DELETE_ON_ERROR:
