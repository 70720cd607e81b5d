# SPDX-License-Identifier: GPL-2.0-only
#
# Compiles the Raspberry Pi overlays into the directory O.

O ?= ../build/overlays

sources := $(wildcard overlays/*.dtso)

all: $(sources:overlays/%.dtso=$(O)/%.dtbo)

# Unit addresses also keep names unique, and parameters look like GPIO lists.
DTC_FLAGS := -Wno-unit_address_vs_reg -Wno-gpios_property

$(O)/%.dtbo: overlays/%.dtso $(sources) $(wildcard */*.dtsi) Makefile
	@mkdir -p $(O)
	cpp -nostdinc -undef -x assembler-with-cpp -o $@.dts $<
	dtc $(DTC_FLAGS) -I dts -O dtb -o $@ $@.dts
	@rm $@.dts

.PHONY: all
.DELETE_ON_ERROR:
