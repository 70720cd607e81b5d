/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The commands that controllers with pages of eight rows have in common, whoever makes
 * them. User space includes this too.
 */
#ifndef PAGED_COMMANDS_H
#define PAGED_COMMANDS_H

#define PAGED_COLUMN_LOW		0x00
#define PAGED_COLUMN_HIGH		0x10
#define PAGED_START_LINE		0x40
#define PAGED_CONTRAST			0x81
#define PAGED_SEGMENTS_NORMAL		0xa0
#define PAGED_SHOW_RAM			0xa4
#define PAGED_ALL_ON			0xa5
#define PAGED_NOT_INVERTED		0xa6
#define PAGED_DISPLAY_OFF		0xae
#define PAGED_DISPLAY_ON		0xaf
#define PAGED_PAGE			0xb0
#define PAGED_COMMONS_NORMAL		0xc0
#define PAGED_NOP			0xe3

/* On the OLED controllers */
#define PAGED_MULTIPLEX			0xa8
#define PAGED_DISPLAY_OFFSET		0xd3

/* On those that have a read-modify-write mode */
#define PAGED_MODIFY			0xe0
#define PAGED_END_MODIFY		0xee

#endif /* PAGED_COMMANDS_H */
