/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands and 132x65 page-addressed RAM that the ST7565 family and the SSD1301 share */
#ifndef SIM_PAGED_H
#define SIM_PAGED_H

#include "../model.h"

#define COLUMNS		132
#define ROWS		64
#define PAGES		9

#define CMD_COLUMN_LOW	0x00
#define CMD_DISPLAY_ON	0xaf
#define CMD_RESET	0xe2
#define CMD_NOP		0xe3

/* A chip numbers its own registers from PAGED_REGISTERS, and has its own row for CONTRAST. */
enum {
	COLUMN = 1, PAGE, RMW, RMW_COLUMN, READ_LATCH, CONTRAST, START_LINE,
	SEG_REVERSED, COM_REVERSED, ALL_ON, INVERSE, DISPLAY, PAGED_REGISTERS
};

/* What CMD_RESET initialises on every chip */
#define SOFT_RESET_REGISTERS \
	(BIT(COLUMN) | BIT(PAGE) | BIT(RMW) | BIT(CONTRAST) | BIT(START_LINE) | BIT(COM_REVERSED))

extern const struct sim_command paged_commands[13];

void paged_execute(struct sim_chip *chip, const struct sim_command *command);

/* These return whether the column has moved on, which it may do to COLUMNS. */
bool paged_write_ram(struct sim_chip *chip, u8 byte);
bool paged_fetch(struct sim_chip *chip);

u32 paged_pixel(const struct sim_chip *chip, unsigned int seg, unsigned int com,
		unsigned int rows, unsigned int offset);
void paged_show(const struct sim_chip *chip, struct seq_file *m);

#endif
