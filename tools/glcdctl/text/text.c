// SPDX-License-Identifier: GPL-2.0-only
/*
 * glcdctl text and clear.
 */

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../commands.h"
#include "../display/present.h"
#include "page.h"

/* Under a flood of text, how often to show how far it has come */
#define FLOOD_MS	200

struct text {
	struct output output;
	struct page page;
	enum align align;
};

static int draw(struct text *text)
{
	page_draw(&text->page, text->align, text->output.display.ground, &text->output.screen);

	return output_draw(&text->output);
}

static int follow_input(struct text *text)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };
	u64 drawn = now_ms();
	char bytes[4096];
	ssize_t count;

	for (bool first = true; (count = read(STDIN_FILENO, bytes, sizeof(bytes))); first = false) {
		if (count < 0 && errno == EAGAIN && poll(&input, 1, -1) > 0)
			continue;
		if (count < 0)
			return fail("standard input: %s", strerror(errno));
		if (first && count > 1 &&
		    (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
			return fail("the text is UTF-16: convert it to UTF-8 with iconv");

		page_add(&text->page, bytes, count);
		if (poll(&input, 1, 0) > 0 && now_ms() < drawn + FLOOD_MS)
			continue;
		if (draw(text))
			return -1;
		drawn = now_ms();
	}

	return 0;
}

static int write_text(struct text *text, char **words)
{
	if (!*words || (!strcmp(*words, "-") && !words[1])) {
		if (follow_input(text))
			return -1;
	} else {
		for (; *words; words++) {
			page_add(&text->page, *words, strlen(*words));
			page_add(&text->page, " ", !!words[1]);
		}
	}

	page_add(&text->page, "", 1);
	if (text->page.damaged)
		warn_user("some of the text is not UTF-8: convert it with iconv");

	return draw(text);
}

int text_command(const struct arguments *arguments)
{
	const char *given = arguments->align;
	int align = choose_word("--align", given && !strcmp(given, "centre") ? "center" : given,
				"left center right");
	struct text text = { .align = align };
	const struct display *display = &text.output.display;
	int size = 0, result;
	struct font font;

	if (align < 0)
		return -1;
	if (arguments->size && (!parse_decimal(arguments->size, &size) || size < 1 ||
				size > MAX_FONT_SIZE))
		return fail("--size is \"%s\", must be 1 to %d pixels", arguments->size,
			    MAX_FONT_SIZE);
	if (output_choose(&text.output, arguments->display))
		return -1;

	result = font_open(&font, arguments->font, size, display->depth > 1);
	if (!result) {
		text.page = page_create(&font, display->width, display->height);
		result = write_text(&text, arguments->operands);
	}
	free(text.page.rows);
	font_close(&font);
	output_close(&text.output);

	return result;
}

int clear_command(const struct arguments *arguments)
{
	struct output output;
	int result = output_choose(&output, arguments->display) ?: output_draw(&output);

	output_close(&output);

	return result;
}
