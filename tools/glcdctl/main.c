// SPDX-License-Identifier: GPL-2.0-only
/*
 * glcdctl's command line.
 */

#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

#define EXIT_USAGE	2

static const struct command {
	const char *name, *usage, *summary;
	int (*run)(const struct arguments *arguments);
	const char *options;
	int min_operands, max_operands;
} commands[] = {
	{ "list", "[--json] [-d DISPLAY]", "list the displays, and say what is wrong with any",
	  list_command, "dj", 0, 0 },
	{ "text",
	  "[--font FILE] [--size PIXELS] [--align left|center|right] [-d DISPLAY] [TEXT...]",
	  "show the text, or else the lines of standard input as they come",
	  text_command, "adfs", 0, INT_MAX },
	{ "show", "[--fit scale|fill|none] [--loop] [--no-dither] [-d DISPLAY] [FILE]",
	  "show a PNG, JPEG, GIF, BMP, XBM or PNM file, - for standard input, or\n"
	  "\telse a sample; play an animated GIF or a stream of PNM frames",
	  show_command, "dFln", 0, 1 },
	{ "clear", "[-d DISPLAY]", "empty the glass", clear_command, "d", 0, 0 },
	{ "on", "[-d DISPLAY]", "switch the display on", on_command, "d", 0, 0 },
	{ "off", "[-d DISPLAY]", "switch it off, and keep its picture", off_command, "d", 0, 0 },
	{ "get", "[-d DISPLAY] [NAME]", "print a setting, or all of them with their ranges",
	  get_command, "d", 0, 1 },
	{ "set", "[-d DISPLAY] NAME VALUE",
	  "change contrast, brightness, dither, threshold, refresh, partial_rows,\n"
	  "\tidle_mode, keep_picture or vcom", set_command, "d", 2, 2 },
	{ "screenshot", "[-d DISPLAY] FILE", "save what the glass shows as a PNG",
	  screenshot_command, "d", 1, 1 },
	{ "tune", "[-d DISPLAY]",
	  "find the contrast, bias, wiring, edges and orientation of unknown glass",
	  tune_command, "d", 0, 0 },
	{ "import", "[-b BUS] [--entry NAME] [-D NAME=VALUE] [-U NAME] [--bytes] CHIP [FILE]",
	  "turn a vendor's init code, or a logic analyser's capture, into settings",
	  import_command, "beDUB", 1, 2 },
	{ }
};

static const struct option options[] = {
	{ "align", required_argument, NULL, 'a' },
	{ "bus", required_argument, NULL, 'b' },
	{ "bytes", no_argument, NULL, 'B' },
	{ "define", required_argument, NULL, 'D' },
	{ "display", required_argument, NULL, 'd' },
	{ "entry", required_argument, NULL, 'e' },
	{ "fit", required_argument, NULL, 'F' },
	{ "font", required_argument, NULL, 'f' },
	{ "help", no_argument, NULL, 'h' },
	{ "json", no_argument, NULL, 'j' },
	{ "loop", no_argument, NULL, 'l' },
	{ "no-dither", no_argument, NULL, 'n' },
	{ "size", required_argument, NULL, 's' },
	{ "undefine", required_argument, NULL, 'U' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

/* With these, getopt gives operands in their order, and takes -40 for an option 4. */
#define OPERAND		1
#define LETTERS		"-0::1::2::3::4::5::6::7::8::9::a:b:D:d:e:F:f:hjlns:U:V"

static int help(void)
{
	for (const struct command *each = commands; each->name; each++)
		printf("glcdctl %s %s\n\t%s\n", each->name, each->usage, each->summary);
	puts("glcdctl --version\n\tprint the version\n\n"
	     "DISPLAY is a chip, a bus device or a card: ssd1306, spi0.0, card1.\n"
	     "\"man glcdctl\" has the rest.");

	return 0;
}

static int finish(int result)
{
	if (!result && (fflush(stdout) || ferror(stdout)))
		result = fail("cannot write the output: %s", strerror(errno));

	return result ? EXIT_FAILURE : EXIT_SUCCESS;
}

static bool accepts(const struct command *command, char *const *given, int operands)
{
	for (const struct option *option = options; option->name; option++)
		if (given[option->val] && !strchr(command->options, option->val))
			return false;

	return operands >= command->min_operands && operands <= command->max_operands;
}

/* @given has the last value of each option, by its letter. */
static int run(char *const *given, int count, char **words, char **defined, char **undefined)
{
	const struct arguments arguments = {
		.operands = words + 1, .display = given['d'], .json = given['j'],
		.font = given['f'], .size = given['s'], .align = given['a'],
		.fit = given['F'], .loop = given['l'], .no_dither = given['n'],
		.bus = given['b'], .entry = given['e'], .bytes = given['B'],
		.defined = defined, .undefined = undefined,
	};
	const struct command *command = commands;

	while (count && command->name && strcmp(words[0], command->name))
		command++;

	if (!count)
		fail("a command is missing; see glcdctl --help");
	else if (!command->name)
		fail("there is no command \"%s\"; see glcdctl --help", words[0]);
	else if (!accepts(command, given, count - 1))
		fail("usage: glcdctl %s %s", command->name, command->usage);
	else
		return finish(command->run(&arguments));

	return EXIT_USAGE;
}

static void add_word(char ***list, char *word)
{
	size_t count = 0;

	while (*list && (*list)[count])
		count++;
	*list = resize(*list, count + 2, sizeof(word));
	(*list)[count] = word;
	(*list)[count + 1] = NULL;
}

int main(int argc, char **argv)
{
	static char *given[UCHAR_MAX + 1], **defined, **undefined;
	char **words = argv + 1;
	int option, count = 0;

	/* getopt's own messages start with this. */
	argv[0] = "glcdctl";

	while ((option = getopt_long(argc, argv, LETTERS, options, NULL)) != -1) {
		switch (option) {
		case OPERAND:
		case '0' ... '9':
			/* Over the words that getopt has done with */
			words[count++] = argv[optind - 1];
			continue;
		case 'D':
			add_word(&defined, optarg);
			break;
		case 'U':
			add_word(&undefined, optarg);
			break;
		case 'h':
			return finish(help());
		case 'V':
			puts("glcdctl " VERSION);
			return finish(0);
		case '?':
			return EXIT_USAGE;
		}
		given[option] = optarg ?: "";
	}
	while (optind < argc)
		words[count++] = argv[optind++];
	words[count] = NULL;

	return run(given, count, words, defined, undefined);
}
