/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_TEST_SEQUENCES_H
#define GLCD_TEST_SEQUENCES_H

#include "panel.h"

enum step_op {
	STEP_ADDRESS,
	STEP_CONTRAST,
	STEP_DISPLAY_ON,
	STEP_LOW_POWER,
	STEP_POWER_DOWN,
	STEP_RESET,
	STEP_SHOW_FRAME,
};

/**
 * struct step_case - one sequence, run on a chip that is showing
 * @name: name of the case
 * @op: which
 * @script: what it must send and wait; see panel_expect_script()
 * @address: for %STEP_ADDRESS
 * @number: the contrast, or the frame to show
 * @low_power: for %STEP_LOW_POWER
 * @facts: the state that it leads to
 * @board: the board to run it on, if not the suite's
 */
struct step_case {
	const char *name;
	enum step_op op;
	const char *script;
	struct glcd_address address;
	unsigned int number;
	struct glcd_low_power low_power;
	struct panel_fact facts[4];
	const struct panel_board *board;
};

struct panel *glcd_test_showing_panel(struct kunit *test, const struct panel_board *board);
void glcd_test_start(struct panel *panel, bool reset_line);
void glcd_test_run_step(struct kunit *test, const struct panel_board *board);

/* Each of these takes a &struct panel_board as its parameter. */
void glcd_test_power_up(struct kunit *test);
void glcd_test_life_with_reset_line(struct kunit *test);
void glcd_test_life_without_reset_line(struct kunit *test);
void glcd_test_refresh(struct kunit *test);
void glcd_test_contrast(struct kunit *test);

/* The suite of a file that has boards[] and steps[]. Steps run on @step_board. */
#define GLCD_CHIP_SUITE(chip, step_board, more_cases...)				\
	KUNIT_ARRAY_PARAM_DESC(board, boards, name);					\
	KUNIT_ARRAY_PARAM_DESC(step, steps, name);					\
											\
	static void glcd_test_step(struct kunit *test)					\
	{										\
		glcd_test_run_step(test, step_board);					\
	}										\
											\
	static struct kunit_case glcd_##chip##_tests[] = {				\
		KUNIT_CASE_PARAM(glcd_test_step, step_gen_params),			\
		BOARD_CASE(glcd_test_power_up),						\
		BOARD_CASE(glcd_test_life_with_reset_line),				\
		BOARD_CASE(glcd_test_life_without_reset_line),				\
		BOARD_CASE(glcd_test_refresh),						\
		more_cases,								\
		{ }									\
	};										\
											\
	static struct kunit_suite glcd_##chip##_suite = {				\
		.name = "glcd_" #chip,							\
		.test_cases = glcd_##chip##_tests,					\
	};										\
	kunit_test_suite(glcd_##chip##_suite)

#define BOARD_CASE(function)	KUNIT_CASE_PARAM(function, board_gen_params)

#endif /* GLCD_TEST_SEQUENCES_H */
