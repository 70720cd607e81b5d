/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the models' suites share. A case is a script that runs on a new panel,
 * and a script is steps with spaces or newlines between them:
 *
 *   c:  d:        D/C is low (as at the start) or high from here on
 *   af  ff*132    write a word, in hex, once or a decimal number of times
 *   ?60  ?!60  ?  read a word and expect this value, any other, or any
 *   |             CS rises, or an I2C stop; the next word selects the chip
 *   10ms 5us 1ns  wait
 *   @3,8=ff0000   expect this colour at x,y on the glass; != for any other
 *   contrast=64   expect this decimal state or counter; != for any other
 *   reset         pulse the reset pin, and wait until the chip is ready
 *   power-off     cut the supply
 *   power-on      restore it
 *   !corrupt-ram  run a control command, with a comma for each space in it
 */
#ifndef SIM_MODEL_TEST_H
#define SIM_MODEL_TEST_H

#include <kunit/test.h>

#include "../standalone.h"

/**
 * struct model_case - one script and its outcome
 * @name: what it shows
 * @config: the panel to run it on
 * @script: the steps
 * @breach: part of the text of the first breach, or NULL if there must be none
 */
struct model_case {
	const char *name;
	const struct sim_config *config;
	const char *script;
	const char *breach;
};

/* A &struct sim_config, as in PANEL(pcd8544, SPI4, .straps = BIT(0)) */
#define PANEL(chip, bus_name, ...) { .model = #chip, .bus = SIM_BUS_##bus_name, __VA_ARGS__ }

void model_test_script(struct kunit *test, struct sim_panel *panel, const char *script);
void model_test_run(struct kunit *test);

/* Makes the suite "glcd-model-<suite>", which calls @run for each of the named @cases. */
#define MODEL_SUITE(suite, run, cases)						\
	KUNIT_ARRAY_PARAM_DESC(suite, cases, name)				\
	static struct kunit_case suite##_tests[] = {				\
		KUNIT_CASE_PARAM(run, suite##_gen_params),			\
		{}								\
	};									\
	static struct kunit_suite suite##_suite = {				\
		.name = "glcd-model-" #suite,					\
		.test_cases = suite##_tests,					\
	};									\
	kunit_test_suite(suite##_suite)

/* The same for an array of &struct model_case */
#define MODEL_TEST_SUITE(chip, cases)	MODEL_SUITE(chip, model_test_run, cases)

#endif
