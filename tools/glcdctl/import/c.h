/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the parts of the reader of C share.
 */
#ifndef GLCDCTL_IMPORT_C_H
#define GLCDCTL_IMPORT_C_H

#include "source.h"

/* Where a statement is */
struct context {
	unsigned int doubt;		/* the line of an undecided condition around it, or 0 */
	struct loop *loop;		/* the loop around it, or NULL */
	const struct name *part;	/* what main() has called, if maybe for another chip */
};

/* A loop stands for the array that it sends, if any. */
struct loop {
	const struct token *token, *end, *array;
	bool reported;			/* it has been listed as left out */
};

#define VOLTAGES	"contrast gamma _vop_ volt _bias_"
#define writes(name)	((name)->role < ROLE_UNKNOWN)
#define is_begin(name)	name_says((name)->text, "_begin_$")

/* c.c: statements. run(), call() and follow() tell whether they have met a return. */
bool is_call(const struct token *token);
bool is_followed(const struct name *name);
bool sets_voltage(const struct name *name);
struct meaning array_at(const struct token *brace);
void check_jump(struct source *source);
bool run(struct source *source, const struct token *token, const struct token *end,
	 struct context context);
bool call(struct source *source, const struct token *token, struct context context);
bool follow(struct source *source, struct name *name, const struct token *arguments,
	    struct context context);
void assign(struct source *source, const struct token *token, const struct token *end,
	    struct context context);

/* These return the opening brace of what @token starts, or NULL if it is something else. */
const struct token *initializer(const struct token *token);
const struct token *definition(const struct token *token);

/* survey.c: what shows without running the code */
void survey(struct source *source);
const struct token *next_function(const struct source *source, const struct token *function);
bool is_strangers(const struct source *source, const struct token *call);
void choose_version(struct source *source, const struct token *token,
		    const struct token *arguments);

/* send.c: calls that write, and arrays */
void send(struct source *source, const struct token *function, struct context context);
void read_array(struct source *source, struct meaning array, enum role role,
		struct context context);

/* wires.c: D/C and I2C's start and stop, which tell commands from other bytes */
void watch_pins(struct source *source, const struct token *token, unsigned int doubt);
enum role role_by_pins(struct source *source, const struct token *writer, enum role role,
		       unsigned int doubt);
bool watch_i2c(struct source *source, const struct token *call);

#endif /* GLCDCTL_IMPORT_C_H */
