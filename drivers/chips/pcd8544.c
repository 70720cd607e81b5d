// SPDX-License-Identifier: GPL-2.0-only
/*
 * NXP (Philips) PCD8544: 84x48 monochrome STN.
 *
 * Some of its clones have longer rows, so nothing here relies on a row's wrap.
 * Every sequence here ends in the basic instruction set, which addresses need.
 */

#include "../core/driver.h"
#include "pcd8544-commands.h"

#define PCD8544_COLUMNS			84
#define PCD8544_ROWS			48

/* What fb_pcd8544 gives an unselected pixel, with 6.9 V and a bias of 1/7 */
#define PCD8544_OFF_UV			1208000

struct pcd8544 {
	int bias, slope;
};

#define AT(field) offsetof(struct pcd8544, field)
static const struct glcd_property pcd8544_properties[] = {
	{ "nxp,vlcd-microvolt" },
	{ "nxp,bias-ratio",	   AT(bias),  GLCD_RANGE(4, 11, 7),
	  .role = GLCD_ROLE_BIAS },
	{ "nxp,temperature-slope", AT(slope), GLCD_CHOICE(pcd8544_slopes, 1000) },
	{ }
};

static void pcd8544_probe(struct glcd *glcd, struct glcd_props *props)
{
	const struct pcd8544 *pcd = glcd->priv;
	int max = pcd8544_max_uv(pcd->slope), uv;
	const struct glcd_drive_limits limits = { .min_uv = PCD8544_MIN_UV, max, max };

	glcd->drive = glcd_drive_for(PCD8544_OFF_UV, PCD8544_ROWS, pcd->bias, &limits);
	uv = glcd_get_range(props, "nxp,vlcd-microvolt", PCD8544_BASE_UV, max, glcd->drive.uv);

	glcd->contrast.level = (uv - PCD8544_BASE_UV) / PCD8544_STEP_UV;
	glcd->contrast.max = (max - PCD8544_BASE_UV) / PCD8544_STEP_UV;
	glcd->contrast.safe = glcd->contrast.max;
	glcd->refresh_hz = 67;
}

/* There is no software reset, but commands are single bytes and power-up sets everything. */
static void pcd8544_reset(struct glcd *glcd)
{
	glcd_command(glcd, PCD8544_POWER_DOWN, PCD8544_DISPLAY_BLANK);
}

static void pcd8544_power_up(struct glcd *glcd)
{
	const struct pcd8544 *pcd = glcd->priv;

	glcd_command(glcd, PCD8544_EXTENDED, PCD8544_TEMPERATURE | pcd->slope,
		     PCD8544_BIAS | (11 - pcd->bias), PCD8544_VOP | glcd->contrast.level,
		     PCD8544_BASIC);
	glcd->drive.bias = pcd->bias;
	glcd->drive.uv = PCD8544_BASE_UV + glcd->contrast.level * PCD8544_STEP_UV;
}

static void pcd8544_display_on(struct glcd *glcd)
{
	glcd_command(glcd, PCD8544_DISPLAY_NORMAL);
}

/* The current in power-down is only specified with RAM full of zeros. */
static void pcd8544_power_down(struct glcd *glcd)
{
	static const u8 zeros[PCD8544_COLUMNS];

	glcd_command(glcd, PCD8544_BASIC, PCD8544_DISPLAY_BLANK);
	for (unsigned int page = 0; page < PCD8544_ROWS / BITS_PER_BYTE; page++) {
		glcd_command(glcd, PCD8544_SET_Y | page, PCD8544_SET_X);
		glcd_bus_write(glcd->bus, GLCD_DATA, zeros, sizeof(zeros));
	}
	glcd_command(glcd, PCD8544_POWER_DOWN);
}

static void pcd8544_address(struct glcd *glcd, const struct glcd_address *address)
{
	if (!address->rows_held)
		glcd_command(glcd, PCD8544_SET_Y | address->first_row);
	if (!address->columns_held)
		glcd_command(glcd, PCD8544_SET_X | address->first_column);
}

static const struct glcd_chip_ops pcd8544_ops = {
	.probe = pcd8544_probe,
	.reset = pcd8544_reset,
	.power_up = pcd8544_power_up,
	.display_on = pcd8544_display_on,
	.power_down = pcd8544_power_down,
	.refresh = pcd8544_power_up,
	.address = pcd8544_address,
	.set_contrast = pcd8544_power_up,
};

static const struct glcd_chip pcd8544_chip = {
	.name = "pcd8544",
	.vendor = "nxp",
	.ops = &pcd8544_ops,
	.priv_size = sizeof(struct pcd8544),
	.properties = pcd8544_properties,

	/* The datasheet asks for a pulse of 100 ns, and gives no wait after it. */
	.supplies = { "vdd", "vdd2" },
	.reset_hold_us = 1000,
	.reset_wait_us = 1000,

	.width = PCD8544_COLUMNS,
	.height = PCD8544_ROWS,
	.formats = { GLCD_MONO },
	.set_bits_are_dark = true,

	.addressing = GLCD_PAGES,
	.address_size = { .bytes = 2, .turns = 1 },
	.same_row_size = { .bytes = 1, .turns = 1 },

	.spi = { .dc_hz = 4000000, .cs_setup_ns = 60, .cs_hold_ns = 100 },

	/* True only of some clones */
	.quirks.stores_late = true,
};

static const struct glcd_panel pcd8544_panel = { .chip = &pcd8544_chip };

static const struct of_device_id pcd8544_of_match[] = {
	{ .compatible = "nxp,pcd8544", .data = &pcd8544_panel },
	{ }
};
MODULE_DEVICE_TABLE(of, pcd8544_of_match);

static const struct spi_device_id pcd8544_spi_ids[] = {
	{ .name = "pcd8544" },
	{ }
};
MODULE_DEVICE_TABLE(spi, pcd8544_spi_ids);

module_glcd_driver(pcd8544);

MODULE_DESCRIPTION("DRM driver for the NXP PCD8544");
MODULE_IMPORT_NS("GLCD");
MODULE_LICENSE("GPL");
