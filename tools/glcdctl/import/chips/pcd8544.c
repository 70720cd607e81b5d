// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PCD8544's commands.
 */

#include "../dialect.h"
#include "../../../../drivers/chips/pcd8544-commands.h"

#define DISPLAY		IN_SET(0, PCD8544_DISPLAY_NORMAL)
#define TEMPERATURE	IN_SET(1, PCD8544_TEMPERATURE)
#define BIAS		IN_SET(1, PCD8544_BIAS)
#define VOP		IN_SET(1, PCD8544_VOP)

static const struct opcode opcodes[] = {
	{ 0x00,		   0x00,	    0, OWN,	"no operation" },
	{ PCD8544_BASIC,   0x27,	    0, MODE,	"function set" },
	{ IN_SET(0, 0x04), IN_SET(0, 0x07), 0, FOREIGN, "voltage range" },
	{ IN_SET(0, 0x08), IN_SET(0, 0x09), 0, OWN,	"display blank or all on" },
	{ DISPLAY,	   IN_SET(0, 0x0d), 0, SETTING, "display on" },
	{ IN_SET(0, 0x40), IN_SET(0, 0x47), 0, OWN,	"row address" },
	{ IN_SET(0, 0x80), IN_SET(0, 0xff), 0, OWN,	"column address" },
	{ TEMPERATURE,	   IN_SET(1, 0x07), 0, SETTING, "temperature coefficient" },
	{ BIAS,		   IN_SET(1, 0x17), 0, SETTING, "bias" },
	{ IN_SET(1, 0x40), IN_SET(1, 0x7f), 0, FOREIGN, "start line" },
	{ VOP,		   IN_SET(1, 0xff), 0, SETTING, "voltage" },
	{ }
};

static const struct field fields[] = {
	{ "bias-ratio",	       BIAS,	    0x07, 11, -1, 4, 11 },
	{ "temperature-slope", TEMPERATURE, 0x03, 0,  1, 0, 3, pcd8544_slopes },
	{ "inverted",	       DISPLAY,	    0x01 },
	{ }
};

static u16 key(unsigned int *set, u8 opcode)
{
	if ((opcode & ~0x07) != PCD8544_BASIC)
		return opcode ? IN_SET(*set, opcode) : 0;

	*set = opcode & 1;

	return opcode;
}

static void finish(struct import *import)
{
	set_voltage(import, VOP, PCD8544_BASE_UV + bits(import, VOP, 0x7f) * PCD8544_STEP_UV,
		    11 - bits(import, BIAS, 0x07), pcd8544_max_uv(bits(import, TEMPERATURE, 0x03)));
}

DIALECT(pcd8544,
	.vendor = "nxp",
	.width = 84,
	.height = 48,
	.buses = ON_SPI,
	.framing = BYTES,
	.opcodes = opcodes,
	.fields = fields,
	.relatives = "such as the TLS8204, which \"import tls8204\" is for",
	.key = key,
	.finish = finish)
