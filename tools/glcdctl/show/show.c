// SPDX-License-Identifier: GPL-2.0-only
/*
 * glcdctl show. The display is not touched until a whole frame has been read.
 */

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../commands.h"
#include "../display/present.h"
#include "reader.h"

struct show {
	struct player player;
	struct output output;
	bool dither;
	u64 due_ms, frames;
};

static int show_frame(struct player *player, struct image *picture, int ms)
{
	struct show *show = (struct show *)player;
	struct image *screen = &show->output.screen;
	u64 now;

	if (show->dither)
		dither(&show->output.display, picture);
	image_paste(screen, picture, (screen->width - picture->width) / 2,
		    (screen->height - picture->height) / 2);

	now = now_ms();
	if (now < show->due_ms)
		usleep((show->due_ms - now) * 1000);
	show->due_ms = max(now, show->due_ms) + ms;
	show->frames++;

	return output_draw(&show->output);
}

static int play(struct show *show, const char *path, bool loop)
{
	struct stat status;

	if (loop && (!strcmp(path, "-") || (!stat(path, &status) && !S_ISREG(status.st_mode))))
		return fail("--loop needs a file that can be read again, and no pipe");

	do {
		show->frames = 0;
		if (read_pictures(path, &show->player))
			return -1;
	} while (loop && show->frames > 1);

	return 0;
}

int show_command(const struct arguments *arguments)
{
	struct show show = { .dither = !arguments->no_dither };
	const struct display *display = &show.output.display;
	int fit = choose_word("--fit", arguments->fit, "scale fill none"), result;

	if (fit < 0 || output_choose(&show.output, arguments->display))
		return -1;

	if (arguments->operands[0]) {
		show.player = (struct player){
			display->width, display->height, display->ground, fit, show_frame,
		};
		result = play(&show, arguments->operands[0], arguments->loop);
	} else {
		sample_draw(display, &show.output.screen);
		result = output_draw(&show.output);
	}
	output_close(&show.output);

	return result;
}
