// SPDX-License-Identifier: GPL-2.0-only
/*
 * The inner loops of conversion. Each is written once, and the compiler makes a
 * copy per format. They step through memory by any stride, so a rotated picture
 * costs what an upright one does.
 */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pack.h"

/* Colour is packed this many pixels at a time. */
#define GLCD_COLOR_GROUP	4

static __always_inline void glcd_pack_grey(u8 *dst, const struct glcd_walk *walk,
					   unsigned int columns, u8 invert, int bits)
{
	const long right = walk->right, down = walk->down;
	const u8 *src = walk->origin;
	const u8 *end = dst + columns;

	for (; dst != end; src += right) {
		u32 cell = 0;

#pragma GCC unroll 8
		for (int line = BITS_PER_BYTE / bits - 1; line >= 0; line--) {
			u32 luma = glcd_luma(get_unaligned_le32(src + line * down));

			cell = cell << bits | luma >> (32 - bits);
		}
		*dst++ = cell ^ invert;
	}
}

static void glcd_pack_grey2_planar(u8 *dst, const struct glcd_walk *walk, unsigned int columns,
				   u64 invert)
{
	const long right = walk->right, down = walk->down;
	const u8 *src = walk->origin;

	for (; columns; columns--, src += right) {
		u32 high = 0, low = 0;

#pragma GCC unroll 8
		for (int line = BITS_PER_BYTE - 1; line >= 0; line--) {
			u32 luma = glcd_luma(get_unaligned_le32(src + line * down));

			high = high << 1 | luma >> 31;
			low = low << 1 | (luma << 1) >> 31;
		}
		*dst++ = high ^ invert;
		*dst++ = low ^ invert;
	}
}

/* In both halves of @pair, move the top @bits of byte @byte to bit @to. */
static __always_inline u64 glcd_channel(u64 pair, int byte, int bits, int to)
{
	int from = (byte + 1) * BITS_PER_BYTE - bits;
	u64 mask = (BIT_ULL(bits) - 1) * (BIT_ULL(32) + 1) << to;

	return (from > to ? pair >> (from - to) : pair << (to - from)) & mask;
}

/* Cut two pixels to depth at once, one in each half of the result. */
static __always_inline u64 glcd_cut_pair(const u8 *upper, const u8 *lower, int red, int green,
					 int blue, bool bgr)
{
	u64 pair = (u64)get_unaligned_le32(upper) << 32 | get_unaligned_le32(lower);

	return glcd_channel(pair, bgr ? 0 : 2, red, green + blue) |
	       glcd_channel(pair, 1, green, blue) |
	       glcd_channel(pair, bgr ? 2 : 0, blue, 0);
}

static __always_inline void glcd_pack_color(u8 *dst, const struct glcd_walk *walk,
					    unsigned int groups, u64 invert, int red, int green,
					    int blue, bool bgr)
{
	const int depth = red + green + blue;
	const size_t bytes = GLCD_COLOR_GROUP * depth / BITS_PER_BYTE;
	const long right = walk->right;
	const u8 *src = walk->origin;

	for (; groups; groups--) {
		u64 even = glcd_cut_pair(src, src + 2 * right, red, green, blue, bgr);
		u64 odd = glcd_cut_pair(src + right, src + 3 * right, red, green, blue, bgr);
		u64 halves = even << depth | odd;
		u64 group = (u64)upper_32_bits(halves) << 2 * depth | lower_32_bits(halves);
		__be64 packed = cpu_to_be64(group << (64 - GLCD_COLOR_GROUP * depth) ^ invert);

		memcpy(dst, &packed, bytes);
		src += GLCD_COLOR_GROUP * right;
		dst += bytes;
	}
}

static void glcd_copy_rgb565(u8 *dst, const struct glcd_walk *walk, unsigned int columns,
			     u64 invert)
{
	const long right = walk->right;
	const u8 *src = walk->origin;

	for (; columns; columns--, src += right, dst += sizeof(u16))
		put_unaligned_be16(get_unaligned_le16(src) ^ invert, dst);
}

#define GLCD_DEFINE_PACK(name, loop, ...)						\
static void name(u8 *dst, const struct glcd_walk *walk, unsigned int groups, u64 invert) \
{											\
	loop(dst, walk, groups, invert, __VA_ARGS__);					\
}

GLCD_DEFINE_PACK(glcd_pack_mono, glcd_pack_grey, 1)
GLCD_DEFINE_PACK(glcd_pack_grey2, glcd_pack_grey, 2)
GLCD_DEFINE_PACK(glcd_pack_grey4, glcd_pack_grey, 4)
GLCD_DEFINE_PACK(glcd_pack_rgb332, glcd_pack_color, 3, 3, 2, false)
GLCD_DEFINE_PACK(glcd_pack_bgr332, glcd_pack_color, 3, 3, 2, true)
GLCD_DEFINE_PACK(glcd_pack_rgb444, glcd_pack_color, 4, 4, 4, false)
GLCD_DEFINE_PACK(glcd_pack_bgr444, glcd_pack_color, 4, 4, 4, true)
GLCD_DEFINE_PACK(glcd_pack_rgb565, glcd_pack_color, 5, 6, 5, false)
GLCD_DEFINE_PACK(glcd_pack_bgr565, glcd_pack_color, 5, 6, 5, true)

const struct glcd_packer *glcd_packer(const struct glcd_layout *layout)
{
	static const struct glcd_packer packers[][2] = {
		[GLCD_MONO]		= { { glcd_pack_mono, 1 } },
		[GLCD_GREY2]		= { { glcd_pack_grey2, 1 } },
		[GLCD_GREY4]		= { { glcd_pack_grey4, 1 } },
		[GLCD_GREY2_PLANAR]	= { { glcd_pack_grey2_planar, 1 } },
		[GLCD_RGB332]		= { { glcd_pack_rgb332, GLCD_COLOR_GROUP },
					    { glcd_pack_bgr332, GLCD_COLOR_GROUP } },
		[GLCD_RGB444]		= { { glcd_pack_rgb444, GLCD_COLOR_GROUP },
					    { glcd_pack_bgr444, GLCD_COLOR_GROUP } },
		[GLCD_RGB565]		= { { glcd_pack_rgb565, GLCD_COLOR_GROUP },
					    { glcd_pack_bgr565, GLCD_COLOR_GROUP } },
	};

	return &packers[layout->format][layout->glass.bgr && !layout->cell.grey];
}

/* The packer that takes pixels of @cpp bytes as they are, or NULL. */
const struct glcd_packer *glcd_direct_packer(const struct glcd_layout *layout, unsigned int cpp)
{
	static const struct glcd_packer copy = { glcd_copy_rgb565, 1 };

	if (cpp == 2 && layout->format == GLCD_RGB565 && !layout->glass.bgr)
		return &copy;

	return cpp == 4 ? glcd_packer(layout) : NULL;
}
