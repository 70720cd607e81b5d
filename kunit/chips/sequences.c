// SPDX-License-Identifier: GPL-2.0-only
/*
 * What must hold for every chip. The chips' own files have the boards and bytes.
 */

#include "sequences.h"

struct panel *glcd_test_showing_panel(struct kunit *test, const struct panel_board *board)
{
	struct panel *panel = panel_create(test, board);

	panel_start(panel, true);

	return panel;
}

/* Some settings take effect only then. */
static void await_next_frame(struct panel *panel)
{
	glcd_wait_frames(&panel->glcd, 1);
}

void glcd_test_run_step(struct kunit *test, const struct panel_board *board)
{
	const struct step_case *step = test->param_value;
	struct panel *panel = glcd_test_showing_panel(test, step->board ?: board);
	struct glcd *glcd = &panel->glcd;
	const struct glcd_chip_ops *ops = glcd->chip->ops;

	panel_forget(panel);
	switch (step->op) {
	case STEP_ADDRESS:
		ops->address(glcd, &step->address);
		break;
	case STEP_CONTRAST:
		glcd->contrast.level = step->number;
		ops->set_contrast(glcd);
		break;
	case STEP_DISPLAY_ON:
		ops->display_on(glcd);
		break;
	case STEP_LOW_POWER:
		glcd->low_power = step->low_power;
		glcd->chip->low_power->set(glcd);
		break;
	case STEP_POWER_DOWN:
		ops->power_down(glcd);
		break;
	case STEP_RESET:
		if (glcd->chip->quirks.discharges)
			ops->power_down(glcd);
		panel_forget(panel);
		panel_recover(panel, ops->reset);
		break;
	case STEP_SHOW_FRAME:
		glcd->shown_frame = step->number;
		panel_draw(panel);
		panel_forget(panel);
		glcd->chip->spare_frame->show(glcd);
		break;
	}

	panel_expect_script(panel, step->script);
	await_next_frame(panel);
	panel_expect_facts(panel, step->facts);
	panel_expect_no_breach(panel);
}

void glcd_test_power_up(struct kunit *test)
{
	const struct panel_board *board = test->param_value;
	struct panel *panel = panel_create(test, board);

	KUNIT_EXPECT_EQ(test, panel->glcd.contrast.level, board->contrast.level);
	KUNIT_EXPECT_EQ(test, panel->glcd.contrast.min, board->contrast.min);
	KUNIT_EXPECT_EQ(test, panel->glcd.contrast.max, board->contrast.max);
	KUNIT_EXPECT_EQ(test, panel->glcd.contrast.safe, board->contrast.safe);

	panel_reset(panel, true);
	panel->glcd.chip->ops->power_up(&panel->glcd);

	panel_expect_script(panel, board->power_up);
	panel_expect_no_breach(panel);
}

static void expect_as_initialised(struct panel *panel)
{
	panel_expect_showing(panel);
	panel_expect_facts(panel, panel->board->facts);
}

/* Start it, whatever state it is in, and see that it ends up as its board says. */
void glcd_test_start(struct panel *panel, bool reset_line)
{
	panel_start(panel, reset_line);
	expect_as_initialised(panel);
}

static void upset(struct panel *panel)
{
	panel_control(panel, "corrupt-registers");
	panel_control(panel, "corrupt-ram");

	/* The upset may itself break a limit. */
	panel_control(panel, "clear");
}

static void power_down(struct panel *panel)
{
	panel->glcd.chip->ops->power_down(&panel->glcd);
	panel_expect_fact(panel, "display_on", false);
}

/* Start from power-on, from sleep and from showing, then power down for good. */
static void check_life(struct kunit *test, bool reset_line)
{
	struct panel *panel = panel_create(test, test->param_value);

	glcd_test_start(panel, reset_line);

	power_down(panel);
	glcd_test_start(panel, reset_line);

	upset(panel);
	glcd_test_start(panel, reset_line);

	power_down(panel);
	panel_supply(panel, false);
	panel_expect_no_breach(panel);
}

void glcd_test_life_with_reset_line(struct kunit *test)
{
	check_life(test, true);
}

void glcd_test_life_without_reset_line(struct kunit *test)
{
	check_life(test, false);
}

void glcd_test_refresh(struct kunit *test)
{
	struct panel *panel = glcd_test_showing_panel(test, test->param_value);

	upset(panel);
	panel_recover(panel, panel->glcd.chip->ops->refresh);
	panel_draw(panel);
	glcd_wait_ms(&panel->glcd, panel->glcd.chip->settle_ms);
	panel->glcd.chip->ops->display_on(&panel->glcd);
	await_next_frame(panel);

	expect_as_initialised(panel);
	panel_expect_fact(panel, "display_offs", 0);
	panel_expect_fact(panel, "soft_resets", 0);
}

static void set_contrast(struct panel *panel, unsigned int level)
{
	panel->glcd.contrast.level = level;
	panel->glcd.chip->ops->set_contrast(&panel->glcd);

	/* Steps below a chip's least voltage all stand for the one that gives it. */
	if (panel->glcd.drive.uv != panel->board->least_uv || !panel->board->least_uv)
		panel_expect_fact(panel, "contrast", level);
	else
		panel_expect_fact(panel, "drive_uv", panel->board->least_uv);
}

/* The model reports a drive voltage that is out of bounds as a breach. */
void glcd_test_contrast(struct kunit *test)
{
	struct panel *panel = glcd_test_showing_panel(test, test->param_value);
	struct glcd_contrast *contrast = &panel->glcd.contrast;

	/* A higher step never gives the glass less. */
	for (unsigned int level = contrast->min; level <= contrast->max; level++) {
		s64 before_uv = glcd_sim_value(panel->model, "drive_uv");

		set_contrast(panel, level);
		if (level > contrast->min)
			KUNIT_EXPECT_GE_MSG(test, glcd_sim_value(panel->model, "drive_uv"),
					    before_uv, "at step %u", level);
	}
	set_contrast(panel, contrast->min);
	set_contrast(panel, contrast->max);
	panel_draw(panel);
	panel_expect_showing(panel);

	power_down(panel);
	panel_start(panel, true);
	panel_expect_fact(panel, "contrast", contrast->max);
	panel_expect_no_breach(panel);
}
