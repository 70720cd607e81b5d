// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's messages on I2C: an address, then control bytes that say what follows them.
 */

#include "source.h"

#define CONTROL_ONE_BYTE	BIT(7)
#define CONTROL_DATA		BIT(6)
#define CONTROL_BITS		(CONTROL_ONE_BYTE | CONTROL_DATA)

/* The addresses that any of the chips can have, in seven bits or with the write bit */
bool is_i2c_address(long long address)
{
	return (address & ~0x03) == 0x3c || (address & ~0x06) == 0x78;
}

void i2c_start(struct source *source, long long address)
{
	long long own = address > 0x3f ? address >> 1 : address;

	source->i2c = I2C_CONTROL;
	if (!is_i2c_address(address)) {
		source->i2c = I2C_ELSEWHERE;
		remark(LEFT_OUT, 0, "messages to address %02llX, which is no display's", address);
	} else if (source->address && source->address != own) {
		source->i2c = I2C_ELSEWHERE;
		remark(LEFT_OUT | WARNING, 0,
		       "messages to address %02llX are left out, as those to %02X came first", own,
		       source->address);
	} else {
		source->address = own;
	}
}

/* Returns whether the value is for the chip itself, and then gives it its role. */
bool i2c_passes(struct source *source, struct value *value)
{
	/* A call that may be a whole message is one if it starts like one. */
	if (source->i2c == I2C_PERHAPS && value->unknown)
		source->i2c = value->unknown->name &&
			      name_says(value->unknown->name->text, "addr") ?
			      I2C_ADDRESS : I2C_IDLE;
	else if (source->i2c == I2C_PERHAPS)
		source->i2c = is_i2c_address(value->number) ? I2C_ADDRESS :
			      value->number & ~CONTROL_BITS ? I2C_IDLE : I2C_CONTROL;
	if (source->i2c == I2C_ADDRESS && value->unknown) {
		source->i2c = I2C_CONTROL;
		return false;
	}

	if (!source->i2c || value->role >= ROLE_UNKNOWN)
		return true;
	if (source->i2c == I2C_ELSEWHERE)
		return false;

	if (source->i2c == I2C_COMMANDS || source->i2c == I2C_DATA) {
		value->role = source->i2c == I2C_DATA ? ROLE_DATA : ROLE_EITHER;
		value->framed = true;
		source->i2c = source->one_byte ? I2C_CONTROL : source->i2c;
		return true;
	}
	if (value->unknown)
		return true;

	/* Code that starts with 00 has sent the address some other way. */
	if (source->i2c == I2C_ADDRESS && value->number) {
		i2c_start(source, value->number);
	} else if (value->number & ~CONTROL_BITS) {
		remark(LEFT_OUT | WARNING, value->line,
		       "the rest of this message is left out, as %02llX is no control byte",
		       value->number);
		source->i2c = I2C_ELSEWHERE;
	} else {
		source->i2c = value->number & CONTROL_DATA ? I2C_DATA : I2C_COMMANDS;
		source->one_byte = value->number & CONTROL_ONE_BYTE && !source->in_loop;
	}

	return false;
}
