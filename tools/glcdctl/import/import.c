// SPDX-License-Identifier: GPL-2.0-only
/*
 * glcdctl import: from a module vendor's init code to settings.
 */

#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "../commands.h"
#include "dialect.h"
#include "source.h"

#define MAX_DIALECTS	64

/* In the order of their names, up to a NULL */
static const struct dialect *dialects[MAX_DIALECTS + 1];

/* What starts a function in the languages that may pass for C */
static const struct {
	const char *keyword, *name;
} languages[] = {
	{ "def ", "Python" },
	{ "fn ", "Rust" },
	{ "pub fn ", "Rust" },
	{ "func ", "Go or Swift" },
	{ "function ", "JavaScript or Lua" },
};

void add_dialect(const struct dialect *dialect)
{
	size_t at = 0;

	assert(!dialects[MAX_DIALECTS - 1]);
	while (dialects[at] && strcmp(dialects[at]->name, dialect->name) < 0)
		at++;
	memmove(dialects + at + 1, dialects + at, (MAX_DIALECTS - at) * sizeof(*dialects));
	dialects[at] = dialect;
}

static const struct dialect *parse_chip(const char *name)
{
	char choices[MAX_DIALECTS * 12] = "";

	for (const struct dialect **at = dialects; *at; at++) {
		if (!strcasecmp(name, (*at)->name) ||
		    ((*at)->overlay && !strcasecmp(name, (*at)->overlay)))
			return *at;
		append(choices, sizeof(choices), ", ", (*at)->name);
	}
	fail("there is no chip \"%s\"; the chips are %s", name, choices);

	return NULL;
}

/* No name means SPI, which every chip has. */
static int parse_bus(const struct dialect *dialect, const char *name)
{
	char choices[64] = "";

	for (int bus = 0; bus < BUS_COUNT; bus++) {
		if (!(dialect->buses & BIT(bus)))
			continue;
		if (!name || !strcasecmp(name, bus_names[bus]))
			return bus;
		append(choices, sizeof(choices), ", ", bus_names[bus]);
	}

	return fail("the %s has no bus \"%s\"; it has %s", dialect->name, name, choices);
}

static int parse_definition(struct definition *definition, const char *text, bool defined)
{
	const char *name = text, *end = text + strcspn(text, "=");
	char *rest = "";

	for (const char *at = text; at < end; at++)
		name = strchr(".>:", *at) ? at + 1 : name;
	*definition = (struct definition){ name, end - name, defined, defined };
	if (*end)
		definition->value = strtoll(end + 1, &rest, strcasestr(end, "0x") ? 16 : 10);

	if (name == end || isdigit(*name) || name + strspn(name, IDENTIFIER) != end ||
	    (*end && !defined))
		return fail("\"%s\" is no name; write -D NAME=VALUE or -U NAME", text);
	if (*end && (*rest || rest == end + 1 || definition->value < INT32_MIN ||
		     definition->value > UINT32_MAX))
		return fail("-D %s: the value must be a number such as 60 or 0x3c", text);

	return 0;
}

/* The list ends with one that has no name. */
static int parse_definitions(const struct arguments *arguments, struct definition **list)
{
	size_t count = 0;

	*list = zalloc(1, sizeof(**list));
	for (int defined = 0; defined < 2; defined++) {
		char **at = defined ? arguments->defined : arguments->undefined;

		for (; at && *at; at++) {
			*list = resize(*list, count + 2, sizeof(**list));
			(*list)[count + 1] = (struct definition){ };
			if (parse_definition(*list + count++, *at, defined))
				return -1;
		}
	}

	return 0;
}

/* Returns NULL for C, and for what is no program. */
static const char *language_of(const char *text)
{
	if (strstr(text, "#include"))
		return NULL;

	for (const char *line = text; *line; line += strcspn(line, "\n")) {
		line += strspn(line, " \t\n");
		for (size_t i = 0; i < ARRAY_SIZE(languages); i++) {
			size_t length = strlen(languages[i].keyword), name;

			if (strncmp(line, languages[i].keyword, length))
				continue;
			name = strspn(line + length, IDENTIFIER);
			if (name && line[length + name] && strchr("(<", line[length + name]))
				return languages[i].name;
		}
	}

	return NULL;
}

static void play_source(struct import *import)
{
	struct source *source = import->source;

	if (!read_capture(source)) {
		lex(source);
		read_values(source);
	}
	if (source->entry && !source->init)
		refuse(0, "--entry is for code in C, which this is not");
	play_values(import);
}

/*
 * C is read from its outermost function that can be followed. Each try starts afresh from
 * the text, and leaves a warning if it fails.
 */
static bool play_text(struct import *import, const struct source *options, char *reason)
{
	char failures[FROM_INIT][MAX_REMARK] = { }, of_init[MAX_REMARK] = "";
	enum start start = FROM_MAIN;
	bool played, again;

	do {
		struct source source = *options;

		source.start = start;
		import->source = &source;
		played = attempt(play_source, import, reason);
		again = !played && source.outer;
		if (again) {
			snprintf(failures[source.start], MAX_REMARK,
				 "%.40s() is not followed, so what it sets is missing: %.300s",
				 source.outer->text, reason);
			if (source.outer == source.init)
				memcpy(of_init, reason, MAX_REMARK);
			forget_remarks(0);
			forget_commands(import);
		}
		start = source.start + 1;
		free_source(&source);
	} while (again);

	for (start = FROM_MAIN; start < FROM_INIT; start++)
		if (*failures[start])
			remark(WARNING, 0, "%s", failures[start]);
	if (*of_init)
		memcpy(reason, of_init, MAX_REMARK);

	return played;
}

static int import_text(struct import *import, const struct source *options, bool bytes)
{
	const char *language = language_of(options->text);
	char reason[MAX_REMARK];

	if (!play_text(import, options, reason) ||
	    (!bytes && !attempt(make_settings, import, reason))) {
		if (!language)
			return fail("%s", reason);
		return fail("this is %s, and import follows only C; %s", language,
			    "give it the bytes that are sent, or a logic analyser's capture");
	}

	if (language)
		remark(WARNING, 0,
		       "this is %s, whose functions are all read in turn, as if they were calls in C; check them with --bytes",
		       language);
	for (const struct definition *given = options->definitions; given->name; given++)
		if (!given->used)
			remark(WARNING, 0,
			       "-%c %.*s has no effect, as the init code does not use it or sets it itself",
			       given->defined ? 'D' : 'U', (int)given->length, given->name);

	print_remarks(bytes ? WARNING : LEFT_OUT | NOTE | WARNING);
	if (bytes)
		print_commands(import);
	else
		settings_print(&import->settings);

	return 0;
}

int import_command(const struct arguments *arguments)
{
	const struct dialect *dialect = parse_chip(arguments->operands[0]);
	int bus = dialect ? parse_bus(dialect, arguments->bus) : -1, result = -1;
	const char *path = arguments->operands[1];
	struct source options = { .entry = arguments->entry };
	struct import *import;
	char *text = NULL;

	if (bus < 0)
		return -1;

	options.has_parameters = dialect->framing != BYTES;
	options.has_i2c = dialect->buses & ON_I2C;
	import = zalloc(1, sizeof(*import));
	import->dialect = dialect;
	import->settings.vendor = dialect->vendor;
	import->settings.overlay = dialect->overlay ?: dialect->name;
	import->settings.bus = bus;
	import->settings.width = dialect->width;
	import->settings.height = dialect->height;

	if (!parse_definitions(arguments, &options.definitions))
		text = read_text(path && strcmp(path, "-") ? path : NULL);
	options.text = text;
	if (text)
		result = import_text(import, &options, arguments->bytes);

	free(text);
	free(options.definitions);
	free(import->played);
	free(import);
	forget_remarks(0);

	return result;
}
