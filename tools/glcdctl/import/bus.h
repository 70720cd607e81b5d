/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Values as they are on a bus: in I2C's messages, and in what a logic analyser has seen.
 */
#ifndef GLCDCTL_IMPORT_BUS_H
#define GLCDCTL_IMPORT_BUS_H

#include "../util.h"

struct source;
struct value;

/* Where in a message on I2C the next value is */
enum i2c_state {
	I2C_IDLE, I2C_PERHAPS, I2C_ADDRESS, I2C_CONTROL, I2C_COMMANDS, I2C_DATA, I2C_ELSEWHERE,
};

/* i2c.c: between a start and a stop, add_value() follows the control bytes and drops them. */
bool is_i2c_address(long long address);
void i2c_start(struct source *source, long long address);
bool i2c_passes(struct source *source, struct value *value);

/* capture.c: returns false if the text is not from a logic analyser. */
bool read_capture(struct source *source);

#endif /* GLCDCTL_IMPORT_BUS_H */
