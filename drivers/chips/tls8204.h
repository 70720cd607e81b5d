/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TLS8204_H
#define TLS8204_H

#include "../core/chip.h"

/**
 * struct tls8204 - drive settings, as the chip takes them
 * @high_range: PRS
 * @bias: BS
 * @booster: BE and PC
 * @frame_rate: FR
 * @inversion: NL
 */
struct tls8204 {
	bool high_range;
	u8 bias, booster, frame_rate, inversion;
};

extern const struct glcd_chip tls8204_chip;

const struct glcd_panel *tls8204_fbtft_variant(struct device *dev);

#endif /* TLS8204_H */
