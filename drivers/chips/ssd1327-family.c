// SPDX-License-Identifier: GPL-2.0-only
/*
 * What Solomon's SSD1327 and SSD1322, for OLEDs of 16 greys, have in common.
 *
 * Neither has a software reset. So a set-up writes every register that bears on the
 * picture, and only with commands that a lit chip takes without a blink.
 */

#include <linux/export.h>

#include "ssd1327-family.h"

void ssd1327_family_write(struct glcd *glcd, const u8 *bytes, size_t len)
{
	const struct ssd132x *ssd = glcd->priv;
	size_t commands = ssd->dialect.parameters == GLCD_COMMAND ? len : 1;

	glcd_bus_write(glcd->bus, GLCD_COMMAND, bytes, commands);
	if (len > commands)
		glcd_bus_write(glcd->bus, GLCD_DATA, bytes + commands, len - commands);
}
EXPORT_SYMBOL_NS_GPL(ssd1327_family_write, "GLCD");

void ssd1327_family_probe(struct glcd *glcd, const struct ssd132x_dialect *dialect)
{
	struct ssd132x *ssd = glcd->priv;

	ssd->dialect = *dialect;
	glcd->contrast.level = ssd->brightness;
	glcd->contrast.safe = U8_MAX;
	glcd->contrast.max = U8_MAX;
}
EXPORT_SYMBOL_NS_GPL(ssd1327_family_probe, "GLCD");

/* A command may be waiting for its parameters, or the chip may be locked. */
void ssd1327_family_resync(struct glcd *glcd)
{
	const struct ssd132x *ssd = glcd->priv;

	for (unsigned int i = 0; i < SSD132X_MAX_PARAMETERS; i++)
		glcd_command(glcd, ssd->dialect.nop);
	ssd132x_command(glcd, SSD132X_LOCK, SSD132X_UNLOCKED);
}
EXPORT_SYMBOL_NS_GPL(ssd1327_family_resync, "GLCD");

void ssd1327_family_set_contrast(struct glcd *glcd)
{
	const struct ssd132x *ssd = glcd->priv;

	ssd132x_command(glcd, ssd->dialect.contrast, glcd->contrast.level);
}
EXPORT_SYMBOL_NS_GPL(ssd1327_family_set_contrast, "GLCD");

/* Scan @rows from the top of RAM. @divider and @discharge are in the chip's own code. */
void ssd1327_family_setup(struct glcd *glcd, unsigned int rows, u8 divider, u8 discharge)
{
	const struct ssd132x *ssd = glcd->priv;
	const struct ssd132x_dialect *dialect = &ssd->dialect;

	/* The core's supply gets as long to rise as it has at power-on. */
	ssd132x_command(glcd, SSD132X_REGULATOR, !ssd->external_vdd);
	glcd_wait_ms(glcd, 1);

	ssd132x_command(glcd, dialect->multiplex, rows - 1);
	ssd132x_command(glcd, SSD132X_START_LINE, 0);
	ssd132x_command(glcd, SSD132X_DISPLAY_OFFSET,
			(SSD132X_COMS - glcd->glass->y) % SSD132X_COMS);
	ssd132x_command(glcd, SSD132X_CLOCK, ssd->oscillator << 4 | divider);
	glcd_command(glcd, SSD132X_LINEAR_GREYS);
	ssd132x_command(glcd, SSD132X_PHASES, ssd->precharge << 4 | discharge);
	ssd132x_command(glcd, SSD132X_SECOND_PRECHARGE, ssd->second_precharge);
	ssd132x_command(glcd, dialect->precharge_level, ssd->precharge_level);
	ssd132x_command(glcd, SSD132X_VCOMH, ssd->vcomh);
	ssd1327_family_set_contrast(glcd);
	glcd_command(glcd, dialect->show_ram);
}
EXPORT_SYMBOL_NS_GPL(ssd1327_family_setup, "GLCD");

void ssd1327_family_display_on(struct glcd *glcd)
{
	glcd_command(glcd, SSD132X_DISPLAY_ON);
}
EXPORT_SYMBOL_NS_GPL(ssd1327_family_display_on, "GLCD");

void ssd1327_family_display_off(struct glcd *glcd)
{
	glcd_command(glcd, SSD132X_DISPLAY_OFF);
}
EXPORT_SYMBOL_NS_GPL(ssd1327_family_display_off, "GLCD");

/*
 * Whole rows of a window leave the pointer in its first column. Only the command for the
 * rows takes it back up, so that is sent even if the chip holds them.
 */
void ssd1327_family_set_window(struct glcd *glcd, const struct glcd_address *address)
{
	const struct ssd132x *ssd = glcd->priv;
	unsigned int pixels = ssd->dialect.column_pixels;

	if (!address->columns_held)
		ssd132x_command(glcd, SSD132X_COLUMNS, address->first_column / pixels,
				address->last_column / pixels);
	ssd132x_command(glcd, SSD132X_ROWS, address->first_row, address->last_row);
}
EXPORT_SYMBOL_NS_GPL(ssd1327_family_set_window, "GLCD");

MODULE_DESCRIPTION("Common code of the SSD1327 and SSD1322 OLED controllers");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
