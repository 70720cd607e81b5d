// SPDX-License-Identifier: GPL-2.0-only
/*
 * The property readers. A case that is refused leaves its message in the log.
 */

#include <kunit/device.h>
#include <linux/property.h>

#include "fixture.h"
#include "config/chip.h"

#define NAME		"acme,knob"
#define CELL(value)	PROPERTY_ENTRY_U32(NAME, value)
#define WORD(value)	PROPERTY_ENTRY_STRING(NAME, value)

static const u32 two_cells[] = { 5, 6 }, three_cells[] = { 5, 6, 7 };

static int read_flag(struct glcd_props *props)
{
	return glcd_has(props, glcd_vendor(props, "knob"));
}

static int read_range(struct glcd_props *props)
{
	return glcd_get_range(props, NAME, 4, 9, 7);
}

static int read_range_or_unset(struct glcd_props *props)
{
	return glcd_get_range(props, NAME, 4, 9, -1);
}

static int read_signed(struct glcd_props *props)
{
	return glcd_get_range(props, NAME, -3, 3, 1);
}

static int read_range_or_zero(struct glcd_props *props)
{
	return glcd_get_range_or_zero(props, NAME, 3, 33);
}

static int read_choice(struct glcd_props *props)
{
	static const int choices[] = { 55, 65, 73 };

	return glcd_get_choice(props, NAME, choices, ARRAY_SIZE(choices), 65);
}

static int read_word(struct glcd_props *props)
{
	static const char *const words[] = { "line", "two-line", "frame" };

	return glcd_get_word(props, NAME, words, ARRAY_SIZE(words));
}

/* Whether the cells were filled, and both cells, as decimal digits */
static int read_pair(struct glcd_props *props)
{
	u32 cells[] = { 1, 2 };
	bool filled = glcd_get_cells(props, NAME, cells, ARRAY_SIZE(cells));

	return 100 * filled + 10 * cells[0] + cells[1];
}

static const struct property_case {
	const char *name;
	int (*read)(struct glcd_props *props);
	struct property_entry given;
	int value, error;
	int panel_setting;
} property_cases[] = {
	{ "flag_absent", read_flag, { }, false },
	{ "flag_given", read_flag, PROPERTY_ENTRY_BOOL(NAME), true },
	{ "flag_from_the_panel", read_flag, { }, true, .panel_setting = 1 },

	{ "range_default", read_range, { }, 7 },
	{ "range_default_outside", read_range_or_unset, { }, -1 },
	{ "range_default_given", read_range_or_unset, CELL(U32_MAX), -1, -EINVAL },
	{ "range_least", read_range, CELL(4), 4 },
	{ "range_greatest", read_range, CELL(9), 9 },
	{ "range_below", read_range, CELL(3), 7, -EINVAL },
	{ "range_above", read_range, CELL(10), 7, -EINVAL },
	{ "range_huge", read_range, CELL(0x80000005), 7, -EINVAL },
	{ "range_no_cell", read_range, PROPERTY_ENTRY_BOOL(NAME), 7, -EINVAL },
	{ "range_two_cells", read_range, PROPERTY_ENTRY_U32_ARRAY(NAME, two_cells), 7, -EINVAL },
	{ "range_from_the_panel", read_range, { }, 5, .panel_setting = 5 },
	{ "range_over_the_panel", read_range, CELL(8), 8, .panel_setting = 5 },
	{ "range_binds_the_panel", read_range, { }, 7, -EINVAL, .panel_setting = 10 },
	{ "signed_least", read_signed, CELL((u32)-3), -3 },
	{ "signed_below", read_signed, CELL((u32)-4), 1, -EINVAL },

	{ "or_zero_default", read_range_or_zero, { }, 0 },
	{ "or_zero_over_the_panel", read_range_or_zero, CELL(0), 0, .panel_setting = 5 },
	{ "or_zero_least", read_range_or_zero, CELL(3), 3 },
	{ "or_zero_greatest", read_range_or_zero, CELL(33), 33 },
	{ "or_zero_between", read_range_or_zero, CELL(2), 0, -EINVAL },
	{ "or_zero_above", read_range_or_zero, CELL(34), 0, -EINVAL },

	{ "choice_default", read_choice, { }, 1 },
	{ "choice_first", read_choice, CELL(55), 0 },
	{ "choice_last", read_choice, CELL(73), 2 },
	{ "choice_from_the_panel", read_choice, { }, 2, .panel_setting = 73 },
	{ "choice_unknown", read_choice, CELL(60), 1, -EINVAL },

	{ "word_default", read_word, { }, 0 },
	{ "word_from_the_panel", read_word, { }, 1, .panel_setting = 1 },
	{ "word_over_the_panel", read_word, WORD("line"), 0, .panel_setting = 1 },
	{ "word_last", read_word, WORD("frame"), 2 },
	{ "word_prefix", read_word, WORD("two"), 0, -EINVAL },
	{ "word_longer", read_word, WORD("frames"), 0, -EINVAL },
	{ "word_no_value", read_word, PROPERTY_ENTRY_BOOL(NAME), 0, -EINVAL },

	{ "cells_absent", read_pair, { }, 12 },
	{ "cells_given", read_pair, PROPERTY_ENTRY_U32_ARRAY(NAME, two_cells), 156 },
	{ "cells_too_few", read_pair, CELL(5), 12, -EINVAL },
	{ "cells_too_many", read_pair, PROPERTY_ENTRY_U32_ARRAY(NAME, three_cells), 12, -EINVAL },
};

KUNIT_ARRAY_PARAM_DESC(property, property_cases, name);

static struct glcd_props props_with(struct kunit *test, const struct property_entry *given)
{
	const struct property_entry entries[] = { *given, { } };
	struct device *dev = kunit_device_register(test, "glcd-test");

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	KUNIT_ASSERT_EQ(test, device_create_managed_software_node(dev, entries, NULL), 0);

	return (struct glcd_props){ .dev = dev, .node = dev_fwnode(dev), .vendor = "acme" };
}

static void glcd_test_property(struct kunit *test)
{
	const struct property_case *params = test->param_value;
	const struct glcd_setting settings[] = {
		{ "acme,other", 6 },
		{ params->panel_setting ? NAME : NULL, params->panel_setting },
		{ }
	};
	struct glcd_props props = props_with(test, &params->given);

	props.settings = settings;

	KUNIT_EXPECT_EQ(test, params->read(&props), params->value);
	KUNIT_EXPECT_EQ(test, props.error, params->error);
}

static void glcd_test_no_node(struct kunit *test)
{
	struct glcd_props props = { .vendor = "acme" };

	KUNIT_EXPECT_EQ(test, read_flag(&props), false);
	KUNIT_EXPECT_EQ(test, read_range(&props), 7);
	KUNIT_EXPECT_EQ(test, read_word(&props), 0);
	KUNIT_EXPECT_EQ(test, props.error, 0);
}

static void glcd_test_first_refusal_stands(struct kunit *test)
{
	const struct property_entry given = CELL(5);
	struct glcd_props props = props_with(test, &given);

	props.error = -ENOMEM;

	KUNIT_EXPECT_EQ(test, read_range(&props), 5);
	KUNIT_EXPECT_EQ(test, read_signed(&props), 1);
	KUNIT_EXPECT_EQ(test, props.error, -ENOMEM);
}

static const struct glcd_chip acme_chip = {
	.name = "acme",
	.width = 100,
	.height = 60,
	.min_height = 5,
	.icon_page = 8,
	.formats = { GLCD_GREY4, GLCD_GREY2, GLCD_MONO },
	.format_count = 2,
};

static const struct glcd_chip centering_chip = {
	.name = "centering",
	.width = 100,
	.height = 60,
	.quirks.centers_glass = true,
};

static const struct glcd_chip sold_chip = {
	.name = "sold",
	.width = 100,
	.height = 60,
	.presets = (const struct glcd_preset[]){
		{ 96, 48, 2, 0, .flip_y = true },
		{ 64, 32, 18, 4, 180, .settings = GLCD_SETTINGS({ NAME, 5 }) },
		{ 60, 20, 40, 0, 90 },
		{ }
	},
};

#define TIMING(width, height, x, y) {							\
	PROPERTY_ENTRY_U32("hactive", width), PROPERTY_ENTRY_U32("vactive", height),	\
	PROPERTY_ENTRY_U32("hback-porch", x), PROPERTY_ENTRY_U32("vback-porch", y),	\
}

/* A case with no glass is refused. */
static const struct glass_case {
	const char *name;
	const struct glcd_chip *chip;
	struct property_entry timing[5], given;
	struct glcd_glass glass;
	int knob;
} glass_cases[] = {
	{ "whole_ram", &acme_chip, .glass = { 0, 0, 100, 60 } },
	{ "far_corner", &acme_chip, TIMING(1, 5, 99, 55), .glass = { 99, 55, 1, 5 } },
	{ "past_the_last_column", &acme_chip, TIMING(98, 60, 3, 0) },
	{ "past_the_last_row", &acme_chip, TIMING(100, 58, 0, 3) },
	{ "sum_overflows", &acme_chip, TIMING(2, 60, U32_MAX, 0) },
	{ "no_width", &acme_chip, TIMING(0, 60, 0, 0) },
	{ "too_low", &acme_chip, TIMING(100, 4, 0, 0) },
	{ "centered", &centering_chip, TIMING(50, 30, 0, 0), .glass = { 0, 0, 50, 30 } },
	{ "centered_with_an_offset", &centering_chip, TIMING(50, 30, 1, 0) },
	{ "rotation_270", &acme_chip, { }, PROPERTY_ENTRY_U32("rotation", 270),
	  { 0, 0, 100, 60, 270 } },
	{ "rotation_45", &acme_chip, { }, PROPERTY_ENTRY_U32("rotation", 45) },
	{ "icon_row", &acme_chip, { }, PROPERTY_ENTRY_BOOL("acme,icon-row"),
	  { 0, 0, 100, 60, .icon_row = true } },
	{ "no_such_icon_row", &centering_chip, { }, PROPERTY_ENTRY_BOOL("acme,icon-row") },
	{ "flip_x", &acme_chip, { }, PROPERTY_ENTRY_BOOL("flip-horizontal"),
	  { 0, 0, 100, 60, .flip_x = true } },
	{ "flip_y", &acme_chip, { }, PROPERTY_ENTRY_BOOL("flip-vertical"),
	  { 0, 0, 100, 60, .flip_y = true } },
	{ "inverted", &acme_chip, { }, PROPERTY_ENTRY_BOOL("acme,inverted"),
	  { 0, 0, 100, 60, .inverted = true } },
	{ "bgr", &acme_chip, { }, PROPERTY_ENTRY_BOOL("acme,bgr"), { 0, 0, 100, 60, .bgr = true } },

	{ "first_preset", &sold_chip, .glass = { 2, 0, 96, 48, .flip_y = true } },
	{ "preset_flipped_back", &sold_chip, { }, PROPERTY_ENTRY_BOOL("flip-vertical"),
	  { 2, 0, 96, 48 } },
	{ "preset_by_size", &sold_chip, TIMING(64, 32, 0, 0), { }, { 18, 4, 64, 32, 180 }, 5 },
	{ "preset_rotated", &sold_chip, TIMING(64, 32, 0, 0), PROPERTY_ENTRY_U32("rotation", 270),
	  { 18, 4, 64, 32, 90 }, 5 },
	{ "preset_overridden", &sold_chip, TIMING(64, 32, 0, 0), CELL(8),
	  { 18, 4, 64, 32, 180 }, 8 },
	{ "preset_on_its_side", &sold_chip, TIMING(60, 20, 0, 0),
	  PROPERTY_ENTRY_BOOL("flip-horizontal"), { 40, 0, 20, 60, 90, .flip_y = true } },
	{ "preset_on_its_side_measured", &sold_chip, TIMING(60, 20, 0, 0),
	  PROPERTY_ENTRY_U32("width-mm", 30), { 40, 0, 20, 60, 90, .height_mm = 30 } },
	{ "no_such_preset", &sold_chip, TIMING(64, 48, 0, 0), .glass = { 0, 0, 64, 48 } },
	{ "own_column", &sold_chip, TIMING(64, 32, 1, 0), { }, { 1, 0, 64, 32 }, 5 },
	{ "own_row", &sold_chip, TIMING(64, 32, 0, 1), { }, { 0, 1, 64, 32 }, 5 },
	{ "custom_glass", &sold_chip, TIMING(64, 32, 0, 0),
	  PROPERTY_ENTRY_BOOL("acme,custom-glass"), { 0, 0, 64, 32 }, 5 },
};

KUNIT_ARRAY_PARAM_DESC(glass, glass_cases, name);

static void glcd_test_read_glass(struct kunit *test)
{
	const struct glass_case *params = test->param_value;
	struct glcd_props props = props_with(test, &params->given);
	const struct software_node timing = {
		.name = "panel-timing",
		.parent = to_software_node(props.node),
		.properties = params->timing,
	};
	struct glcd_glass *glass = glcd_test_alloc(test, sizeof(*glass));

	KUNIT_ASSERT_EQ(test, software_node_register(&timing), 0);
	glcd_read_glass(&props, params->chip, glass);
	software_node_unregister(&timing);

	KUNIT_EXPECT_EQ(test, props.error, params->glass.width ? 0 : -EINVAL);
	if (params->glass.width)
		KUNIT_EXPECT_MEMEQ(test, glass, &params->glass, sizeof(*glass));
	KUNIT_EXPECT_EQ(test, glcd_get_range(&props, NAME, 4, 9, 0), params->knob);
}

static const struct depth_case {
	const char *name;
	struct property_entry given;
	enum glcd_format format;
	int error;
} depth_cases[] = {
	{ "default", { }, GLCD_GREY4 },
	{ "second", PROPERTY_ENTRY_U32("acme,bits-per-pixel", 2), GLCD_GREY2 },
	{ "not_offered", PROPERTY_ENTRY_U32("acme,bits-per-pixel", 1), GLCD_GREY4, -EINVAL },
};

KUNIT_ARRAY_PARAM_DESC(depth, depth_cases, name);

static void glcd_test_read_format(struct kunit *test)
{
	const struct depth_case *params = test->param_value;
	struct glcd_props props = props_with(test, &params->given);

	KUNIT_EXPECT_EQ(test, glcd_read_format(&props, &acme_chip), params->format);
	KUNIT_EXPECT_EQ(test, props.error, params->error);
}

static struct kunit_case glcd_properties_tests[] = {
	KUNIT_CASE_PARAM(glcd_test_property, property_gen_params),
	KUNIT_CASE(glcd_test_no_node),
	KUNIT_CASE(glcd_test_first_refusal_stands),
	KUNIT_CASE_PARAM(glcd_test_read_glass, glass_gen_params),
	KUNIT_CASE_PARAM(glcd_test_read_format, depth_gen_params),
	{ }
};

static struct kunit_suite glcd_properties_suite = {
	.name = "glcd_properties",
	.test_cases = glcd_properties_tests,
};

kunit_test_suite(glcd_properties_suite);
