// SPDX-License-Identifier: GPL-2.0-only
/*
 * The grid of cells, and which of them a rectangle of the picture touches.
 */

#include "fixture.h"

static const struct grid_case {
	const char *name;
	enum glcd_format format;
	struct glcd_glass glass;
	unsigned int columns, rows, row_bytes;
	int width, height;
} grid_cases[] = {
	{ "one_pixel", GLCD_MONO, { 0, 0, 1, 1 }, 1, 1, 1, 1, 1 },
	{ "whole_pages", GLCD_MONO, { 0, 0, 84, 48 }, 84, 6, 84, 84, 48 },
	{ "across_pages", GLCD_MONO, { 5, 3, 84, 48 }, 84, 7, 84, 84, 48 },
	{ "from_a_later_page", GLCD_MONO, { 5, 16, 84, 48 }, 84, 6, 84, 84, 48 },
	{ "icon_row_has_its_own_page", GLCD_MONO, { 0, 0, 102, 67, .icon_row = true },
	  102, 10, 102, 102, 68 },
	{ "planes", GLCD_GREY2_PLANAR, { 0, 0, 128, 128, .icon_row = true },
	  128, 17, 256, 128, 129 },
	{ "grey2", GLCD_GREY2, { 0, 0, 320, 239 }, 320, 60, 320, 320, 239 },
	{ "grey4", GLCD_GREY4, { 0, 0, 320, 239 }, 320, 120, 320, 320, 239 },
	{ "rgb332", GLCD_RGB332, { 1, 1, 130, 129 }, 130, 129, 130, 130, 129 },
	{ "whole_pairs", GLCD_RGB444, { 2, 1, 128, 128 }, 64, 128, 192, 128, 128 },
	{ "across_pairs", GLCD_RGB444, { 1, 1, 128, 128 }, 65, 128, 195, 128, 128 },
	{ "rotation_90", GLCD_RGB565, { 0, 0, 128, 160, 90 }, 128, 160, 256, 160, 128 },
	{ "rotation_180", GLCD_RGB565, { 0, 0, 128, 160, 180 }, 128, 160, 256, 128, 160 },
	{ "rotation_270", GLCD_RGB565, { 0, 0, 128, 160, 270 }, 128, 160, 256, 160, 128 },
};

KUNIT_ARRAY_PARAM_DESC(grid, grid_cases, name);

static void glcd_test_grid(struct kunit *test)
{
	const struct grid_case *params = test->param_value;
	const struct drm_rect expected = { .x2 = params->width, .y2 = params->height };
	struct glcd_layout layout;
	struct drm_rect picture;

	glcd_layout_init(&layout, params->format, &params->glass);
	picture = glcd_layout_picture(&layout);

	KUNIT_EXPECT_EQ(test, layout.columns, params->columns);
	KUNIT_EXPECT_EQ(test, layout.rows, params->rows);
	KUNIT_EXPECT_EQ(test, layout.pitch, round_up(params->row_bytes, 8));
	KUNIT_EXPECT_MEMEQ(test, &picture, &expected, sizeof(picture));
}

static const struct damage_case {
	const char *name;
	enum glcd_format format;
	struct glcd_glass glass;
	struct drm_rect damage, cells;
} damage_cases[] = {
	{ "one_page", GLCD_MONO, { 0, 0, 84, 48 }, { 3, 8, 5, 16 }, { 3, 1, 5, 2 } },
	{ "two_pages", GLCD_MONO, { 0, 0, 84, 48 }, { 3, 7, 5, 9 }, { 3, 0, 5, 2 } },
	{ "row_offset", GLCD_MONO, { 9, 11, 84, 48 }, { 3, 5, 5, 13 }, { 3, 1, 5, 2 } },
	{ "column_offset", GLCD_RGB444, { 1, 0, 8, 8 }, { 1, 2, 3, 3 }, { 1, 2, 2, 3 } },
	{ "icon_row", GLCD_MONO, { 0, 0, 102, 67, .icon_row = true },
	  { 0, 67, 1, 68 }, { 0, 9, 1, 10 } },
	{ "above_the_icon_row", GLCD_MONO, { 0, 0, 102, 67, .icon_row = true },
	  { 0, 66, 1, 67 }, { 0, 8, 1, 9 } },
	{ "flipped_icon_row", GLCD_MONO, { 0, 0, 102, 67, .icon_row = true, .flip_y = true },
	  { 0, 0, 1, 1 }, { 0, 9, 1, 10 } },
	{ "rotation_90", GLCD_RGB565, { 0, 0, 10, 20, 90 }, { 0, 0, 3, 2 }, { 8, 0, 10, 3 } },
	{ "rotation_180", GLCD_RGB565, { 0, 0, 10, 20, 180 }, { 0, 0, 3, 2 }, { 7, 18, 10, 20 } },
	{ "rotation_270", GLCD_RGB565, { 0, 0, 10, 20, 270 }, { 0, 0, 3, 2 }, { 0, 17, 2, 20 } },
	{ "flip_after_rotation", GLCD_RGB565, { 0, 0, 10, 20, 90, .flip_x = true },
	  { 0, 0, 3, 2 }, { 0, 0, 2, 3 } },
	{ "clipped", GLCD_MONO, { 0, 0, 84, 48 }, { -5, 40, 2, 900 }, { 0, 5, 2, 6 } },
	{ "huge", GLCD_MONO, { 0, 0, 84, 48, 180 }, { INT_MIN, INT_MIN, INT_MAX, INT_MAX },
	  { 0, 0, 84, 6 } },
	{ "outside", GLCD_MONO, { 0, 0, 84, 48 }, { 84, 0, 90, 8 }, { } },
	{ "empty", GLCD_MONO, { 0, 0, 84, 48 }, { 3, 3, 9, 3 }, { } },
	{ "backwards", GLCD_MONO, { 0, 0, 84, 48 }, { 9, 9, 3, 3 }, { } },
};

KUNIT_ARRAY_PARAM_DESC(damage, damage_cases, name);

static void glcd_test_damage(struct kunit *test)
{
	const struct damage_case *params = test->param_value;
	struct glcd_layout layout;
	struct drm_rect cells;

	glcd_layout_init(&layout, params->format, &params->glass);
	cells = glcd_layout_cells(&layout, &params->damage);

	KUNIT_EXPECT_TRUE_MSG(test, drm_rect_equals(&cells, &params->cells), "got " DRM_RECT_FMT,
			      DRM_RECT_ARG(&cells));
}

static const struct mask_case {
	const char *name;
	enum glcd_format format;
	struct glcd_glass glass;
	u8 masks[4];
} mask_cases[] = {
	{ "mono", GLCD_MONO, { 0, 3, 1, 16, .icon_row = true }, { 0xf8, 0xff, 0x07, 0x01 } },
	{ "grey2", GLCD_GREY2, { 0, 0, 1, 7 }, { 0xff, 0x3f } },
	{ "grey4", GLCD_GREY4, { 0, 0, 1, 3 }, { 0xff, 0x0f } },
	{ "grey2_planar", GLCD_GREY2_PLANAR, { 0, 0, 1, 10 }, { 0xff, 0x03 } },
	{ "rgb565", GLCD_RGB565, { 0, 3, 1, 2 }, { 0xff, 0xff } },
};

KUNIT_ARRAY_PARAM_DESC(mask, mask_cases, name);

static void glcd_test_row_mask(struct kunit *test)
{
	const struct mask_case *params = test->param_value;
	struct glcd_layout layout;

	glcd_layout_init(&layout, params->format, &params->glass);

	for (unsigned int row = 0; row < layout.rows; row++)
		KUNIT_EXPECT_EQ(test, glcd_layout_row_mask(&layout, row), params->masks[row]);
}

static struct kunit_case glcd_layout_tests[] = {
	KUNIT_CASE_PARAM(glcd_test_grid, grid_gen_params),
	KUNIT_CASE_PARAM(glcd_test_damage, damage_gen_params),
	KUNIT_CASE_PARAM(glcd_test_row_mask, mask_gen_params),
	{ }
};

static struct kunit_suite glcd_layout_suite = {
	.name = "glcd_layout",
	.test_cases = glcd_layout_tests,
};

kunit_test_suite(glcd_layout_suite);
