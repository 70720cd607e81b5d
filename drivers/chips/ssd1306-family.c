// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the SSD1306 shares with Solomon's and Sino Wealth's other monochrome OLED controllers.
 *
 * None of them has a software reset, and many boards have no reset line. So a set-up
 * takes nothing for granted: it writes every register that bears on the picture, and
 * only with commands that a lit chip takes without a blink.
 */

#include <linux/export.h>
#include <linux/math.h>

#include "ssd1306-family.h"

/* Sino Wealth's figure. Solomon gives none. */
#define SSD1306_PERCENT_PER_STEP	5

/* @coms is how many COM outputs are scanned. */
void ssd1306_family_probe(struct glcd *glcd, const struct ssd1306_clock *clock, unsigned int coms)
{
	const struct ssd1306 *ssd = glcd->priv;
	int percent = 100 + (ssd->oscillator - clock->step) * SSD1306_PERCENT_PER_STEP;
	int row_clocks = ssd->discharge + ssd->precharge + clock->drive_clocks;

	glcd->refresh_hz = DIV_ROUND_CLOSEST(clock->khz * percent * 10,
					     ssd->divider * row_clocks * coms);
	glcd->contrast.level = ssd->brightness;
	glcd->contrast.safe = U8_MAX;
	glcd->contrast.max = U8_MAX;
}
EXPORT_SYMBOL_NS_GPL(ssd1306_family_probe, "GLCD");

/* A command waits for its parameters for ever, even through a reboot, and gets these. */
void ssd1306_family_resync(struct glcd *glcd)
{
	for (unsigned int i = 0; i < SSD1306_MAX_PARAMETERS; i++)
		glcd_command(glcd, PAGED_NOP);
}
EXPORT_SYMBOL_NS_GPL(ssd1306_family_resync, "GLCD");

/* Scan just the glass's rows, from the top of RAM. */
void ssd1306_family_set_rows(struct glcd *glcd)
{
	static const u8 com_pins[] = {
		[SSD1306_ALTERNATE] = SSD1306_COM_ALTERNATE,
		[SSD1306_SEQUENTIAL] = SSD1306_COM_SEQUENTIAL,
		[SSD1306_ALTERNATE_SWAPPED] = SSD1306_COM_ALTERNATE | SSD1306_COM_SWAPPED,
		[SSD1306_SEQUENTIAL_SWAPPED] = SSD1306_COM_SEQUENTIAL | SSD1306_COM_SWAPPED,
	};
	const struct ssd1306 *ssd = glcd->priv;
	unsigned int coms = glcd->chip->height;

	glcd_command(glcd, PAGED_START_LINE);
	glcd_command(glcd, PAGED_MULTIPLEX, glcd->glass->height - 1);
	glcd_command(glcd, PAGED_DISPLAY_OFFSET, (coms - glcd->glass->y) % coms);
	glcd_command(glcd, SSD1306_COM_PINS, com_pins[ssd->com_wiring]);
}
EXPORT_SYMBOL_NS_GPL(ssd1306_family_set_rows, "GLCD");

static void ssd1306_set_drive(struct glcd *glcd, u8 phases, u8 vcomh)
{
	const struct ssd1306 *ssd = glcd->priv;

	glcd_command(glcd, PAGED_SEGMENTS_NORMAL, PAGED_COMMONS_NORMAL);
	glcd_command(glcd, SSD1306_CLOCK, ssd->oscillator << 4 | (ssd->divider - 1));
	glcd_command(glcd, SSD1306_PHASES, phases);
	glcd_command(glcd, SSD1306_VCOMH, vcomh);
	paged_set_contrast(glcd);
	glcd_command(glcd, PAGED_NOT_INVERTED, PAGED_SHOW_RAM);
}

void ssd1306_family_solomon_setup(struct glcd *glcd, u8 vcomh)
{
	const struct ssd1306 *ssd = glcd->priv;

	glcd_command(glcd, SSD1306_STOP_SCROLL);

	/*
	 * Page mode is the one that every clone has. It wraps at the end column that another
	 * driver may have left, which can only be set in another mode. An SH1106 takes that
	 * column for a start line, so the rows must follow.
	 */
	glcd_command(glcd, SSD1306_ADDRESSING, SSD1306_HORIZONTAL_MODE);
	glcd_command(glcd, SSD1306_COLUMNS, 0, glcd->chip->width - 1);
	glcd_command(glcd, SSD1306_ADDRESSING, SSD1306_PAGE_MODE);

	ssd1306_family_set_rows(glcd);
	ssd1306_set_drive(glcd, ssd->precharge << 4 | ssd->discharge, vcomh);
}
EXPORT_SYMBOL_NS_GPL(ssd1306_family_solomon_setup, "GLCD");

/* All but the scan, in which the two chips differ */
void ssd1306_family_sinowealth_setup(struct glcd *glcd)
{
	const struct ssd1306 *ssd = glcd->priv;

	glcd_command(glcd, PAGED_END_MODIFY);
	ssd1306_set_drive(glcd, ssd->discharge << 4 | ssd->precharge, ssd->vcomh);
}
EXPORT_SYMBOL_NS_GPL(ssd1306_family_sinowealth_setup, "GLCD");

/* For Sino Wealth's chips, which take this only while off. @off is the parameter for that. */
void ssd1306_family_set_converter(struct glcd *glcd, u8 off)
{
	struct ssd1306 *ssd = glcd->priv;

	glcd_command(glcd, SH1106_CONVERTER,
		     ssd->external_vcc ? off : off | SH1106_CONVERTER_ENABLE);
	ssd->waking = true;
}
EXPORT_SYMBOL_NS_GPL(ssd1306_family_set_converter, "GLCD");

/* Switch the display on, with the waits that a converter needs if it has only now been set. */
void ssd1306_family_wake(struct glcd *glcd, unsigned int before_ms, unsigned int after_ms)
{
	struct ssd1306 *ssd = glcd->priv;

	if (ssd->waking && before_ms)
		glcd_wait_ms(glcd, before_ms);
	paged_display_on(glcd);
	if (ssd->waking)
		glcd_wait_ms(glcd, after_ms);
	ssd->waking = false;
}
EXPORT_SYMBOL_NS_GPL(ssd1306_family_wake, "GLCD");

struct glcd_id ssd1306_family_identify(struct glcd *glcd)
{
	return glcd_read_status(glcd, SSD1306_STATUS_OFF, 0);
}
EXPORT_SYMBOL_NS_GPL(ssd1306_family_identify, "GLCD");

MODULE_DESCRIPTION("Common code of the SSD1306 and related OLED controllers");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
