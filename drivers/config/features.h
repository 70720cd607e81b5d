/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What only some chips have. Each group of operations is optional as a whole, and runs
 * as those in &struct glcd_chip_ops do.
 */
#ifndef GLCD_FEATURES_H
#define GLCD_FEATURES_H

#include <linux/types.h>

struct device;
struct glcd;
struct glcd_chip;
struct glcd_layout;
struct seq_file;

/**
 * struct glcd_low_power - ways to save power while showing
 * @partial: drive only some rows
 * @first_row: the first of them, counted on the glass
 * @last_row: the last
 * @idle: show eight colours
 */
struct glcd_low_power {
	bool partial;
	unsigned int first_row, last_row;
	bool idle;
};

/**
 * struct glcd_low_power_ops - partial display and idle mode
 * @set: apply &glcd.low_power
 * @has_idle_mode: it can save power by showing eight colours
 * @min_last_row: the earliest row that partial display may end on
 */
struct glcd_low_power_ops {
	void (*set)(struct glcd *glcd);
	bool has_idle_mode;
	unsigned int min_last_row;
};

/**
 * struct glcd_spare_frame_ops - a second frame of RAM, to draw in out of sight
 * @fits: whether RAM holds two frames of this layout
 * @show: show &glcd.shown_frame from the next refresh on
 * @scan_us: the longest that the first rows of the old frame stay in use after that
 */
struct glcd_spare_frame_ops {
	bool (*fits)(const struct glcd_layout *layout);
	void (*show)(struct glcd *glcd);
	unsigned int (*scan_us)(const struct glcd *glcd, unsigned int rows);
};

/**
 * struct glcd_vcom - the trim of a TFT's common electrode
 * @stored: use the offset that is stored in the module, in place of @offset_uv
 * @offset_uv: the setting, a multiple of @step_uv
 * @min_uv: least that keeps the voltages within the chip's limits
 * @max_uv: greatest that does
 * @step_uv: the chip's step
 */
struct glcd_vcom {
	bool stored;
	int offset_uv, min_uv, max_uv, step_uv;
};

/**
 * struct glcd_vcom_ops - a TFT's common electrode
 * @set: apply &glcd.vcom
 */
struct glcd_vcom_ops {
	void (*set)(struct glcd *glcd);
};

/**
 * enum glcd_repair - what is left to do after a chip has reported an error
 * @GLCD_REPAIR_DONE: nothing
 * @GLCD_REPAIR_RAM: write all of RAM
 * @GLCD_REPAIR_RESET: reset and initialise the chip
 */
enum glcd_repair {
	GLCD_REPAIR_DONE,
	GLCD_REPAIR_RAM,
	GLCD_REPAIR_RESET,
};

/**
 * struct glcd_diagnosis_ops - a chip with an error line, on a bus that can read
 * @check_wiring: run its test of the wiring, and report on that
 * @repair: ask why the error line is asserted, and mend registers
 */
struct glcd_diagnosis_ops {
	void (*check_wiring)(struct glcd *glcd, struct seq_file *report);
	enum glcd_repair (*repair)(struct glcd *glcd);
};

/**
 * struct glcd_quirks - where one chip differs from the rest; all 0 for most
 * @variant: looks at the node, and returns the description of the chip that fits it
 * @discharges: it must go through &glcd_chip_ops.power_down before any reset, and takes
 *	that in any state
 * @centers_glass: it places the glass itself, so that has no offsets
 * @stores_late: it stores a byte only when the next one comes, so an update ends by
 *	addressing its last row once more
 * @wide_windows: each start of a window must be less than its end
 * @pointed_windows: it has a pointer to anywhere in its window. Pixels in one row then get
 *	&glcd_address.any_columns: the window is to have all of RAM's columns, which also
 *	serve the next such address.
 * @tall_bytes: the bytes that addressing several rows then costs on top
 * @tall_turns: the same in turns of the bus
 * @words: everything is sent in 16-bit words, which allows 16 data lines
 * @cs_latches: on a parallel bus, chip select must be pulsed with every byte
 * @i2c_addresses: how many addresses it can be strapped to, from 0x3c, if more than two
 * @spi_read_hz: it can be read over SPI, with a clock up to this
 */
struct glcd_quirks {
	const struct glcd_chip *(*variant)(struct device *dev);
	bool discharges, centers_glass;

	bool stores_late, wide_windows, pointed_windows;
	u8 tall_bytes, tall_turns;

	bool words, cs_latches;
	u8 i2c_addresses;
	u32 spi_read_hz;
};

#endif /* GLCD_FEATURES_H */
