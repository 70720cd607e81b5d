/* SPDX-License-Identifier: GPL-2.0-only */
/* What the models of the SSD1306 and its five relatives share */
#ifndef SIM_MONO_OLED_H
#define SIM_MONO_OLED_H

#include "../model.h"

#define OLED_MAX_COLUMNS	132
#define OLED_MAX_PAGES		16

#define OLED_NIBBLE		GENMASK(3, 0)
#define OLED_PINS_ALTERNATE	BIT(4)
#define OLED_PINS_SWAPPED	BIT(5)
#define OLED_IREF_INTERNAL	BIT(4)
#define OLED_IREF_HIGH		BIT(5)

/* Bits of &sim_chip.straps, in the order of their names in mono-oled-chips.c */
#define OLED_EXTERNAL_VCC	BIT(0)
#define OLED_SEQUENTIAL_COMS	BIT(1)
#define OLED_SWAPPED_COMS	BIT(2)
#define OLED_NO_IREF_RESISTOR	BIT(3)
#define OLED_PAGE_MODE_ONLY	BIT(4)

enum oled_register {
	OLED_NONE,
	OLED_COLUMN_LOW,
	OLED_COLUMN_HIGH,
	OLED_PAGE,
	OLED_MODE,
	OLED_COLUMNS,
	OLED_PAGES,
	OLED_RMW,
	OLED_DISPLAY,
	OLED_CONTRAST,
	OLED_START_LINE,
	OLED_OFFSET,
	OLED_MULTIPLEX,
	OLED_SEG_REMAP,
	OLED_COM_REVERSED,
	OLED_COM_PINS,
	OLED_ENTIRE_ON,
	OLED_INVERSE,
	OLED_CLOCK,
	OLED_PHASES,
	OLED_VCOMH,
	OLED_PUMP,
	OLED_PUMP_VOLTAGE,
	OLED_IREF,
	OLED_SCROLL,
	OLED_SCROLL_SETUP,
	OLED_SCROLL_STEP,
	OLED_FADE,
	OLED_ZOOM,
	OLED_LOCK,
	OLED_GPIO,
	OLED_MASTER,
	OLED_AREA_COLOUR,
	OLED_PULSE_WIDTH,
};

enum oled_mode {
	OLED_HORIZONTAL,
	OLED_VERTICAL,
	OLED_PAGED,
};

/**
 * struct oled_type - one chip of the family
 * @sino_wealth: an SH110x, whose commands differ in many small ways
 * @transposed: columns are scanned as COMs, and the bits of pages drive SEGs
 * @wraps: page addressing is promised to wrap after the last column
 * @any_mode: addressing commands are not reserved to their own mode
 * @pump_bit: the bit of OLED_PUMP that enables the converter; 0 if there is none
 * @pump_may_idle: the converter may stay enabled beside an external supply
 * @status_id: the low bits of the status
 * @oscillator_khz: after reset
 * @phase_clocks: clocks in a unit of the two phases before the current drive
 * @drive_clocks: the other clocks of a row; 0 if OLED_PULSE_WIDTH gives them
 * @before_on_ms: from reset to display on
 * @after_on_ms: from display on to the next RAM write, without and with
 *	OLED_EXTERNAL_VCC
 * @off_ms: from display off to cutting the supply
 */
struct oled_type {
	bool sino_wealth;
	bool transposed;
	bool wraps;
	bool any_mode;
	u8 pump_bit;
	bool pump_may_idle;
	u8 status_id;
	u16 oscillator_khz;
	u8 phase_clocks;
	u8 drive_clocks;
	u8 before_on_ms;
	u8 after_on_ms[2];
	u8 off_ms;
};

/* One of the two address counters, and the window in which it runs */
struct oled_counter {
	u8 at;
	u8 first;
	u8 last;
};

struct oled {
	u64 may_cut_at;
	bool brown_out;
	/* A word has come since power did */
	bool addressed;
	u8 ram[OLED_MAX_PAGES][OLED_MAX_COLUMNS];

	/* A reset clears all from here on. */
	/* Registers that a fault has changed, unknown to the host */
	u64 upset;
	struct oled_counter column;
	struct oled_counter page;
	u8 rmw_column;
	u8 rmw_page;
	u8 read_latch;
	bool lit;
	bool pump_ran;
	u64 may_light_at;
	u64 may_write_at;
};

static inline const struct oled_type *oled_type(const struct sim_chip *chip)
{
	return chip->model->variant;
}

static inline unsigned int oled_columns(const struct sim_chip *chip)
{
	return chip->model->segs;
}

static inline unsigned int oled_pages(const struct sim_chip *chip)
{
	return chip->model->coms / 8;
}

static inline bool oled_is_on(const struct sim_chip *chip)
{
	return chip->reg[OLED_DISPLAY] != 0xae;
}

static inline bool oled_pump_enabled(const struct sim_chip *chip)
{
	return chip->reg[OLED_PUMP] & oled_type(chip)->pump_bit;
}

/* mono-oled.c */
enum oled_mode oled_mode(const struct sim_chip *chip);
void oled_power_on(struct sim_chip *chip);
void oled_power_off(struct sim_chip *chip);
void oled_reset(struct sim_chip *chip);
void oled_write(struct sim_chip *chip, bool dc, u16 word);
u16 oled_read(struct sim_chip *chip, bool dc);
void oled_corrupt_registers(struct sim_chip *chip);

/* mono-oled-glass.c */
u32 oled_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com);
void oled_show(const struct sim_chip *chip, struct seq_file *m);

#endif
