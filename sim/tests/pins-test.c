// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waveforms on GPIO lines: one that meets every limit to the nanosecond, and
 * for each limit one that misses it. The steps of a waveform are:
 *
 *   wr=0 wr=1 wr=z   drive a pin, or release it
 *   d=5e d=z d?00    the same for the data lines, or expect a byte on them
 *   s=5e s?00        shift a byte out or in, slowly
 *   150              wait so many ns
 *   words==1         expect a counter or a state
 */

#include <linux/delay.h>
#include <linux/sched.h>

#include "fixture.h"

struct wave {
	const char *name;
	const char *panel;
	const char *steps;
	const char *breach;
};

/* S1D19600: 300 cycle, 150 low, 100 high, 20 and 20 for data, 10 and 10 for D/C */
#define I80		"8080", "d=00 dc=0 10 cs=0 "
#define I80_WRITE	"wr=0 150 wr=1 150 "
#define I80_SEND(op)	"dc=0 d=" #op " 10 " I80_WRITE "d=a5 dc=1 10 " I80_WRITE
#define I80_READ	"rd=0 250 rd=1 250 "
/* After SWRESET, the second of two RDCRC commands reads 3a 3b. */
#define I80_CRC		I80 I80_SEND(5e) "5000000 " I80_SEND(54) "d=z " I80_READ I80_READ \
			I80_SEND(54)
/* SSD1852: CS low for 100 and high for 100 */
#define M68		"6800", "d=ae e=1 "
/* TLS8103: 10 us of reset, then 5 ms */
#define SWITCHED	"switched", "d=00 reset=0 power=1 "
#define RUNNING		SWITCHED "10000 reset=1 5000000 "
#define SPI		"spi-pins", "sck=0 sda=0 dc=0 cs=0 100 "
#define SPI_SEND(op)	"dc=0 s=" #op " dc=1 s=a5 "
#define SPI_CRC		SPI SPI_SEND(5e) "5000000 " SPI_SEND(54)
/* SSD1306: data 100 before the clock */
#define I2C_START	"pins-mute", "i2c-sda=0 2500 scl=0 2500 "

static const struct wave waves[] = {
	{ "8080 at its limits",
	  I80 I80_WRITE "wr=0 200 wr=1 100 wr=0 150 wr=1 20 d=01 bytes==3 bus_ns==600" },
	{ "8080 cycle", I80 "wr=0 150 wr=1 149 " I80_WRITE, "cycle of 299 ns" },
	{ "8080 low", I80 "wr=0 149 wr=1", "strobe of 149 ns" },
	{ "8080 high", I80 "wr=0 201 wr=1 99 " I80_WRITE, "strobe pause of 99 ns" },
	{ "data set-up", I80 "d=01 wr=0 131 d=00 19 wr=1", "data set-up of 19 ns" },
	{ "data hold", I80 "wr=0 150 wr=1 19 d=01", "data hold of 19 ns" },
	{ "D/C set-up", I80 "dc=1 dc=0 9 " I80_WRITE, "D/C set-up of 9 ns" },
	{ "D/C moves in a strobe", I80 "dc=1 10 wr=0 50 dc=0 100 wr=1", "D/C set-up of -50 ns" },
	{ "D/C hold", I80 "wr=0 150 wr=1 9 dc=1", "D/C hold of 9 ns" },
	{ "floating data", I80 "d=z " I80_WRITE, "floating" },
	{ "not selected", I80 "cs=1 wr=0 wr=1 words==0" },
	{ "8080 read", I80_CRC "d=z rd=0 250 d?3a rd=1 250 rd=0 250 d?3b rd=1 reads==4" },
	{ "access time", I80_CRC "d=z rd=0 249 d?3a", "access time of 249 ns" },
	{ "contention", I80_CRC I80_READ, "contention" },
	{ "both strobes", I80 "wr=0 rd=0 250 rd=1 wr=1", "read and write" },
	{ "CS latches", M68 "cs=0 100 cs=1 100 cs=0 100 cs=1 words==2" },
	{ "CS pulse", M68 "cs=0 99 cs=1", "strobe of 99 ns" },
	{ "CS held low", M68 "cs=0 100 e=0 100 e=1 100 e=0", "CS pulse of its own" },
	{ "CS high time", M68 "cs=0 100 e=0 1 cs=1 99 cs=0 e=1 100 cs=1", "CS high time of 99" },
	{ "power-up", RUNNING I80_WRITE "words==1 power_ons==1 hard_resets==0" },
	{ "short reset", RUNNING "reset=0 9999 reset=1", "reset pulse of 9999 ns" },
	{ "early word", SWITCHED "10000 reset=1 4999849 " I80_WRITE, "1 ns too soon after reset" },
	{ "word in reset", SWITCHED I80_WRITE, "held in reset" },
	{ "back-feed", "switched", "wr=1", "line 41 driven high" },
	{ "left high", RUNNING "power=0", "line 43 driven high" },
	{ "lines low around a power cycle",
	  RUNNING "wr=0 rd=0 reset=0 power=0 power=1 wr=1 rd=1 10000 reset=1 words==0" },
	{ "early backlight", RUNNING "backlight=1", "backlight lit" },
	{ "SPI read", SPI_CRC "sda=z s? s? cs=1 cs=0 100 " SPI_SEND(54) "sda=z s?3a s?3b cs=1" },
	{ "SPI contention", SPI_CRC "s=00", "contention" },
	{ "SPI nobody drives", SPI "sda=z s?", "nobody driving" },
	{ "SPI period", SPI "sck=1 100 sck=0 199 sck=1", "clock period of 299 ns" },
	{ "SPI high", SPI "sck=1 99 sck=0", "clock high time of 99 ns" },
	{ "SPI low", SPI "sck=1 201 sck=0 99 sck=1", "clock low time of 99 ns" },
	{ "SPI set-up", SPI "sda=1 19 sck=1", "data set-up of 19 ns" },
	{ "SPI CS set-up", SPI "cs=1 cs=0 9 sck=1", "CS set-up of 9 ns" },
	{ "SPI CS hold", SPI "sck=1 9 cs=1", "CS hold of 9 ns" },
	{ "SPI part of a word", SPI "sck=1 100 cs=1", "1 bits into a word" },
	{ "I2C at its limit", I2C_START "i2c-sda=1 100 scl=1" },
	{ "I2C set-up", I2C_START "i2c-sda=1 99 scl=1", "data set-up of 99 ns" },
};

KUNIT_ARRAY_PARAM_DESC(wave, waves, name);

static unsigned int wave_line(struct kunit *test, const char *pin)
{
	static const char * const names[] = {
		[LINE_D0] = "d", [LINE_DC] = "dc", [LINE_WR] = "wr", [LINE_RD] = "rd",
		[LINE_E] = "e", [LINE_SCK] = "sck", [LINE_SDA] = "sda", [LINE_RESET] = "reset",
		[LINE_POWER] = "power", [LINE_BACKLIGHT] = "backlight",
		[LINE_I2C_SCL] = "scl", [LINE_I2C_SDA] = "i2c-sda",
	};
	const char *panel = ((const struct wave *)test->param_value)->panel;
	unsigned int line;

	if (!strcmp(pin, "cs"))
		return !strcmp(panel, "8080") ? LINE_CS_8080 :
		       !strcmp(panel, "6800") ? LINE_CS_6800 : LINE_CS_SPI;

	for (line = 0; !names[line] || strcmp(names[line], pin); line++)
		KUNIT_ASSERT_LT_MSG(test, line + 1, ARRAY_SIZE(names), "no pin %s", pin);

	return line <= LINE_RD && !strcmp(panel, "switched") ? line + LINE_SWITCHED : line;
}

static u8 wave_shift(struct kunit *test, bool writing, u8 byte)
{
	unsigned int bit;

	for (bit = 0; bit < 8; bit++) {
		if (writing)
			fixture_drive(test, LINE_SDA, byte & BIT(7));
		ndelay(250);
		fixture_drive(test, LINE_SCK, true);
		ndelay(250);
		byte = byte << 1 | gpiod_get_raw_value(fixture_line(test, LINE_SDA));
		fixture_drive(test, LINE_SCK, false);
	}

	return byte;
}

static u8 wave_sample(struct kunit *test)
{
	unsigned int bit;
	u8 byte = 0;

	for (bit = 0; bit < 8; bit++)
		byte |= gpiod_get_raw_value(fixture_line(test, LINE_D0 + bit)) << bit;

	return byte;
}

static void wave_step(struct kunit *test, struct sim_panel *panel, char *step)
{
	bool expecting = strchr(step, '?');
	char *name = strsep(&step, "=?");
	unsigned int number, line, i;
	bool data = !strcmp(name, "d");

	if (!step) {
		KUNIT_ASSERT_EQ(test, kstrtouint(name, 10, &number), 0);
		ndelay(number);
	} else if (*step == '=') {
		KUNIT_ASSERT_EQ(test, kstrtouint(step + 1, 10, &number), 0);
		KUNIT_EXPECT_EQ_MSG(test, glcd_sim_value(panel, name), number, "%s", name);
	} else if (*step == 'z') {
		line = wave_line(test, name);
		for (i = 0; i < (data ? 8 : 1); i++)
			gpiod_direction_input(fixture_line(test, line + i));
	} else if (expecting) {
		u8 byte = data ? wave_sample(test) : wave_shift(test, false, 0);

		if (!kstrtouint(step, 16, &number))
			KUNIT_EXPECT_EQ(test, byte, number);
	} else {
		KUNIT_ASSERT_EQ(test, kstrtouint(step, 16, &number), 0);
		if (data)
			fixture_drive_data(test, wave_line(test, name), number);
		else if (!strcmp(name, "s"))
			wave_shift(test, true, number);
		else
			fixture_drive(test, wave_line(test, name), number);
	}
}

static void wave_play(struct kunit *test, struct sim_panel *panel, const char *steps)
{
	char *rest = kunit_kzalloc(test, strlen(steps) + 1, GFP_KERNEL);
	char *step;

	KUNIT_ASSERT_NOT_NULL(test, rest);
	memcpy(rest, steps, strlen(steps));

	while ((step = strsep(&rest, " ")))
		if (*step)
			wave_step(test, panel, step);
}

static struct sim_panel *wave_panel(struct kunit *test, const char *name)
{
	struct sim_panel *panel = fixture_panel(test, name);

	if (glcd_sim_value(panel, "clock_slack_ns"))
		kunit_skip(test, "needs the exact clock");

	/* Away from time 0, which stands for "never" */
	fsleep(USEC_PER_MSEC);

	return panel;
}

static void test_wave(struct kunit *test)
{
	const struct wave *wave = test->param_value;
	struct sim_panel *panel = wave_panel(test, wave->panel);

	wave_play(test, panel, wave->steps);
	fixture_expect_breach(test, panel, wave->breach);
}

static void test_longest_busy(struct kunit *test)
{
	struct sim_panel *panel = wave_panel(test, "8080");
	unsigned int i;

	fixture_drive_data(test, LINE_D0, 0);
	fixture_drive(test, LINE_CS_8080, false);
	fixture_control(test, panel, "watch-resched");

	for (i = 1; i <= 35; i++) {
		fixture_drive(test, LINE_WR, false);
		ndelay(150);
		fixture_drive(test, LINE_WR, true);
		ndelay(150);
		if (i % 10 == 0)
			cond_resched();
	}

	EXPECT_VALUE(test, panel, "longest_busy_ns", 9 * 300 + 150);
}

static struct kunit_case pins_cases[] = {
	KUNIT_CASE_PARAM(test_wave, wave_gen_params),
	KUNIT_CASE(test_longest_busy),
	{}
};

static struct kunit_suite pins_suite = {
	.name = "glcd-sim-pins",
	.init = fixture_init,
	.test_cases = pins_cases,
};

kunit_test_suite(pins_suite);
