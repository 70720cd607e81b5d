/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From a vendor's file to the values that it sends. Nothing here knows a chip.
 */
#ifndef GLCDCTL_IMPORT_SOURCE_H
#define GLCDCTL_IMPORT_SOURCE_H

#include <string.h>

#include "bus.h"
#include "report.h"

#define MAX_SOURCE_MIB	4

/* Bounds on brackets, calls and macros within each other, and on the work that they make */
#define MAX_DEPTH	200
#define MAX_STEPS	8000000
#define MAX_VALUES	250000

/* What read_text() puts for a character that only a comment may have */
#define NOT_ASCII	0x7f
#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define IDENTIFIER	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

enum token_kind { TOKEN_END, TOKEN_NUMBER, TOKEN_NAME, TOKEN_SIGN, TOKEN_STRING };

/* A word, a string or an operator; an array of them ends with TOKEN_END */
struct token {
	const char *text;		/* where it is in the text */
	struct name *name;		/* what a TOKEN_NAME stands for */
	unsigned int length, line;
	unsigned int doubt;		/* the line of an undecided #if around it, or 0 */
	unsigned int span:28;		/* how many tokens on an opening bracket's partner is */
	enum token_kind kind:4;
};

enum meaning_kind { MEANS_NOTHING, MEANS_VALUE, MEANS_MACRO, MEANS_FUNCTION, MEANS_ARRAY };

/* What the text has defined a name as */
struct meaning {
	enum meaning_kind kind;		/* MEANS_NOTHING if that depends on what it does not say */
	long long value;
	const struct token *parameters;	/* the bracket before a function's or macro's, or NULL */
	const struct token *defaults;	/* that of the declaration with their default values */
	const struct token *body, *end;	/* or an array's elements */
	size_t slack;			/* how loose a macro argument's loosest operator is, or 0 */
	unsigned int since;		/* the step that filled an array, or changed a variable */
	bool has_rival;			/* another class or namespace has given it another value */
};

/* What a value is to the chip */
enum role {
	ROLE_EITHER,	/* a command or not, as the counts of parameters decide */
	ROLE_COMMAND,
	ROLE_PARAMETER,	/* written with the command before it */
	ROLE_DATA,	/* sent on its own, as data */
	ROLE_UNKNOWN,	/* passed to a function that may not write to the chip at all */
	ROLE_NONE,	/* a delay or a pin; among values, a place where code was left out */
};

/* What -D or -U says of a name, which counts wherever the code gives it no value */
struct definition {
	const char *name;
	size_t length;
	long long value;
	bool defined, used;
};

/* An identifier */
struct name {
	char *text;
	struct meaning meaning;
	struct definition *given;	/* or NULL */
	struct token *macro;		/* the tokens of its #define, or NULL */
	const struct token **versions;	/* its overloads, and declarations with default values */
	struct usage *usage;		/* what its calls show, or NULL */
	unsigned int count;		/* of versions */
	unsigned int lent;		/* the line that has kept or passed on a pointer to it */
	enum role role;			/* what a function of this name does with its arguments */
	bool is_dc, is_class, is_object;
	bool indexed;			/* a [ follows it somewhere */
	bool narrow;			/* it is declared as a byte somewhere */
	bool studied, sends, sets_dc;	/* it, or what it calls, writes or works the D/C pin */
	bool nested;			/* an init function calls it */
	bool used;			/* its body or its elements have been read */
	bool wrote;			/* a call of it has been taken to write */
	bool flagged, command_flag;	/* it has had a flag such as SEND_CMD, and that value */
};

/* A byte or word that the code sends */
struct value {
	long long number;
	const struct token *function;	/* the name in the call that passes it, or NULL */
	const struct token *unknown;	/* if it cannot be worked out, the token that is to blame */
	unsigned int line, arguments;	/* and how many values that call has */
	enum role role, written;	/* and the role that hex such as C0=FB,00 gives it */
	bool first;			/* of its call, or else of its line */
	bool wide;			/* it is written with more digits than a byte has */
	bool in_row;			/* it follows the first of a row, or hex in a call */
	bool decimal;			/* it is a decimal after hex in a list */
	bool too_deep, framed;		/* MAX_DEPTH makes it unknown; I2C has given it its role */
};

/* The outermost function from which C is followed, if the code has it */
enum start { FROM_MAIN, FROM_BEGIN, FROM_INIT };

/* A vendor's file, and how far it has been read */
struct source {
	bool has_parameters, has_i2c;	/* the chip takes parameters as data; can be on I2C */
	const char *text;
	struct definition *definitions;	/* up to one with no name */
	const char *entry;		/* from --entry, or NULL */
	enum start start;
	const struct name *init;	/* what is taken for the init code, or NULL */
	const struct name *outer;	/* what that is run from, if there is another way */
	const struct name *part;	/* the part of main() known to write to this chip */
	struct token *tokens;		/* the code, without comments and directives */
	struct token *directive;	/* those of the directive that is being read */
	void *names;			/* a tsearch() tree of struct name */
	bool has_classes;
	struct scope *scope;		/* that of the function which is running, or NULL */
	const struct token *jump;	/* a goto or the like that may pass over this statement */
	size_t slack;			/* as in struct meaning, for the last expression */
	struct value *values;		/* what it sends */
	size_t count;
	char *lines;			/* a copy of the text, which capture.c cuts up */
	struct word *words;		/* what that has on SPI */
	bool exact;			/* the text says of each value whether it is a command */
	struct {
		int level;		/* 0, 1, or -1 if that is not known */
		unsigned int line, doubt;
		bool named, was_low;	/* the code names the pin; a write has found it low */
	} dc;
	enum i2c_state i2c;
	unsigned int address;		/* the display's on I2C, or 0 */
	bool one_byte, in_loop;		/* a control byte is for one byte, except in a loop */
	unsigned int depth, steps;
	bool too_deep;			/* the last expression has met MAX_DEPTH */
};

struct quotation {
	char text[41];
};

static inline struct quotation quote(const struct token *token)
{
	struct quotation quotation = { };

	memcpy(quotation.text, token->text, min(token->length, sizeof(quotation.text) - 1));

	return quotation;
}

/* The start of a token, as a string that lasts to the end of the statement */
#define QUOTE(token)	(quote(token).text)

/* The bracket that closes this one */
static inline const struct token *partner(const struct token *bracket)
{
	return bracket + bracket->span;
}

/* The token after this one, or after all that is in its brackets */
static inline const struct token *skip(const struct token *token)
{
	return partner(token) + 1;
}

/* text.c: returns ASCII with plain newlines, to be freed, or NULL after a message. */
char *read_text(const char *path);

/* lex.c: the tokens point into the text. */
void lex(struct source *source);
void free_source(struct source *source);
bool is(const struct token *token, const char *text);
bool is_any(const struct token *token, const char *spaced_list);

/* The first of the signs that is in no brackets, or @end */
const struct token *next_sign(const struct token *token, const struct token *end,
			      const char *spaced_list);
#define next_comma(token, end)	next_sign(token, end, ",")

/* Whether the tokens from @first on end in a type for bytes at @last */
static inline bool is_byte_type(const struct token *first, const struct token *last)
{
	return is_any(last, "uchar byte BYTE u8 uint8 uint8_t") ||
	       (last > first && is(last, "char") && is(last - 1, "unsigned"));
}

static inline bool is_decimal_after_hex(const struct token *token)
{
	return is(token - 1, ",") && !strncasecmp(token[-2].text, "0x", 2) &&
	       strspn(token->text, "0123456789") == token->length;
}

/* names.c: what names suggest */
#define DC_PINS		"_dc_ _rs_ _a_0_ _dcpin_ data_command_pin"
#define I2C_WORDS	"i_2_c _iic _twi_ _wire_"

bool name_says(const char *name, const char *spaced_patterns);
enum role role_of_function(const char *name);
enum role role_of_flag(const char *name);
bool mipi_dcs_value(const char *name, long long *value);

/* expression.c: returns NULL, or with no message the token that has no value. */
const struct token *evaluate(struct source *source, const struct token *token,
			     const struct token *end, long long *number);
struct value value_of(struct source *source, const struct token *token, const struct token *end);

#define MAX_LOCALS	64

/* What the parameters and variables of a function or macro meant before a call */
struct scope {
	unsigned int count, depth;	/* and how many blocks are open */
	struct local {
		struct name *name;
		struct meaning outside;
		unsigned int depth;
	} locals[MAX_LOCALS];
};

/* @arguments is an opening bracket. With NULL, the parameters have no values. */
void make_scope(struct source *source, struct scope *scope, const struct meaning *callee,
		const struct token *arguments);
void add_local(struct scope *scope, struct name *name);
void pass_brace(struct scope *scope, const struct token *brace);

/* Gives its names their meanings within it, or with @hide those that they have outside. */
void swap_scope(struct scope *scope, bool hide);

/* What this->name means, even if a parameter has that name too */
struct meaning *member_meaning(struct source *source, struct name *name);

/* Returns false where C leaves the result undefined. */
bool apply(const struct token *sign, long long *left, long long right);

/* forms.c */
void read_values(struct source *source);
void check_count(size_t count, unsigned int line);
void add_value(struct source *source, struct value value);
__noreturn void refuse_unknown(const struct source *source, struct value value);
__noreturn void refuse_limit(const struct source *source, const struct token *token);
__noreturn void refuse_doubt(unsigned int line, unsigned int condition);

/* Takes fbtft's marks of commands and delays out of the values from @start on. */
void decode_fbtft(struct source *source, size_t start);

/* entry.c */
void read_c(struct source *source);

/* calls.c: settles the roles that only all calls together show. */
void resolve_calls(struct source *source);

#endif /* GLCDCTL_IMPORT_SOURCE_H */
