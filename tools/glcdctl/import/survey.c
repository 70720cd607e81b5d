// SPDX-License-Identifier: GPL-2.0-only
/*
 * What shows of the functions and classes in C and C++ without running them.
 */

#include "c.h"

/* What C++ and the 8051's compilers put between a function's parameters and its body */
#define QUALIFIERS	"const final noexcept override interrupt using reentrant " \
			"small compact large"

const struct token *definition(const struct token *token)
{
	if (!is_call(token))
		return NULL;

	token = skip(token + 1);
	while (is_any(token, QUALIFIERS))
		token += 1 + (token[1].kind == TOKEN_NUMBER);

	/* A constructor's initializers */
	for (const char *sign = ":"; is(token, sign) && token[1].name && is_any(token + 2, "( {");
	     sign = ",")
		token = skip(token + 2);

	return is(token, "{") ? token : NULL;
}

/* Returns the name in the definition after @function's, or with NULL in the first; or NULL. */
const struct token *next_function(const struct source *source, const struct token *function)
{
	const struct token *token = function ? skip(definition(function)) : source->tokens;

	while (token->kind && !definition(token))
		token++;

	return token->kind ? token : NULL;
}

static unsigned int count_arguments(const struct token *bracket)
{
	const struct token *end = partner(bracket);
	unsigned int count = 0;

	for (const struct token *at = bracket + 1; at < end; at = next_comma(at, end) + 1)
		count += !is(at, "void") || at + 1 < end;

	return count;
}

static bool has_defaults(const struct token *bracket)
{
	for (const struct token *at = bracket + 3; at < partner(bracket); at++)
		if (is(at, "=") && at[-1].name && (at[-2].name || is_any(at - 2, "* &")))
			return true;

	return false;
}

static struct meaning meaning_of(const struct token *version)
{
	const struct token *body = definition(version);

	return (struct meaning){ MEANS_FUNCTION, 0, version + 1, NULL, body + 1, partner(body) };
}

static bool is_stub(const struct token *body)
{
	for (const struct token *at = body; at < partner(body); at++)
		if (is_call(at) || (at->name && at->name->macro))
			return false;

	return true;
}

/* Gives the name the meaning of the overload that takes as many arguments. */
void choose_version(struct source *source, const struct token *token, const struct token *arguments)
{
	struct name *name = token->name;
	unsigned int passed = arguments ? count_arguments(arguments) : 0, fits = 0;

	for (unsigned int i = 0; name->meaning.kind == MEANS_FUNCTION && i < name->count; i++) {
		const struct token *version = name->versions[i], *defaults = NULL;
		unsigned int taken = count_arguments(version + 1);

		for (unsigned int j = 0; j < name->count && source->steps < MAX_STEPS; j++) {
			const struct token *other = name->versions[j] + 1;

			source->steps += other->span;
			if (has_defaults(other) && count_arguments(other) == taken)
				defaults = other;
		}
		if (!definition(version) || passed > taken ||
		    (arguments && passed < taken && !defaults))
			continue;

		/* A stub in one branch of an undecided #if must not hide what the other sends. */
		if (fits && version->doubt && name->sends && is_stub(definition(version)))
			continue;

		name->meaning = meaning_of(version);
		name->meaning.defaults = defaults;
		if (fits++ && !version->doubt && name->sends && is_followed(name))
			refuse(version->line, "a second %s(); keep the one for your module",
			       QUOTE(version));
	}
}

/* For SPI.begin() and Base::begin() in a text that has a begin() of its own */
bool is_strangers(const struct source *source, const struct token *call)
{
	const struct name *object;

	if (call == source->tokens || call - 1 == source->tokens || !is_any(call - 1, ". -> ::"))
		return false;
	object = call[-2].name;

	return !object || (!is(call - 2, "this") && !object->is_object && !object->is_class &&
			   ((source->has_classes && source->scope) ||
			    name_says(object->text, "_spi serial _uart _bus " I2C_WORDS)));
}

/* Finds out whether a function or a macro sends, and whether it works the D/C pin. */
static void study(struct source *source, struct name *name, const struct token *token,
		  const struct token *end, unsigned int depth)
{
	const bool is_init = name_says(name->text, "init");

	name->studied = true;
	for (; token < end; token++) {
		struct name *callee = token->name;
		bool own = callee && !is_strangers(source, token);
		bool nested = own && is_init && is_call(token) && callee != name;

		name->sets_dc |= callee && callee->is_dc;
		if (!callee || !(is_call(token) || callee->macro))
			continue;

		if (own && !callee->studied && callee->meaning.body && depth < MAX_DEPTH)
			study(source, callee, callee->meaning.body, callee->meaning.end, depth + 1);
		name->sets_dc |= own && callee->sets_dc;
		callee->nested |= nested;
		if (own && is_followed(callee))
			name->sends |= callee->sends || nested;
		else if (is_call(token))
			name->sends |= writes(callee) || (callee->role == ROLE_UNKNOWN &&
							  !strncasecmp(token[2].text, "0x", 2));
	}
}

void survey(struct source *source)
{
	const struct token *first = source->tokens, *token;

	for (token = first; token->kind; token++) {
		struct name *name = token->name;

		/* The last is for "Lcd lcd = Lcd(5, 4)". */
		if (name && ((token > first && is(token - 1, "class")) ||
			     (is(token + 1, "::") && definition(token + 2)) ||
			     (token[1].name && is(token + 2, "=") && token[3].name == name))) {
			name->is_class = true;
			source->has_classes = true;
		}
		if (!is_call(token) || !(definition(token) || has_defaults(token + 1)))
			continue;

		name->versions = grow(name->versions, name->count, sizeof(token));
		name->versions[name->count++] = token;
		if (definition(token))
			name->meaning = meaning_of(token);
		token = skip(definition(token) ?: token + 1) - 1;
	}

	for (token = first; token->kind; token++)
		if (token->name && token->name->is_class && token[1 + is(token + 1, "*")].name)
			token[1 + is(token + 1, "*")].name->is_object = true;

	/* is_strangers() has to know that these calls are within functions. */
	source->scope = &(struct scope){ };
	for (token = NULL; (token = next_function(source, token));)
		study(source, token->name, definition(token), skip(definition(token)), 0);
	source->scope = NULL;
}
