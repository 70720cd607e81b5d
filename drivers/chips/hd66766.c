// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hitachi HD66766: 132x176 colour STN, with 16-bit registers behind an index.
 *
 * Only its register table and three pages of its datasheet could be found. The
 * order and waits of power-up follow working code for 128x160 glass. Power-down
 * and all bus timing are inferred from its siblings.
 */

#include <linux/bitfield.h>
#include <linux/device.h>

#include "../core/driver.h"
#include "hd66766-commands.h"

#define HD66766_DEVICE_CODE		0x0766
#define HD66766_START_BYTE		0x70
#define HD66766_DUMMY_READS		2

#define HD66766_RESET_WAIT_MS		50
#define HD66766_OSCILLATOR_WAIT_MS	50
#define HD66766_OSCILLATOR_QUIET_MS	10
#define HD66766_BOOSTER_WAIT_MS		100

/* The formula is unknown. This is what Tianma measures its module at. */
#define HD66766_NOMINAL_HZ		70

struct hd66766 {
	int bs, bt, dc, ap, vc, vr, ct, div, rtn, nw;
	bool eor, has_palette;
	u8 palette[HD66766_PALETTE_SIZE];
};

/*
 * No formula is known for these fields, so their properties are plain steps. The
 * default power settings are the datasheet's example for 176 rows, but for the
 * booster's input: that is for 3 V, and would overdrive the first booster at 3.3 V.
 */
#define AT(field) offsetof(struct hd66766, field)
static const struct glcd_property hd66766_properties[] = {
	{ "hit,bias-step",	    AT(bs),	 GLCD_RANGE(0, 15, 8) },
	{ "hit,booster-step",	    AT(bt),	 GLCD_RANGE(0, 7, 4) },
	{ "hit,booster-clock-step", AT(dc),	 GLCD_RANGE(0, 7, 6) },
	{ "hit,amplifier-step",	    AT(ap),	 GLCD_RANGE(1, 3, 1) },
	{ "hit,booster-input-step", AT(vc),	 GLCD_RANGE(0, 7, 5) },
	{ "hit,regulator-step",	    AT(vr),	 GLCD_RANGE(0, 7, 0) },
	{ "hit,contrast-step",	    AT(ct),	 GLCD_RANGE(0, 127, 64) },
	{ "hit,clock-divider-step", AT(div),	 GLCD_RANGE(0, 3, 1) },
	{ "hit,retrace-step",	    AT(rtn),	 GLCD_RANGE(0, 15, 0) },
	{ "hit,inversion-step",	    AT(nw),	 GLCD_RANGE(0, 63, 0) },
	{ "hit,inversion-eor",	    AT(eor),	 GLCD_FLAG },
	{ "hit,palette",	    AT(palette),
	  GLCD_LEVELS(HD66766_PALETTE_SIZE, HD66766_PWM_LEVELS) },
	{ }
};

static void hd66766_probe(struct glcd *glcd, struct glcd_props *props)
{
	struct hd66766 *hd = glcd->priv;

	if (!props->error && hd66766_overboosts(hd->bt, hd->vc))
		dev_warn(glcd->dev, "hit,booster-step %d with hit,booster-input-step %d %s\n",
			 hd->bt, hd->vc, "passes the limit of 5.75 V on a supply of 3.3 V");

	hd->has_palette = glcd_has(props, "hit,palette");
	glcd->contrast.level = hd->ct;
	glcd->contrast.max = FIELD_MAX(HD66766_CONTRAST_CT);
	glcd->contrast.safe = hd66766_safe_ct(hd->vr);
	glcd->refresh_hz = HD66766_NOMINAL_HZ;
}

static u16 hd66766_power(const struct hd66766 *hd)
{
	return FIELD_PREP(HD66766_POWER_BS, hd->bs) | FIELD_PREP(HD66766_POWER_BT, hd->bt) |
	       FIELD_PREP(HD66766_POWER_DC, hd->dc) | FIELD_PREP(HD66766_POWER_AP, hd->ap);
}

static void hd66766_select(struct glcd *glcd, u8 index)
{
	glcd_command(glcd, 0, index);
}

static void hd66766_write(struct glcd *glcd, u8 index, u16 value)
{
	hd66766_select(glcd, index);
	glcd_data(glcd, value >> 8, value & 0xff);
}

static void hd66766_write_pair(struct glcd *glcd, u8 index, u8 high, u8 low)
{
	hd66766_write(glcd, index, high << 8 | low);
}

static void hd66766_start_oscillator(struct glcd *glcd)
{
	hd66766_write(glcd, HD66766_OSCILLATOR, HD66766_OSCILLATOR_START);
	glcd_wait_ms(glcd, HD66766_OSCILLATOR_WAIT_MS);
}

static void hd66766_resync(struct glcd *glcd)
{
	/* Inferred from later chips: four zeros realign the halves of a word. */
	glcd_command(glcd, 0, 0, 0, 0);

	/* On SPI, the next index gets a chip select of its own. */
	glcd_bus_flush(glcd->bus);
}

static void hd66766_reset(struct glcd *glcd)
{
	/* Standby would swallow the reset. */
	hd66766_write(glcd, HD66766_POWER, 0);
	hd66766_start_oscillator(glcd);
	hd66766_write(glcd, HD66766_WAVEFORM, HD66766_WAVEFORM_RST);
	glcd_wait_ms(glcd, HD66766_RESET_WAIT_MS);

	/* In case the bit does not clear itself */
	hd66766_write(glcd, HD66766_WAVEFORM, 0);
}

static void hd66766_set_contrast(struct glcd *glcd)
{
	const struct hd66766 *hd = glcd->priv;

	hd66766_write(glcd, HD66766_CONTRAST,
		      FIELD_PREP(HD66766_CONTRAST_VR, hd->vr) | glcd->contrast.level);
}

static void hd66766_configure(struct glcd *glcd)
{
	unsigned int last_row = glcd->glass->y + glcd->glass->height - 1;
	const struct hd66766 *hd = glcd->priv;

	/* Siblings forbid a duty of only eight rows. */
	hd66766_write(glcd, HD66766_OUTPUT,
		      FIELD_PREP(HD66766_OUTPUT_NL, max(last_row / HD66766_ROWS_PER_NL, 1U)));
	hd66766_write(glcd, HD66766_WAVEFORM, (hd->nw ? HD66766_WAVEFORM_BC : 0) |
		      (hd->eor ? HD66766_WAVEFORM_EOR : 0) | hd->nw);
	hd66766_set_contrast(glcd);
	hd66766_write(glcd, HD66766_BOOSTER_INPUT, hd->vc);
	hd66766_write(glcd, HD66766_ENTRY, HD66766_ENTRY_COUNT_UP);
	hd66766_write(glcd, HD66766_COMPARE, 0);
	hd66766_write(glcd, HD66766_FRAME, FIELD_PREP(HD66766_FRAME_DIV, hd->div) | hd->rtn);
	hd66766_write(glcd, HD66766_SCROLL, 0);
	hd66766_write_pair(glcd, HD66766_FIRST_SCREEN, last_row, 0);
	hd66766_write(glcd, HD66766_SECOND_SCREEN, 0);
	hd66766_write(glcd, HD66766_WRITE_MASK, 0);

	/* An address can be anywhere in the window, so its rows never change. */
	hd66766_write_pair(glcd, HD66766_ROWS, last_row, 0);

	for (unsigned int i = 0; hd->has_palette && i < ARRAY_SIZE(hd->palette); i += 2)
		hd66766_write_pair(glcd, HD66766_PALETTE + i / 2, hd->palette[i + 1],
				   hd->palette[i]);
}

static void hd66766_power_up(struct glcd *glcd)
{
	u16 power = hd66766_power(glcd->priv);

	hd66766_start_oscillator(glcd);
	hd66766_configure(glcd);
	hd66766_write(glcd, HD66766_POWER, power);
	glcd_wait_ms(glcd, HD66766_BOOSTER_WAIT_MS);
	hd66766_write(glcd, HD66766_POWER, power | HD66766_POWER_INVERTER);
	hd66766_write(glcd, HD66766_DISPLAY, HD66766_DISPLAY_BLANK);
}

static void hd66766_display_on(struct glcd *glcd)
{
	hd66766_write(glcd, HD66766_DISPLAY, HD66766_DISPLAY_ON);
}

static void hd66766_power_down(struct glcd *glcd)
{
	u16 off = hd66766_power(glcd->priv) & ~HD66766_POWER_AP;

	hd66766_write(glcd, HD66766_DISPLAY, HD66766_DISPLAY_BLANK);
	glcd_wait_frames(glcd, 2);
	hd66766_write(glcd, HD66766_DISPLAY, HD66766_DISPLAY_STOPPED);
	hd66766_write(glcd, HD66766_POWER, off);
	glcd_wait_ms(glcd, HD66766_BOOSTER_WAIT_MS);
	hd66766_write(glcd, HD66766_POWER, off | HD66766_POWER_STB);
}

/* Boosters and inverter start in one write, as in working code; two would blink. */
static void hd66766_refresh(struct glcd *glcd)
{
	hd66766_write(glcd, HD66766_OSCILLATOR, HD66766_OSCILLATOR_START);
	glcd_wait_ms(glcd, HD66766_OSCILLATOR_QUIET_MS);
	hd66766_configure(glcd);
	hd66766_write(glcd, HD66766_POWER, hd66766_power(glcd->priv) | HD66766_POWER_INVERTER);
}

static void hd66766_address(struct glcd *glcd, const struct glcd_address *address)
{
	if (!address->columns_held && address->any_columns)
		hd66766_write_pair(glcd, HD66766_COLUMNS, glcd->chip->width - 1, 0);
	else if (!address->columns_held)
		hd66766_write_pair(glcd, HD66766_COLUMNS, address->last_column,
				   address->first_column);
	hd66766_write_pair(glcd, HD66766_ADDRESS, address->first_row, address->first_column);
	hd66766_select(glcd, HD66766_RAM);
}

static struct glcd_id hd66766_identify(struct glcd *glcd)
{
	u8 code[2];

	hd66766_select(glcd, HD66766_OSCILLATOR);
	glcd_bus_read(glcd->bus, GLCD_DATA, code, sizeof(code));

	return (struct glcd_id){
		"device code", get_unaligned_be16(code), U16_MAX, HD66766_DEVICE_CODE,
	};
}

/* Nothing says that a read moves the address on, so each pixel gets its own. */
static void hd66766_read_ram(struct glcd *glcd, const struct glcd_address *address, u8 *buf,
			     size_t len)
{
	struct glcd_address pixel = *address;
	u8 dummy[HD66766_DUMMY_READS * sizeof(u16)];

	for (size_t i = 0; i < len; i += sizeof(u16), pixel.first_column++) {
		hd66766_address(glcd, &pixel);
		pixel.columns_held = true;
		glcd_bus_read(glcd->bus, GLCD_DATA, dummy,
			      HD66766_DUMMY_READS * glcd->bus->word_bytes);
		glcd_bus_read(glcd->bus, GLCD_DATA, &buf[i], sizeof(u16));
	}
}

static const struct glcd_chip_ops hd66766_ops = {
	.probe = hd66766_probe,
	.resync = hd66766_resync,
	.reset = hd66766_reset,
	.power_up = hd66766_power_up,
	.display_on = hd66766_display_on,
	.power_down = hd66766_power_down,
	.refresh = hd66766_refresh,
	.address = hd66766_address,
	.set_contrast = hd66766_set_contrast,
	.identify = hd66766_identify,
	.read_ram = hd66766_read_ram,
};

static const struct glcd_chip hd66766_chip = {
	.name = "hd66766",
	.vendor = "hit",
	.ops = &hd66766_ops,
	.priv_size = sizeof(struct hd66766),
	.properties = hd66766_properties,

	.supplies = { "vdd", "vci" },
	.reset_hold_us = 10 * USEC_PER_MSEC,
	.reset_wait_us = HD66766_RESET_WAIT_MS * USEC_PER_MSEC,
	.settle_ms = HD66766_BOOSTER_WAIT_MS,

	.width = 132,
	.height = 176,
	.formats = { GLCD_RGB565 },

	.addressing = GLCD_WINDOWS,
	.address_size = { .bytes = 6, .turns = 2 },
	.same_row_size = { .bytes = 6, .turns = 2 },

	.spi = {
		.framed_hz = 4000000,
		.cs_setup_ns = 125,
		.cs_hold_ns = 125,
		.framing = GLCD_FRAMING_START_BYTE,
		.framing_byte = HD66766_START_BYTE,
	},
	/* All inferred. Sources differ on the edge of E that latches, so data spans both. */
	.i8080 = { .write = { 600, 150, 300 }, .read = { 1000, 500, 500 }, .setup_ns = 100,
		   .data_setup_ns = 100, .data_hold_ns = 40 },
	.m6800 = { .write = { 600, 150, 300 }, .read = { 1000, 500, 500 }, .setup_ns = 100,
		   .data_hold_ns = 40 },

	.quirks = { .pointed_windows = true, .tall_bytes = 4, .tall_turns = 1, .words = true },
};

static const struct glcd_panel hd66766_panel = { .chip = &hd66766_chip };

/* Drive settings inferred from working code for glass of the same size and bias */
static const struct glcd_panel tm128160gkfwg_panel = {
	.chip = &hd66766_chip,
	.settings = (const struct glcd_setting[]){
		{ "hactive", 128 },
		{ "vactive", 160 },
		{ "width-mm", 30 },
		{ "height-mm", 37 },
		{ "hit,bias-step", 4 },
		{ "hit,booster-step", 5 },
		{ "hit,booster-clock-step", 7 },
		{ "hit,amplifier-step", 2 },
		{ "hit,booster-input-step", 5 },
		{ "hit,regulator-step", 6 },
		{ "hit,contrast-step", 100 },
		{ }
	},
};

static const struct of_device_id hd66766_of_match[] = {
	{ .compatible = "tianma,tm128160gkfwg", .data = &tm128160gkfwg_panel },
	{ .compatible = "hit,hd66766", .data = &hd66766_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, hd66766_of_match);

static const struct spi_device_id hd66766_spi_ids[] = {
	{ .name = "tm128160gkfwg" },
	{ .name = "hd66766" },
	{ }
};
MODULE_DEVICE_TABLE(spi, hd66766_spi_ids);

module_glcd_driver(hd66766);

MODULE_DESCRIPTION("DRM driver for the Hitachi HD66766");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
