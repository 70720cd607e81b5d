// SPDX-License-Identifier: GPL-2.0-only
/*
 * C's constant expressions. What overflows 32 bits has no value.
 */

#include <ctype.h>
#include <stdlib.h>

#include "source.h"

#define TYPES	"unsigned signed const char short int long byte uchar uint BYTE WORD " \
		"u8 u16 u32 uint8 uint16 uint8_t uint16_t uint32_t"

#define MAX_DIGITS	40

/* From the loosest to the tightest */
static const char *const operators[] = {
	"||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %",
};

struct parser {
	struct source *source;
	const struct token *start, *at, *end, *unknown;
	size_t slack;
};

/* Decimal, octal, hexadecimal and binary, also as Arduino's B0101 */
static bool parse_number(const struct token *token, long long *number)
{
	const char *text = token->text, *end = text + token->length;
	int prefix = *text == 'B' ? 1 : !strncasecmp(text, "0b", 2) ? 2 : 0;
	char *rest;

	if (token->length > MAX_DIGITS || !isdigit(text[prefix]))
		return false;

	*number = strtoll(text + prefix, &rest, prefix ? 2 : 0);

	return rest + strspn(rest, "uUlL") == end && *number <= UINT32_MAX;
}

static long long give_up(struct parser *parser, const struct token *token)
{
	parser->unknown = parser->unknown ?: token;
	parser->at = parser->end;

	return 0;
}

static bool take(struct parser *parser, const char *list)
{
	bool found = parser->at < parser->end && is_any(parser->at, list);

	parser->at += found;

	return found;
}

static long long inside(struct parser *parser, const struct token *bracket)
{
	const struct token *unknown;
	long long number;

	unknown = evaluate(parser->source, bracket + 1, partner(bracket), &number);
	parser->at = skip(bracket);

	return unknown ? give_up(parser, unknown) : number;
}

void make_scope(struct source *source, struct scope *scope, const struct meaning *callee,
		const struct token *arguments)
{
	const struct token *parameters = callee->parameters;
	const struct token *at = parameters + 1, *end = partner(parameters), *comma;
	const struct token *argument = arguments ? arguments + 1 : NULL, *after;
	const struct token *declared = callee->defaults;

	source->steps += parameters->span + (arguments ? arguments->span : 0);
	for (scope->count = 0; at < end && scope->count < MAX_LOCALS; at = comma + 1) {
		const struct token *sign = NULL, *last;
		struct meaning meaning = { };

		comma = next_comma(at, end);
		last = next_sign(at, comma, "=") - 1;
		last -= is(last, "]") && is(last - 1, "[") ? 2 : 0;
		if (declared && declared < partner(callee->defaults)) {
			after = next_comma(declared + 1, partner(callee->defaults));
			sign = next_sign(declared + 1, after, "=");
			declared = after;
		}
		if (argument && argument < partner(arguments)) {
			after = next_comma(argument, partner(arguments));
			if (!evaluate(source, argument, after, &meaning.value))
				meaning.kind = MEANS_VALUE;
			else if (after == argument + 1 && argument->name)
				meaning = argument->name->meaning;
			meaning.slack = callee->kind == MEANS_MACRO ? source->slack : 0;
			argument = after + 1;
		} else if (sign && sign < declared && last->name && !last->name->given &&
			   !evaluate(source, sign + 1, declared, &meaning.value)) {
			meaning.kind = MEANS_VALUE;
			if (!arguments && !name_says(last->name->text, "_pin _addr _reset_ _rst_"))
				remark(WARNING, sign->line,
				       "%s is taken at its default of %lld; if the program passes another, give it with -D %s=VALUE",
				       QUOTE(last), meaning.value, QUOTE(last));
		}
		if (last->name) {
			if (last > at && is_byte_type(at, last - 1))
				meaning.value &= UINT8_MAX;
			scope->locals[scope->count++] = (struct local){ last->name, meaning };
		}
	}
}

void add_local(struct scope *scope, struct name *name)
{
	if (scope && scope->count < MAX_LOCALS)
		scope->locals[scope->count++] = (struct local){ name, name->meaning, scope->depth };
}

/* The variables of a block end with it. */
void pass_brace(struct scope *scope, const struct token *brace)
{
	scope->depth += is(brace, "{") ? 1 : -1;
	while (scope->count && scope->locals[scope->count - 1].depth > scope->depth) {
		const struct local *local = &scope->locals[--scope->count];

		local->name->meaning = local->outside;
	}
}

void swap_scope(struct scope *scope, bool hide)
{
	for (unsigned int n = 0; scope && n < scope->count; n++) {
		struct local *local = &scope->locals[hide ? scope->count - 1 - n : n];
		struct meaning meaning = local->outside;

		local->outside = local->name->meaning;
		local->name->meaning = meaning;
	}
}

struct meaning *member_meaning(struct source *source, struct name *name)
{
	for (unsigned int i = 0; source->scope && i < source->scope->count; i++)
		if (source->scope->locals[i].name == name)
			return &source->scope->locals[i].outside;

	return &name->meaning;
}

/* A macro and its arguments are text: with no brackets, their operators mix with those around. */
static long long paste(struct parser *parser, const struct token *token, long long number,
		       size_t slack)
{
	bool left = token == parser->start, right = parser->at == parser->end;

	for (size_t i = 0; i + slack <= ARRAY_SIZE(operators) && slack; i++) {
		left = left || (is_any(token - 1, operators[i]) &&
				(i + slack < ARRAY_SIZE(operators) || is(token - 1, "|")));
		right = right || is_any(parser->at, operators[i]);
	}
	parser->slack = max(parser->slack, slack);

	return !slack || (left && right) ? number : give_up(parser, token);
}

static long long macro(struct parser *parser, const struct token *token)
{
	const struct meaning meaning = token->name->meaning;
	const struct token *unknown;
	struct scope scope = { };
	long long number;

	if (meaning.parameters) {
		if (!take(parser, "("))
			return give_up(parser, token);
		parser->at = skip(token + 1);
		make_scope(parser->source, &scope, &meaning, token + 1);
	}
	swap_scope(&scope, false);
	unknown = evaluate(parser->source, meaning.body, meaning.end, &number);
	swap_scope(&scope, true);
	if (unknown)
		return give_up(parser, token);

	return paste(parser, token, number, parser->source->slack);
}

static long long given(struct parser *parser, const struct token *token)
{
	if (!token->name->given)
		return give_up(parser, token);
	token->name->given->used = true;

	return token->name->given->value;
}

/* The members of any object but this one have only the value that the user gives. */
static long long member(struct parser *parser, const struct token *field)
{
	const struct meaning *meaning;

	while (field + 2 < parser->end && is_any(field + 1, ". ->") && field[2].name)
		field += 2;
	parser->at = field + 1;
	meaning = member_meaning(parser->source, field->name);

	if (is(field - 2, "this") && meaning->kind == MEANS_VALUE && !meaning->has_rival)
		return meaning->value;

	return given(parser, field);
}

static long long named(struct parser *parser, const struct token *token)
{
	const struct name *name = token->name;
	long long number;

	if (token + 2 < parser->end && is_any(token + 1, ". ->") && token[2].name)
		return member(parser, token);
	if (name->meaning.has_rival && (parser->source->scope || is(token - 1, "::")))
		return given(parser, token);
	if (name->meaning.kind == MEANS_VALUE)
		return paste(parser, token, name->meaning.value, name->meaning.slack);
	if (name->meaning.kind == MEANS_MACRO)
		return macro(parser, token);

	if (is_any(token, "BIT _BV") && take(parser, "(")) {
		number = inside(parser, token + 1);
		return number >= 0 && number < 32 ? 1LL << number : give_up(parser, token);
	}
	if (is(token, "defined") && parser->at < parser->end) {
		const struct name *tested = parser->at[is(parser->at, "(")].name;

		parser->at = skip(parser->at);
		if (tested && tested->given) {
			tested->given->used = true;
			return tested->given->defined;
		}
		return tested && tested->meaning.kind ? 1 : give_up(parser, token);
	}
	if (is_any(token, "LOW HIGH false true"))
		return is_any(token, "HIGH true");

	return mipi_dcs_value(name->text, &number) ? number : given(parser, token);
}

static bool enter(struct parser *parser)
{
	struct source *source = parser->source;

	source->too_deep |= source->depth >= MAX_DEPTH;
	if (source->depth >= MAX_DEPTH || source->steps >= MAX_STEPS)
		return give_up(parser, parser->at);
	source->depth++;
	source->steps++;

	return true;
}

static long long operand(struct parser *parser)
{
	const struct token *token = parser->at;
	long long number;

	if (token >= parser->end || !enter(parser))
		return give_up(parser, token);

	if (take(parser, "- + ~ !")) {
		number = operand(parser);
		number = is(token, "-") ? -number : is(token, "~") ? ~number :
			 is(token, "!") ? !number : number;
	} else if (is(token, "(") && is_any(token + 1, TYPES)) {
		parser->at = skip(token);
		number = operand(parser);
		if (is(partner(token) - 1, "char") || is_byte_type(token, partner(token) - 1))
			number &= 0xff;
	} else if (is(token, "(")) {
		number = inside(parser, token);
	} else if (token->name && is(token + 1, "::")) {
		parser->at += 2;
		number = operand(parser);
	} else {
		parser->at++;
		if (!parse_number(token, &number))
			number = token->name ? named(parser, token) : give_up(parser, token);
	}
	parser->source->depth--;

	return number;
}

static long long compute(const struct token *sign, long long a, long long b)
{
	switch (sign->text[0]) {
	case '|':
		return is(sign, "||") ? a || b : a | b;
	case '&':
		return is(sign, "&&") ? a && b : a & b;
	case '^':
		return a ^ b;
	case '<':
		return is(sign, "<<") ? (long long)((u64)a << b) : a < b + is(sign, "<=");
	case '>':
		return is(sign, ">>") ? a >> b : a > b - is(sign, ">=");
	case '+':
	case '-':
		return sign->text[0] == '+' ? a + b : a - b;
	case '*':
		return __builtin_mul_overflow(a, b, &a) ? INT64_MAX : a;
	case '/':
	case '%':
		return !b ? INT64_MAX : sign->text[0] == '/' ? a / b : a % b;
	default:
		return (a == b) == is(sign, "==");
	}
}

bool apply(const struct token *sign, long long *left, long long right)
{
	*left = is_any(sign, "<< >>") && right & ~31 ? INT64_MAX : compute(sign, *left, right);

	return *left >= INT32_MIN && *left <= UINT32_MAX;
}

static long long binary(struct parser *parser, size_t level)
{
	long long number;

	if (level == ARRAY_SIZE(operators))
		return operand(parser);

	number = binary(parser, level + 1);
	while (take(parser, operators[level])) {
		const struct token *sign = parser->at - 1;

		parser->slack = max(parser->slack, ARRAY_SIZE(operators) - level);
		if (!apply(sign, &number, binary(parser, level + 1)))
			return give_up(parser, sign);
	}

	return number;
}

static long long conditional(struct parser *parser)
{
	long long number = binary(parser, 0), yes, no;

	if (!take(parser, "?") || !enter(parser))
		return number;

	parser->slack = ARRAY_SIZE(operators) + 1;
	yes = conditional(parser);
	no = take(parser, ":") ? conditional(parser) : give_up(parser, parser->at);
	parser->source->depth--;

	return number ? yes : no;
}

const struct token *evaluate(struct source *source, const struct token *token,
			     const struct token *end, long long *number)
{
	struct parser parser = { source, token, token, end };

	*number = conditional(&parser);
	source->slack = parser.slack;

	return parser.unknown ?: parser.at < end ? parser.at : NULL;
}

struct value value_of(struct source *source, const struct token *token, const struct token *end)
{
	struct value value = { .line = token->line };

	source->too_deep = false;
	value.unknown = evaluate(source, token, end, &value.number);
	value.wide = token->length >= strlen("0x0000") && !strncasecmp(token->text, "0x", 2);
	value.too_deep = source->too_deep;

	return value;
}
