/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_CHIP_H
#define GLCD_CHIP_H

#include <linux/time64.h>

#include "../pipeline/layout.h"
#include "../wire/bus.h"
#include "drive.h"
#include "features.h"
#include "settings.h"

#define GLCD_MAX_SUPPLIES	4

/* The most cells that one call of &glcd_chip_ops.read_ram asks for */
#define GLCD_READ_CELLS		32

/**
 * enum glcd_addressing - how a chip is told where pixels go
 * @GLCD_PAGES: by row of cells and column; the column then counts up
 * @GLCD_WINDOWS: by a window, which it keeps
 */
enum glcd_addressing {
	GLCD_PAGES,
	GLCD_WINDOWS,
};

/**
 * struct glcd_address - where in RAM the next pixels go
 * @first_column: first SEG column
 * @last_column: last SEG column
 * @first_row: first row of cells
 * @last_row: the last row of cells in use. Writing may stop before it, and
 *	leaving the end there saves sending it.
 * @frame: which RAM frame; only with &glcd_chip.spare_frame
 * @columns_held: the chip has these columns already
 * @rows_held: the chip has these rows and this frame already
 * @any_columns: see &glcd_quirks.pointed_windows
 */
struct glcd_address {
	unsigned int first_column, last_column;
	unsigned int first_row, last_row;
	unsigned int frame;
	bool columns_held, rows_held, any_columns;
};

/**
 * struct glcd_address_size - what an address costs
 * @bytes: bytes
 * @turns: how often the bus goes from data to a command and back
 */
struct glcd_address_size {
	u8 bytes, turns;
};

/**
 * enum glcd_framing - how a chip tells commands from data on SPI with no D/C line
 * @GLCD_FRAMING_NONE: it cannot
 * @GLCD_FRAMING_9BIT: a D/C bit before each byte
 * @GLCD_FRAMING_LENGTH: a command and a count before each run of data
 * @GLCD_FRAMING_START_BYTE: a byte with ID, D/C and R/W bits after each chip select
 */
enum glcd_framing {
	GLCD_FRAMING_NONE,
	GLCD_FRAMING_9BIT,
	GLCD_FRAMING_LENGTH,
	GLCD_FRAMING_START_BYTE,
};

/**
 * struct glcd_spi_spec - a chip's serial interfaces
 * @dc_hz: fastest clock with a D/C line; 0 if it has no such mode
 * @framed_hz: fastest clock without one
 * @cs_setup_ns: from chip select to the first clock
 * @cs_hold_ns: from the last clock to the end of chip select
 * @framing: how it does without a D/C line
 * @framing_byte: the no-op for 9-bit words, the length command, or the start
 *	byte with its three low bits clear
 */
struct glcd_spi_spec {
	u32 dc_hz, framed_hz;
	u16 cs_setup_ns, cs_hold_ns;
	enum glcd_framing framing;
	u8 framing_byte;
};

/**
 * struct glcd_strobe - least times for one cycle of a parallel bus
 * @cycle_ns: from strobe to strobe
 * @active_ns: strobe asserted; covers data set-up, or access time
 * @idle_ns: strobe released; covers address hold, or output disable
 */
struct glcd_strobe {
	u32 cycle_ns, active_ns, idle_ns;
};

/**
 * struct glcd_parallel_spec - one of a chip's parallel interfaces, at 3.3 V
 * @write: timing of a write; all 0 if the chip lacks this interface
 * @read: timing of a read
 * @setup_ns: from D/C, R/W and chip select to the strobe
 * @data_setup_ns: from data to the end of a write strobe; 0 if data must precede the strobe
 * @data_hold_ns: from the end of a write strobe to new data; 0 for the whole pause
 */
struct glcd_parallel_spec {
	struct glcd_strobe write, read;
	u32 setup_ns, data_setup_ns, data_hold_ns;
};

/**
 * struct glcd_id - something that tells that the right chip is answering
 * @name: what it is
 * @value: what was read
 * @mask: the bits that are known
 * @expected: what they should be
 */
struct glcd_id {
	const char *name;
	u32 value, mask, expected;
};

/**
 * struct glcd_chip_ops - a chip's sequences
 * @probe: check the settings in &glcd.priv against each other, and set
 *	&glcd.refresh_hz and &glcd.contrast. Sends nothing.
 * @resync: end whatever command the chip is in the middle of. It comes before @reset and
 *	before @refresh; optional.
 * @reset: where there is no reset line, take the chip from any state, even the
 *	middle of a command, to one that @power_up and @power_down accept
 * @power_up: initialise the chip, up to where it takes pixels, display off
 * @display_on: show RAM
 * @power_down: go from showing to where the supplies may be cut
 * @refresh: without a blink if it is showing, take the chip from any state to where
 *	it takes pixels, as far as the chip allows. @display_on follows.
 * @address: prepare for pixels
 * @set_contrast: apply &glcd.contrast; optional
 * @allows: whether a sketch may try @value, as the field holds it, for the property with
 *	@role; optional
 * @retune: a sketch has changed a property with a role: set the limits of &glcd.contrast
 *	anew, if they depend on it. Sends nothing; optional.
 * @identify: read an ID or status, while showing; optional
 * @read_ram: read cells as they would be written
 *
 * @identify and @read_ram are only called on a bus that can read. All but @probe run
 * under the display's lock, and need not handle bus errors.
 */
struct glcd_chip_ops {
	void (*probe)(struct glcd *glcd, struct glcd_props *props);
	void (*resync)(struct glcd *glcd);
	void (*reset)(struct glcd *glcd);
	void (*power_up)(struct glcd *glcd);
	void (*display_on)(struct glcd *glcd);
	void (*power_down)(struct glcd *glcd);
	void (*refresh)(struct glcd *glcd);
	void (*address)(struct glcd *glcd, const struct glcd_address *address);
	void (*set_contrast)(struct glcd *glcd);
	bool (*allows)(const struct glcd *glcd, enum glcd_role role, int value);
	void (*retune)(struct glcd *glcd);
	struct glcd_id (*identify)(struct glcd *glcd);
	void (*read_ram)(struct glcd *glcd, const struct glcd_address *address, u8 *buf,
			 size_t len);
};

/**
 * struct glcd_chip - what a datasheet says
 * @name: name of the chip and of its DRM driver
 * @vendor: prefix of its properties
 * @ops: sequences
 * @priv_size: size of &glcd.priv
 * @properties: its own properties, which the core reads into &glcd.priv
 * @presets: the modules that are sold with it; may be NULL
 * @supplies: supply pins in the order to switch them on; the first feeds the inputs
 * @reset_hold_us: how long to hold reset, from power-on
 * @reset_wait_us: how long to wait after that
 * @settle_ms: how long its supplies take to rise, if &glcd_chip_ops.refresh has started them
 * @supply_off_ms: how long to wait before each supply is switched off
 * @width: SEG columns
 * @height: COM rows, without the icon row
 * @min_width: narrowest glass, if more than 1
 * @min_height: lowest glass, if more than 1
 * @icon_page: the row of cells that holds the icon row; 0 if there is none
 * @formats: RAM formats; the first is the default
 * @format_count: how many, if more than 1
 * @set_bits_are_dark: RAM that is all ones is black
 * @shifts_rows: the chip puts RAM's first row on the glass's first COM
 * @emissive: contrast is brightness, and is offered as a backlight device
 * @has_te: it has an output that pulses once a frame
 * @addressing: addressing
 * @address_size: cost of an address
 * @same_row_size: cost of one with &glcd_address.rows_held
 * @spi: serial interfaces
 * @i2c: it has I2C, with a control byte
 * @i8080: 8080 interface
 * @m6800: 6800 interface
 * @low_power: partial display and idle mode; optional, as are the other groups in features.h
 * @spare_frame: a second frame of RAM
 * @vcom: a TFT's common electrode
 * @diagnosis: tests that the chip has of its own
 * @quirks: where it differs from nearly all other chips
 */
struct glcd_chip {
	const char *name, *vendor;
	const struct glcd_chip_ops *ops;
	size_t priv_size;
	const struct glcd_property *properties;
	const struct glcd_preset *presets;

	const char *supplies[GLCD_MAX_SUPPLIES];
	unsigned int reset_hold_us, reset_wait_us, settle_ms, supply_off_ms;

	unsigned int width, height, min_width, min_height, icon_page;
	enum glcd_format formats[3];
	unsigned int format_count;
	bool set_bits_are_dark, shifts_rows, emissive, has_te;

	enum glcd_addressing addressing;
	struct glcd_address_size address_size, same_row_size;

	struct glcd_spi_spec spi;
	bool i2c;
	struct glcd_parallel_spec i8080, m6800;

	const struct glcd_low_power_ops *low_power;
	const struct glcd_spare_frame_ops *spare_frame;
	const struct glcd_vcom_ops *vcom;
	const struct glcd_diagnosis_ops *diagnosis;
	struct glcd_quirks quirks;
};

/**
 * struct glcd_panel - what a compatible stands for
 * @chip: the controller
 * @settings: the properties that it implies; may be NULL
 * @presets: its glass, in place of &glcd_chip.presets; may be NULL
 */
struct glcd_panel {
	const struct glcd_chip *chip;
	const struct glcd_setting *settings;
	const struct glcd_preset *presets;
};

/**
 * struct glcd_contrast - contrast, in the chip's steps
 * @level: the setting
 * @min: least that keeps the drive voltage within the chip's limits
 * @max: greatest that does
 * @safe: greatest that stays 5% below every absolute maximum; negative if none does
 */
struct glcd_contrast {
	unsigned int level, min, max;
	int safe;
};

/**
 * struct glcd - one display, as its chip sees it
 * @dev: device
 * @chip: controller
 * @bus: bus
 * @priv: the chip's settings
 * @format: RAM format
 * @glass: the outputs to drive; all of them while the test card shows
 * @refresh_hz: frames a second, nominal where the formula is unknown
 * @contrast: contrast; @contrast.max is 0 if the chip has none
 * @drive: what passive glass gets now; all 0 where no formula is known
 * @drive_scales: the chip fits @drive to the rows that it scans; see glcd_set_drive()
 * @sketching: a program draws on all outputs, in order to find the settings
 * @te_wired: the frame pulse is in use
 * @low_power: low-power modes; this and the rest are for the groups in features.h
 * @shown_frame: the RAM frame to show
 * @vcom: trim of the common electrode
 */
struct glcd {
	struct device *dev;
	const struct glcd_chip *chip;
	struct glcd_bus *bus;
	void *priv;

	enum glcd_format format;
	const struct glcd_glass *glass;
	unsigned int refresh_hz;
	struct glcd_contrast contrast;
	struct glcd_drive drive;
	bool drive_scales, sketching, te_wired;

	struct glcd_low_power low_power;
	unsigned int shown_frame;
	struct glcd_vcom vcom;
};

/**
 * glcd_set_drive() - set &glcd.drive, on a chip that scans only the rows in use
 * @glcd: display
 * @picture: the drive of the node's glass, at the present contrast
 * @fixed: the node gave that voltage, so the test card keeps it
 * @rows: rows that are scanned now
 * @limits: what the chip can give
 *
 * Return: whether that is another drive than @picture, with the same RMS voltage.
 */
static inline bool glcd_set_drive(struct glcd *glcd, struct glcd_drive picture, bool fixed,
				  int rows, const struct glcd_drive_limits *limits)
{
	bool scaled = glcd->sketching || (rows != picture.rows && !fixed);

	glcd->drive_scales = true;
	glcd->drive = scaled ? glcd_drive_scale(&picture, rows, limits) :
			       (struct glcd_drive){ rows, picture.bias, picture.uv };

	return scaled;
}

/* Call write(to, what, buffer, length) with the bytes that follow. */
#define glcd_with_bytes(write, to, what, ...)					\
	write(to, what, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

/* Send the bytes given, with D/C low or high. */
#define glcd_command(glcd, ...)							\
	glcd_with_bytes(glcd_bus_write, (glcd)->bus, GLCD_COMMAND, __VA_ARGS__)
#define glcd_data(glcd, ...)							\
	glcd_with_bytes(glcd_bus_write, (glcd)->bus, GLCD_DATA, __VA_ARGS__)

static inline void glcd_wait_ms(struct glcd *glcd, unsigned int ms)
{
	glcd_bus_wait_us(glcd->bus, ms * USEC_PER_MSEC);
}

/* The longest that a frame takes, with an oscillator that is up to 15% slow. */
static inline unsigned int glcd_frame_us(const struct glcd *glcd)
{
	return USEC_PER_SEC * 118 / 100 / glcd->refresh_hz;
}

static inline void glcd_wait_frames(struct glcd *glcd, unsigned int frames)
{
	glcd_bus_wait_us(glcd->bus, frames * glcd_frame_us(glcd));
}

/* &glcd_chip_ops.identify for a chip with a status byte */
static inline struct glcd_id glcd_read_status(struct glcd *glcd, u8 mask, u8 expected)
{
	u8 status;

	glcd_bus_read(glcd->bus, GLCD_COMMAND, &status, 1);

	return (struct glcd_id){ "status", status, mask, expected };
}

/* &glcd_chip_ops.read_ram for a chip that is addressed by page */
static inline void glcd_read_page(struct glcd *glcd, const struct glcd_address *address, u8 *buf,
				  size_t len)
{
	glcd->chip->ops->address(glcd, address);

	/* The first read after an address only fills the chip's pipeline. */
	glcd_bus_read(glcd->bus, GLCD_DATA, buf, 1);
	glcd_bus_read(glcd->bus, GLCD_DATA, buf, len);
}

#endif /* GLCD_CHIP_H */
