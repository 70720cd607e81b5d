// SPDX-License-Identifier: GPL-2.0-only
/*
 * What C does between its writes: it sets the D/C pin, or starts and stops a message on I2C.
 */

#include "c.h"

#define SETS_PIN	"gpio digital _pin _sbi_ _cbi_"
#define NO_LEVEL	"mode _dir ddr tris init config read _get _sel print"
#define OTHER_PINS	"_led _bl_ light _cs _ce_ _sce _ss_ rst _res pwr power vcc _en clk _sck din mosi"
#define LOW_WORDS	"_low_ _lo_ _l_$ reset clr clear _cbi_ _off_ _cmd_$ _command_$"
#define HIGH_WORDS	"_high_ _hi_ _h_$ set_ _sbi_ _on_ _data_$"

static bool names(const struct token *token, const struct token *end, const char *patterns)
{
	for (; token < end; token++)
		if (token->name && name_says(token->name->text, patterns))
			return true;

	return false;
}

static int level_by_words(const struct token *token, const struct token *end)
{
	return names(token, end, LOW_WORDS) ? 0 : names(token, end, HIGH_WORDS) ? 1 : -1;
}

/*
 * For DC = 1, PORTB |= 1 << DC, DC_HIGH(), sbi(PORTB, DC) and digitalWrite(DC, HIGH).
 * In code that never names D/C, any pin with no other use may be it.
 */
void watch_pins(struct source *source, const struct token *token, unsigned int doubt)
{
	const struct token *end = token + 1, *last = token + 2;
	const bool masks = is_any(end, "|= &=");
	long long number;
	bool named;
	int level;

	if (is_call(token))
		end = partner(token + 1);
	else if (masks || is(end, "="))
		while (end->kind && !is_any(end, "; ) }"))
			end = skip(end);
	else if (!is(end, ";") || (token != source->tokens && !is_any(token - 1, "; { } ) else")))
		return;
	source->steps += end - token;
	named = names(token, end, DC_PINS);
	if ((writes(token->name) && !token->name->is_dc) ||
	    names(token, token + min(3, end - token), NO_LEVEL))
		return;
	if (!named && (names(token, end, OTHER_PINS) ||
		       !name_says(token->name->text, masks ? "_port _p_ out" : SETS_PIN)))
		return;

	while (last < end && next_comma(last, end) < end)
		last = next_comma(last, end) + 1;
	if (masks)
		level = is(token + 1, "|=");
	else if (last >= end || names(last, end, DC_PINS) || names(token, token + 1, "bit bi_"))
		level = level_by_words(token, end);
	else
		level = evaluate(source, last, end, &number) ? level_by_words(last, end) : !!number;

	/* A bare number may be D/C under another spelling. */
	if (!named && source->dc.named && (level || source->dc.level <= 0))
		return;
	source->dc.level = named || (!level && !source->dc.named) ? level : -1;
	source->dc.line = source->count ? token->line : 0;
	source->dc.doubt = doubt;
	source->dc.named |= named;
}

/* Bytes are pixels only if D/C, which was low for earlier ones, is surely high. */
enum role role_by_pins(struct source *source, const struct token *writer, enum role role,
		       unsigned int doubt)
{
	const bool sets_dc = writer->name->sets_dc && !is_strangers(source, writer);

	if (role == ROLE_COMMAND || (role == ROLE_DATA && sets_dc))
		source->dc = (typeof(source->dc)){ role == ROLE_DATA, 0, doubt, true, true };
	if (sets_dc || (role != ROLE_EITHER && !(role == ROLE_UNKNOWN && writer->name->wrote)))
		return role;
	if (source->dc.level > 0 && source->dc.was_low &&
	    (!source->dc.doubt || source->dc.doubt == doubt))
		return ROLE_DATA;

	if (source->dc.line && source->dc.level)
		remark(WARNING, source->dc.line,
		       "%s goes high here, but what follows is read as commands; delete any pixels",
		       source->dc.named ? "D/C" : "a pin that may be D/C");
	source->dc.was_low |= source->dc.named && !source->dc.level;
	source->dc.line = 0;

	return role;
}

/* Returns whether the call starts or stops a message. */
bool watch_i2c(struct source *source, const struct token *call)
{
	const char *text = call->name->text;
	const bool named = name_says(text, I2C_WORDS);
	const struct token *end = partner(call + 1);
	struct value address = value_of(source, call + 2, next_comma(call + 2, end));

	if (!source->has_i2c)
		return false;

	if (name_says(text, "_end_transmission") || (named && name_says(text, "_stop_")))
		source->i2c = I2C_IDLE;
	else if (!name_says(text, "_begin_transmission") && !(named && name_says(text, "_start_")))
		return false;
	else if (!address.unknown)
		i2c_start(source, address.number);
	else if (call->name->sends || (call + 2 < end && !name_says(text, "master")))
		source->i2c = I2C_CONTROL;
	else
		source->i2c = I2C_ADDRESS;

	return true;
}
