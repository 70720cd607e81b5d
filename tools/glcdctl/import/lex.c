// SPDX-License-Identifier: GPL-2.0-only
/*
 * From text to tokens: comments, #define, #if and brackets.
 */

#include <ctype.h>
#include <search.h>
#include <stdlib.h>

#include "source.h"

#define word_length(text)	strspn(text, IDENTIFIER)

/* An open #if */
struct condition {
	unsigned int line, doubt;	/* and that of it or one around it, if that is undecided */
	struct name *guard;		/* the name after an #ifndef */
	bool skipping, done;		/* the present branch is not compiled; no later one is */
};

struct lexer {
	struct source *source;
	const char *at;
	unsigned int line, depth;
	bool has_endif;
	struct condition conditions[MAX_DEPTH];
};

bool is(const struct token *token, const char *text)
{
	return !strncmp(token->text, text, token->length) && !text[token->length];
}

bool is_any(const struct token *token, const char *list)
{
	for (size_t length; *list; list += length + !!list[length]) {
		length = strcspn(list, " ");
		if (length == token->length && !memcmp(list, token->text, length))
			return true;
	}

	return false;
}

const struct token *next_sign(const struct token *token, const struct token *end, const char *list)
{
	while (token < end && !is_any(token, list))
		token = skip(token);

	return token < end ? token : end;
}

static int by_text(const void *a, const void *b)
{
	return strcmp(((const struct name *)a)->text, ((const struct name *)b)->text);
}

static void free_name(void *node)
{
	struct name *name = node;

	free(name->versions);
	free(name->macro);
	free(name->usage);
	free(name->text);
	free(name);
}

static struct name *intern(struct source *source, const struct token *token)
{
	struct name *name = zalloc(1, sizeof(*name)), **found;

	name->text = or_exit(strndup(token->text, token->length));
	found = or_exit(tsearch(name, &source->names, by_text));
	if (*found != name) {
		free_name(name);
		return *found;
	}

	name->role = role_of_function(name->text);
	name->is_dc = name_says(name->text, DC_PINS);
	for (struct definition *given = source->definitions; given->name; given++)
		if (given->length == token->length &&
		    !memcmp(given->name, name->text, given->length))
			name->given = given;

	return name;
}

static void skip_line(struct lexer *lexer)
{
	for (; *lexer->at && *lexer->at != '\n'; lexer->at++) {
		if (!strncmp(lexer->at, "\\\n", 2)) {
			lexer->at++;
			lexer->line++;
		}
	}
}

static void skip_blanks(struct lexer *lexer, bool in_directive)
{
	for (;;) {
		const char *at = lexer->at, *end = at + 1;

		/* Markdown's fence comes along with code from a web page. */
		if (!strncmp(at, "//", 2) || !strncmp(at, "```", 3)) {
			skip_line(lexer);
			continue;
		}

		/* Python's docstrings are comments too. */
		if (!strncmp(at, "/*", 2) || !strncmp(at, "\"\"\"", 3) || !strncmp(at, "'''", 3)) {
			const char *close = *at == '/' ? "*/" : *at == '"' ? "\"\"\"" : "'''";
			size_t length = strlen(close);

			for (end = at + length; *end && strncmp(end, close, length);)
				end++;
			if (!*end)
				refuse(lexer->line, "this comment has no end");
			end += length;
		} else if (at[0] == '\\' && at[1] == '\n') {
			end++;
		} else if (!isspace(*at) || (*at == '\n' && in_directive)) {
			return;
		}

		while (lexer->at < end)
			lexer->line += *lexer->at++ == '\n';
	}
}

/* One that is not closed ends with its line. */
static size_t string_length(const char *text)
{
	size_t length = 1;

	while (text[length] && text[length] != '\n' && text[length] != *text)
		length += 1 + (text[length] == '\\' && isprint(text[length + 1]));

	return length + (text[length] == *text);
}

static struct token next_token(struct lexer *lexer)
{
	struct token token = { lexer->at, .length = word_length(lexer->at), .line = lexer->line };

	if (token.length) {
		token.kind = isdigit(*token.text) ? TOKEN_NUMBER : TOKEN_NAME;
	} else if (*token.text == '"' || *token.text == '\'') {
		token.kind = TOKEN_STRING;
		token.length = string_length(token.text);
	} else {
		token.kind = TOKEN_SIGN;
		token.length = 2;
		if (!is_any(&token, "<< >> <= >= == != && || ++ -- -> += -= |= &= ^= *= /= %= ::"))
			token.length = 1;
	}

	if (token.kind == TOKEN_NAME)
		token.name = intern(lexer->source, &token);
	token.doubt = lexer->conditions[lexer->depth].doubt;
	lexer->at += token.length;

	return token;
}

static void add_token(struct token **tokens, size_t *count, struct token token)
{
	*tokens = grow(*tokens, *count, sizeof(token));
	(*tokens)[(*count)++] = token;
}

/* Returns a bracket that has no partner, or NULL. A paste may end with a spare brace. */
static const struct token *match_brackets(struct source *source, struct token *token)
{
	struct token *open[MAX_DEPTH];
	unsigned int depth = 0;

	for (; token->kind; token++) {
		if (is_any(token, "( [ {")) {
			source->too_deep = depth == MAX_DEPTH;
			if (source->too_deep)
				return token;
			open[depth++] = token;
		} else if (is_any(token, ") ] }") && (depth || !is(token, "}"))) {
			if (!depth)
				return token;
			depth--;
			if (strchr("()[]{}", *open[depth]->text)[1] != *token->text)
				return open[depth];
			open[depth]->span = token - open[depth];
		}
	}

	return depth ? open[depth - 1] : NULL;
}

static bool same_tokens(const struct token *a, const struct token *b)
{
	while (a->kind && a->length == b->length && !memcmp(a->text, b->text, a->length)) {
		a++;
		b++;
	}

	return !a->kind && !b->kind;
}

/* @words start with "define". A name that has two definitions has no value. */
static void define(struct lexer *lexer, struct token *words, const struct token *end)
{
	struct condition *condition = &lexer->conditions[lexer->depth];
	struct meaning meaning = { MEANS_MACRO, .body = &words[2], .end = end };
	struct name *name = words[1].name;

	/* An include guard, or a default */
	if (condition->guard == name && !name->macro) {
		condition->doubt = condition[-1].doubt;
		condition->done = true;
	}

	if (is(&words[2], "(") && words[2].text == words[1].text + words[1].length) {
		meaning.parameters = &words[2];
		meaning.body = skip(&words[2]);
	}

	if (name->macro) {
		if (!same_tokens(name->macro, words))
			name->meaning.kind = MEANS_NOTHING;
		return;
	}
	name->macro = words;
	lexer->source->directive = NULL;
	if (!condition->doubt)
		name->meaning = meaning;
}

/* A name that the text does not define may come from a header, so it decides nothing. */
static void open_branch(struct lexer *lexer, const struct token *words, const struct token *end)
{
	struct condition *condition = &lexer->conditions[lexer->depth];
	long long holds = !is(words, "ifndef");
	struct definition *given = words[1].name ? words[1].name->given : NULL;
	bool known = true;

	if (is_any(words, "if elif"))
		known = !evaluate(lexer->source, &words[1], end, &holds);
	else if (!is(words, "else"))
		known = given || (words[1].name && words[1].name->meaning.kind);
	if (given && is_any(words, "ifdef ifndef")) {
		holds ^= !given->defined;
		given->used = true;
	}

	condition->guard = is(words, "ifndef") ? words[1].name : NULL;
	condition->skipping = condition->done || (known && !holds);
	condition->done |= known && holds;
	if (!known)
		condition->doubt = condition->line;
}

static void run_directive(struct lexer *lexer, const struct token *words, const struct token *end)
{
	struct condition *outer = &lexer->conditions[lexer->depth];

	if (is_any(words, "if ifdef ifndef")) {
		if (++lexer->depth == MAX_DEPTH)
			refuse(words->line, "#if is nested more than %d deep", MAX_DEPTH - 1);
		outer[1] = (struct condition){ words->line, outer->doubt, .done = outer->skipping };
	} else if (is_any(words, "define undef")) {
		if (!outer->skipping && words[1].name)
			words[1].name->meaning.kind = MEANS_NOTHING;
		return;
	} else if (!lexer->depth) {
		refuse(words->line, "#%s has no #if", QUOTE(words));
	}

	if (is(words, "endif"))
		lexer->depth--;
	else
		open_branch(lexer, words, end);
}

/* What is no directive is a comment, as in a script: so is "# if you like". */
static void read_hash(struct lexer *lexer)
{
	const char *word = lexer->at + 1 + strspn(lexer->at + 1, " \t");
	const struct token first = { word, .length = word_length(word) };
	struct source *source = lexer->source;
	struct token *words;
	size_t count = 0;

	if (!strncmp(lexer->at, "#N/A", 4) ||
	    (word[first.length] == '!' && is_any(&first, "REF VALUE NUM NULL")))
		refuse(lexer->line, "a cell has a spreadsheet's error for its value");
	if (!is_any(&first, "define undef if ifdef ifndef elif else endif") ||
	    (word > lexer->at + 1 && !lexer->has_endif && !is(&first, "define"))) {
		skip_line(lexer);
		return;
	}

	lexer->at = word;
	for (skip_blanks(lexer, true); *lexer->at && *lexer->at != '\n'; skip_blanks(lexer, true))
		add_token(&source->directive, &count, next_token(lexer));
	add_token(&source->directive, &count, (struct token){ "", .line = lexer->line });
	words = source->directive;

	if (!match_brackets(source, words) && is(words, "define") && words[1].name &&
	    !words[1].name->given && !lexer->conditions[lexer->depth].skipping)
		define(lexer, words, &words[count - 1]);
	else
		run_directive(lexer, words, &words[count - 1]);
}

void lex(struct source *source)
{
	struct lexer lexer = { source, source->text, 1 };
	const struct token *stray;
	struct token token;
	size_t count = 0;

	lexer.has_endif = strstr(source->text, "endif");
	for (skip_blanks(&lexer, false); *lexer.at; skip_blanks(&lexer, false)) {
		if (*lexer.at == '#') {
			read_hash(&lexer);
			continue;
		}

		token = next_token(&lexer);
		if (lexer.conditions[lexer.depth].skipping)
			continue;
		if (*token.text == NOT_ASCII)
			refuse(token.line, "a character outside the comments is not ASCII");
		if (is(&token, "[") && count && source->tokens[count - 1].name)
			source->tokens[count - 1].name->indexed = true;
		if (token.name && count && is_byte_type(source->tokens, &source->tokens[count - 1]))
			token.name->narrow = true;
		add_token(&source->tokens, &count, token);
	}
	add_token(&source->tokens, &count, (struct token){ "", .line = lexer.line });

	if (lexer.depth)
		refuse(lexer.conditions[lexer.depth].line, "this #if has no #endif");
	source->too_deep = false;
	stray = match_brackets(source, source->tokens);
	if (source->too_deep)
		refuse_limit(source, stray);
	if (stray)
		refuse(stray->line, "this \"%c\" has no partner; is the code cut short?",
		       *stray->text);
}

void free_source(struct source *source)
{
	tdestroy(source->names, free_name);
	free(source->tokens);
	free(source->directive);
	free(source->values);
	free(source->lines);
	free(source->words);
}
