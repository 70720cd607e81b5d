/* SPDX-License-Identifier: GPL-2.0-only */
/* Each case gets a new board from board.dtso, and uses it as a driver would. */
#ifndef SIM_TESTS_FIXTURE_H
#define SIM_TESTS_FIXTURE_H

#include <kunit/test.h>
#include <linux/gpio/consumer.h>

#include "../standalone.h"

#define FIXTURE_BOARD	"/selftest-board/"

enum fixture_line {
	LINE_D0 = 0,
	LINE_DC = 8,
	LINE_WR,
	LINE_RD,
	LINE_E,
	LINE_RW,
	LINE_TE = 14,
	LINE_ERR,
	LINE_CS_8080,
	LINE_CS_6800,
	LINE_CS_SPI,
	LINE_SCK,
	LINE_SDA,
	/* panel-switched has its bus this much higher. */
	LINE_SWITCHED = 32,
	LINE_RESET = 43,
	LINE_POWER,
	LINE_BACKLIGHT,
	LINE_I2C_SCL = 48,
	LINE_I2C_SDA,
};

int fixture_init(struct kunit *test);
struct device_node *fixture_node(struct kunit *test, const char *path);
struct sim_panel *fixture_panel(struct kunit *test, const char *name);
struct gpio_desc *fixture_line(struct kunit *test, unsigned int line);
void fixture_drive(struct kunit *test, unsigned int line, bool high);
void fixture_drive_data(struct kunit *test, unsigned int d0, u8 byte);
void fixture_control(struct kunit *test, struct sim_panel *panel, const char *command);

/* The first breach has @text in it; there is none if @text is NULL. */
void fixture_expect_breach(struct kunit *test, struct sim_panel *panel, const char *text);

#define EXPECT_VALUE(test, panel, key, value) \
	KUNIT_EXPECT_EQ(test, glcd_sim_value(panel, key), value)

#endif
