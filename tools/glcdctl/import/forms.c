// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling the forms of init code apart, and reading those that are not C: plain hex,
 * fbtft's "init" and the source of panel-mipi-dbi's firmware.
 */

#include <ctype.h>
#include <stdlib.h>

#include "source.h"

/* In a device tree, these are added to a command and to a delay. */
#define CELL_COMMAND	BIT(24)
#define CELL_DELAY	BIT(25)
#define CELL_VALUE	0xffff

/* In a table or a module parameter, these come before them. */
#define MARK_COMMAND	-1
#define MARK_DELAY	-2
#define MARK_END	-3

#define ANALYSER	"write the numbers in its place, or import a logic analyser's capture"

void check_count(size_t count, unsigned int line)
{
	if (count == MAX_VALUES)
		refuse(line,
		       "this sends more than the limit of %d values; cut it off after the init code",
		       MAX_VALUES);
}

void add_value(struct source *source, struct value value)
{
	check_count(source->count, value.line);
	if (!i2c_passes(source, &value))
		return;

	source->values = grow(source->values, source->count, sizeof(value));
	source->values[source->count++] = value;
}

void refuse_limit(const struct source *source, const struct token *token)
{
	if (source->steps >= MAX_STEPS)
		refuse(token->line, "following the code takes more than the limit of %d steps",
		       MAX_STEPS);

	refuse(token->line,
	       "brackets, macros and calls are nested past the limit of %d here, or something calls itself",
	       MAX_DEPTH);
}

void refuse_unknown(const struct source *source, struct value value)
{
	const struct token *token = value.unknown;
	bool open = token->name && (!token->name->meaning.kind || token->name->meaning.has_rival);

	if (value.too_deep || source->steps >= MAX_STEPS)
		refuse_limit(source, token);
	if (open && !token->name->indexed && !is(token + 1, "("))
		refuse(token->line,
		       "%s has no one value here; give it with -D %s=VALUE, or put its header before the code",
		       QUOTE(token), QUOTE(token));
	if (open)
		refuse(token->line, "%s has no one value here; " ANALYSER, QUOTE(token));

	refuse(token->line, "cannot work out the value at \"%s\"; " ANALYSER, QUOTE(token));
}

void refuse_doubt(unsigned int line, unsigned int condition)
{
	refuse(line,
	       "this depends on the condition in line %u; settle it with -D or -U, or keep only the branch for your module",
	       condition);
}

static __noreturn void refuse_no_prefix(const struct token *token)
{
	refuse(token->line, "is %s hex? Write 0x before it", QUOTE(token));
}

void decode_fbtft(struct source *source, size_t start)
{
	const struct value *at, *end;
	bool command = false, open = false, marks;

	if (start == source->count)
		return;
	at = &source->values[start];
	end = &source->values[source->count];
	marks = at->number < 0;
	if (!marks && at->number < CELL_COMMAND)
		return;

	for (source->count = start; at < end && at->number != MARK_END; at++) {
		struct value value = *at;
		long long cell = marks ? 0 : value.number & ~CELL_VALUE;

		if (value.number == MARK_COMMAND || value.number == MARK_DELAY ||
		    cell == CELL_DELAY) {
			command = value.number == MARK_COMMAND;
			at += value.number == MARK_DELAY && at + 1 < end;
			open = false;
			continue;
		}

		if (cell == CELL_COMMAND) {
			value.number &= CELL_VALUE;
			value.wide = false;
			command = true;
		}
		if (!command && !open)
			refuse(value.line, "fbtft's init needs a command or a delay here");

		value.role = command ? ROLE_COMMAND : ROLE_PARAMETER;
		value.first = command;
		source->values[source->count++] = value;
		command = false;
		open = true;
	}
}

static bool starts_line(const struct source *source, const struct token *token)
{
	return token == source->tokens || token[-1].line < token->line;
}

/* Adds a number, a name or an expression in brackets. Returns the token after it. */
static const struct token *read_cell(struct source *source, const struct token *token,
				     enum role role, bool first)
{
	const struct token *end = skip(token + (is(token, "-") && token[1].kind));
	struct value value = value_of(source, token, end);

	if (token->doubt)
		refuse_doubt(token->line, token->doubt);
	if (value.unknown)
		refuse_unknown(source, value);
	value.role = role;
	value.first = first;
	value.decimal = token - source->tokens >= 2 && is_decimal_after_hex(token);
	add_value(source, value);

	return end;
}

static bool is_init_property(const struct token *token)
{
	return is(token, "init") && is(token + 1, "=") && is(token + 2, "<");
}

static void read_device_tree(struct source *source, const struct token *init)
{
	const struct token *token;

	for (token = source->tokens; token->kind; token++) {
		if (token != init && is_init_property(token))
			refuse(token->line, "a second init, after that in line %u; keep one",
			       init->line);
		if (is_any(token, "gamma width height rotate bgr") && is_any(token + 1, "= ;"))
			remark(LEFT_OUT, token->line,
			       "%s: of fbtft's properties, only init is read", QUOTE(token));
	}

	for (token = init + 2; token->kind && !is_any(token, "; }");)
		token = is_any(token, "< > ,") ? token + 1 :
			read_cell(source, token, ROLE_EITHER, starts_line(source, token));
	if (!is(token - 1, ">"))
		refuse(init->line, "this init has no end; is it cut short?");

	decode_fbtft(source, 0);
}

static void read_command_lines(struct source *source)
{
	const struct token *token = source->tokens;

	source->exact = true;
	while (token->kind) {
		const struct token *word = token++;
		size_t start = source->count;

		if (!is_any(word, "command delay") || token->line != word->line || !token->kind)
			refuse(word->line, "expected \"command\" or \"delay\", and numbers");

		while (token->kind && token->line == word->line) {
			bool first = source->count == start;

			/* Its compiler has no octal, and refuses these too. */
			if (token->text[0] == '0' && isdigit(token->text[1]))
				refuse_no_prefix(token);
			token = read_cell(source, token, first ? ROLE_COMMAND : ROLE_PARAMETER,
					  first);
		}
		if (is(word, "delay"))
			source->count = start;
	}
}

/* Returns how many digits it has, as C8, C8h or the register R03; or 0. */
static size_t bare_hex(const struct token *token, long long *number)
{
	const char *text = token->text + (*token->text == 'R');
	size_t digits = strspn(text, HEX_DIGITS);

	*number = digits ? strtoll(text, NULL, 16) : 0;

	return text + digits + (tolower(text[digits]) == 'h') == token->text + token->length ?
	       digits : 0;
}

static bool has_prefix(const struct token *token)
{
	return !strncasecmp(token->text, "0x", 2) ||
	       (!strncasecmp(token->text, "0b", 2) && token->length > strlen("0B00h"));
}

/* An assembler's "db" is a hex byte too, but only the assembler's is followed by 21h. */
static bool is_directive(const struct source *source, const struct token *token)
{
	return is_any(token, "db DB") && starts_line(source, token) &&
	       token[1].kind == TOKEN_NUMBER && tolower(token[1].text[token[1].length - 1]) == 'h';
}

static bool is_register(const struct token *token)
{
	return token->text[0] == 'R' && isdigit(token->text[1]);
}

/* In C0=FB,00 or R03. A comma with a space after it may be between two commands. */
static enum role written_role(const struct source *source, const struct token *token)
{
	if (is(token + 1, "=") || is_register(token))
		return ROLE_COMMAND;
	if (!source->count)
		return ROLE_EITHER;

	if (token->text[-1] == ',' && source->values[source->count - 1].written == ROLE_PARAMETER)
		return ROLE_PARAMETER;

	return is(token - 1, "=") ? ROLE_PARAMETER : ROLE_EITHER;
}

/* The first column of a dump is wider than the rest, or counts the bytes, words or lines. */
static void check_addresses(const struct source *source)
{
	const struct value *at = source->values;
	long long count = source->count, width = 1, step;

	while (width < count && at[width].line == at->line)
		width++;
	step = width < count ? at[width].number - at->number : 0;

	if ((width > 1 + source->has_parameters && at->wide && !at[1].wide &&
	     !at[width - 1].wide) ||
	    (width > 4 && (step == width - 1 || step == 2 * (width - 1))) ||
	    (width > 1 && step == 1 && at->number <= 1 && !source->has_parameters))
		refuse(at->line, "is the first column an address or a count? Delete it");
}

static bool is_pair(const struct token *token)
{
	return token->length == 2 && strspn(token->text, HEX_DIGITS) == 2;
}

static bool touch(const struct token *token)
{
	return token->text + token->length == token[1].text;
}

/* In 21-C8 and 21:C8. Beside bytes that have only spaces between them, 12:30 is a time. */
static bool is_joiner(const struct source *source, const struct token *token)
{
	const struct token *before = token - 1, *after = token + 1;

	if (token == source->tokens || !is_any(token, "- :") || !is_pair(before) ||
	    !is_pair(after) || !touch(before) || !touch(token))
		return false;

	return (starts_line(source, before) || !is_pair(before - 1)) &&
	       (starts_line(source, after + 1) || !is_pair(after + 1));
}

/* \x21\xc8, bare or in a string. Python prints the bytes that are ASCII as they are. */
static const struct token *read_escapes(struct source *source, const struct token *token)
{
	static const char letters[] = "tnr\\'\"", codes[] = "\t\n\r\\'\"";
	const bool python = is(token, "b"), bare = is(token, "\\");
	const struct token *last = token + (python || bare);
	const char *at = bare ? token->text : last->text + 1;
	const char *end = last->text + last->length - !bare;
	struct value value = { .line = token->line, .first = starts_line(source, token) };

	for (; at < end && (bare || *end == *last->text); value.first = false) {
		if (end - at >= 4 && !strncmp(at, "\\x", 2) && isxdigit(at[2]) && isxdigit(at[3])) {
			value.number = strtol((char[]){ at[2], at[3], 0 }, NULL, 16);
			at += 4;
		} else if (python && *at == '\\' && strchr(letters, at[1])) {
			value.number = codes[strchr(letters, at[1]) - letters];
			at += 2;
		} else if (python && *at != '\\' && *at != NOT_ASCII) {
			value.number = *at++;
		} else {
			break;
		}
		add_value(source, value);
	}
	if (at != end)
		refuse(token->line, "write each byte of %s as \\x and two digits", QUOTE(last));

	return last + 1;
}

static bool starts_escapes(const struct token *token)
{
	if (is(token, "\\"))
		return token[1].name && touch(token);
	if (is(token, "b"))
		return token[1].kind == TOKEN_STRING && touch(token);

	return token->kind == TOKEN_STRING && !strncmp(token->text + 1, "\\x", 2);
}

/* Lines such as "78 00 AE" are messages on I2C, with the address first. */
static void find_messages(struct source *source)
{
	const struct value *values = source->values;
	size_t count = source->count;

	for (size_t i = 0; i < count; i++)
		if (values[i].first && (i + 2 >= count || !is_i2c_address(values[i].number) ||
					values[i + 1].first || values[i + 1].number & ~0xc0))
			return;

	source->count = 0;
	for (size_t i = 0; i < count; i++) {
		struct value value = values[i];

		if (value.first)
			i2c_start(source, value.number);
		else if (i2c_passes(source, &value))
			source->values[source->count++] = value;
	}
}

/* Numbers with no 0x are hex, unless this is the inside of a C array. */
static void read_plain(struct source *source)
{
	const struct token *token = source->tokens, *decimal = NULL, *semicolon = NULL;
	bool commas = false, prefixes = false, only_hex = false, semicolons = false;
	unsigned int line = 0;

	if (is(token, "init") && is(token + 1, "="))
		token += 2;

	/* A list in Python */
	token += is(token, "[") && !skip(token)->kind;

	for (const struct token *at = token; at->kind; at++) {
		commas |= is(at, ",");
		prefixes |= has_prefix(at) || (at == token && is(at, "-"));
		semicolons |= is(at, ";") && ((semicolon && semicolon->line == at->line) ||
					      (at[1].kind && is(at + 2, "=")));
		semicolon = is(at, ";") ? at : semicolon;
	}

	while (token->kind) {
		struct value value = { .line = token->line, .first = token->line != line };
		size_t digits = bare_hex(token, &value.number);

		/* Close behind a number it separates, if a line has several or C0=FB follows. */
		if (is(token, ";") && token[1].kind && token[1].line == token->line &&
		    (!semicolons || token->line != line || isspace(token->text[-1])))
			refuse(token->line,
			       "does \";\" start a comment? Write # if so, or else a space");
		if (is_any(token, ", ;") && is_any(token + 1, ", ;") && token[2].line == line &&
		    (token[2].name || token[2].kind == TOKEN_NUMBER))
			refuse(line, "a cell is empty; write its value, or delete it");
		if (is_any(token, ", ; = < > } ] $") || is_directive(source, token) ||
		    is_joiner(source, token)) {
			token++;
			continue;
		}
		line = token->line;
		if (starts_escapes(token)) {
			token = read_escapes(source, token);
			continue;
		}
		value.written = written_role(source, token);

		if (has_prefix(token) || (prefixes && commas && !is_register(token))) {
			/* C would read these as octal, or B0 as Arduino's binary. */
			if ((token->text[0] == '0' && isdigit(token->text[1])) ||
			    (digits == 2 && token->name && !token->name->meaning.kind))
				refuse_no_prefix(token);
			token = read_cell(source, token, ROLE_EITHER, value.first);
			source->values[source->count - 1].written = value.written;
			continue;
		}

		if (!digits || digits > 4)
			refuse(line, "\"%s\" is not a hex byte; put # before a comment",
			       QUOTE(token));
		if (token->doubt)
			refuse_doubt(line, token->doubt);
		if (strspn(token->text, "0123456789") < token->length ||
		    (*token->text == '0' && digits > 1))
			only_hex = true;
		else if (value.number > 9 && (prefixes || commas || digits == 3))
			decimal = decimal ?: token;

		value.wide = digits > 3 || (digits == 3 && tolower(token->text[3]) != 'h');
		add_value(source, value);
		token++;
	}

	if (decimal && (prefixes || !only_hex))
		refuse(decimal->line,
		       "is %s hex or decimal? Write 0x before hex, and { } around a list with decimals",
		       QUOTE(decimal));

	if (source->has_i2c)
		find_messages(source);
	decode_fbtft(source, 0);
	check_addresses(source);
}

void read_values(struct source *source)
{
	bool calls = false, commands = false;

	for (const struct token *token = source->tokens; token->kind; token++) {
		if (is_init_property(token)) {
			read_device_tree(source, token);
			return;
		}
		calls |= is(token, "{") || (token->name && is(token + 1, "("));
		commands |= is(token, "command") && starts_line(source, token);
	}

	if (calls) {
		read_c(source);
		resolve_calls(source);
	} else if (commands) {
		read_command_lines(source);
	} else {
		read_plain(source);
	}
}
