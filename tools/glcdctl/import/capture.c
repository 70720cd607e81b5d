// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a logic analyser has decoded of SPI or I2C: the output of sigrok-cli, and the CSV of
 * Saleae's Logic 1 and 2.
 *
 * No decoder of SPI knows of D/C. It shows if it is decoded as MISO, or is the ninth bit.
 */

#include <ctype.h>
#include <stdlib.h>

#include "source.h"

#define NINTH_BIT	BIT(8)
#define OPTION		"give sigrok-cli \"-A spi=mosi-data:miso-data\""

/* So many lines, such as a title or the command, may come before a capture. */
#define MAX_TITLES	3

/* In a message on I2C, bytes follow each other with no address between them. */
#define GAP_OF_ADDRESS	1.8

/* A word on SPI */
struct word {
	unsigned int line;
	long mosi, miso;	/* what the host sends, and what is beside it or -1 */
};

/* The text, and what has been read of it */
struct capture {
	struct source *source;
	char *rest;		/* the text after the present line */
	unsigned int line;
	size_t count;		/* of the source's words */
	bool on_i2c;		/* there has been a message on I2C */
};

static char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && (isspace(end[-1]) || end[-1] == '"'))
		*--end = '\0';

	return text + strspn(text, " \t\"");
}

/* Returns the next line that is not empty or a comment, or NULL. */
static char *next_line(struct capture *capture)
{
	while (capture->rest) {
		char *line = strsep(&capture->rest, "\n");

		capture->line++;
		if (line[strspn(line, " \t,;\"")] && strncmp(line, "# ", 2) &&
		    strncmp(line, "```", 3))
			return line;
	}

	return NULL;
}

/* Returns what follows @word at the start of @text, or NULL. */
static char *after(char *text, const char *word)
{
	return strncasecmp(text, word, strlen(word)) ? NULL : text + strlen(word);
}

static void add_word(struct capture *capture, long mosi, long miso)
{
	struct source *source = capture->source;

	/* Two rows of sigrok's may make one value. */
	check_count(capture->count / 2, capture->line);
	source->words = grow(source->words, capture->count, sizeof(*source->words));
	source->words[capture->count++] = (struct word){ capture->line, mosi, miso };
}

static void start_message(struct capture *capture, long address, bool reads)
{
	capture->on_i2c = true;
	if (reads)
		capture->source->i2c = I2C_ELSEWHERE;
	else
		i2c_start(capture->source, address);
}

static void add_byte(struct capture *capture, long byte)
{
	if (!capture->on_i2c)
		refuse(capture->line,
		       "no address comes before this byte; capture from the start, with the addresses");
	add_value(capture->source, (struct value){ byte, .line = capture->line });
}

static bool is_level(long miso)
{
	return miso == 0 || miso == UINT8_MAX;
}

static void add_words(struct capture *capture)
{
	struct source *source = capture->source;
	const struct word *words = source->words;
	bool levels = true, high = false, nine = false, wide = false;

	for (size_t i = 0; i < capture->count; i++) {
		levels &= is_level(words[i].miso);
		high |= words[i].miso > 0;
		nine |= words[i].mosi > UINT8_MAX;
		wide |= words[i].mosi >= 2 * NINTH_BIT;
	}
	nine &= !wide;
	levels &= high && !words->miso;

	source->exact = nine || levels;
	if (!source->exact)
		remark(WARNING, 0,
		       "the capture shows no change of D/C, so any pixels are read as commands; decode D/C as MISO, or cut them off");

	for (size_t i = 0; i < capture->count; i++) {
		struct value value = { words[i].mosi, .line = words[i].line, .wide = wide };

		if (source->exact)
			value.role = (nine ? value.number & NINTH_BIT : words[i].miso) ?
				     ROLE_DATA : ROLE_COMMAND;
		value.number &= nine ? UINT8_MAX : -1;
		add_value(source, value);
	}
}

/* For "spi-1: 21", perhaps after a range of samples. Returns the decoder's name, or NULL. */
static char *sigrok_decoder(char *line)
{
	char *name = line + strspn(line, "0123456789- \t");
	char *number = after(name, "spi-") ?: after(name, "i2c-");

	if (!number || !isdigit(*number) || number[strspn(number, "0123456789")] != ':')
		return NULL;

	return name;
}

/* Returns -1 unless the text is two to four hex digits. */
static long sigrok_number(const char *text)
{
	size_t digits = strspn(text, HEX_DIGITS);

	return digits >= 2 && digits <= 4 && !text[digits] ? strtol(text, NULL, 16) : -1;
}

static void sigrok_i2c(struct capture *capture, char *text)
{
	char *digits = strchr(text, ':');
	long number = digits ? sigrok_number(trim(digits + 1)) : 0;

	if (number < 0)
		refuse(capture->line, "this line has no hex byte");
	if (digits && after(text, "Address"))
		start_message(capture, number, after(text, "Address read"));
	if (after(text, "Data write:"))
		add_byte(capture, number);
}

static size_t row_width(const struct word *row, const struct word *end)
{
	size_t width = 1;

	while (row + width < end && row[width].line == row->line)
		width++;

	return width;
}

/* If MISO is decoded too, its rows alternate with MOSI's, and nothing else tells them apart. */
static bool has_rows_of_levels(const struct capture *capture)
{
	const struct word *row = capture->source->words, *end = row + capture->count;

	for (size_t width; row < end; row += min(2 * width, end - row)) {
		width = row_width(row, end);
		for (size_t i = 0; i < width; i++)
			if (!is_level(row[i].mosi))
				return false;
	}

	return true;
}

static void pair_rows(struct capture *capture)
{
	const struct word *row = capture->source->words, *end = row + capture->count;

	capture->count = 0;
	for (size_t width; row < end; row += min(2 * width, end - row)) {
		width = row_width(row, end);
		for (const struct word *miso = row; miso < row + width &&
		     miso < end - width; miso++)
			capture->source->words[capture->count++] = (struct word){
				miso[width].line, miso[width].mosi, miso->mosi,
			};
	}
}

/* The rows of transfers repeat those of data, if both are asked for. */
static void check_repeats(const struct capture *capture)
{
	const struct word *row = capture->source->words, *end = row + capture->count;

	for (size_t width, singles = 0; row < end; row += width) {
		size_t same = 0;

		width = row_width(row, end);
		while (same < width && width <= singles &&
		       row[same].mosi == (row - width)[same].mosi)
			same++;
		if (width > 1 && same == width)
			refuse(row->line, "this repeats the rows before it; " OPTION);
		singles = width == 1 ? singles + 1 : 0;
	}
}

static void read_sigrok(struct capture *capture, char *line)
{
	const char *first = sigrok_decoder(line);
	unsigned int bits = 0, rows = 0;
	bool has_bits = false, has_miso = false;

	for (; line; line = next_line(capture)) {
		char *name = sigrok_decoder(line), *text;

		if (!name || strncmp(name, first, strcspn(first, ":") + 1))
			refuse(capture->line, "this line is not from the decoder %.*s",
			       (int)strcspn(first, ":"), first);
		text = trim(strchr(name, ':') + 1);
		if (after(name, "i2c")) {
			sigrok_i2c(capture, text);
			continue;
		}

		/* Without -A, a word's rows follow its bits', and are repeated as a transfer. */
		if (!strcmp(text, "0") || !strcmp(text, "1")) {
			has_bits = true;
			rows = ++bits < 16 ? 1 : 2;
			continue;
		}
		has_miso |= rows == 2;
		bits = 0;
		if (has_bits && !rows)
			continue;
		rows -= has_bits;

		for (char *digits; *text && (digits = strsep(&text, " ")); text = text ?: "") {
			if (sigrok_number(digits) < 0)
				refuse(capture->line, "\"%.20s\" is no hex byte; " OPTION, digits);
			add_word(capture, sigrok_number(digits), -1);
		}
	}

	if (!capture->count)
		return;
	if (has_bits ? has_miso : has_rows_of_levels(capture))
		pair_rows(capture);
	check_repeats(capture);
}

enum column { TIME, PACKET, MOSI, MISO, ADDRESS, DATA, READ, TYPE, RESULT, NAME, COLUMN_COUNT };

/* In Logic 1, then in Logic 2 */
static const char *const headings[COLUMN_COUNT][2] = {
	[TIME] = { "Time [s]", "start_time" },
	[PACKET] = { "Packet ID" },
	[MOSI] = { "MOSI" },
	[MISO] = { "MISO" },
	[ADDRESS] = { "Address" },
	[DATA] = { "Data" },
	[READ] = { "Read/Write", "read" },
	[TYPE] = { "type" },
	[RESULT] = { "Decoded Protocol Result" },
	[NAME] = { "Analyzer Name", "name" },
};

/* The state of a CSV file */
struct table {
	char separator[2];
	int places[COLUMN_COUNT];	/* where each column is in a row, or -1 */
	int width;
	char *cells[COLUMN_COUNT];	/* the present row's, empty for columns that it lacks */
	const char *analyser;		/* the name of the one that is read, or NULL */
	const char *packet;		/* that of the row before, or NULL */
	long address;			/* likewise */
	double time, gap;		/* its time, and the least between two rows or 0 */
	bool has_packets;		/* there is more than one */
};

static bool is_heading(const char *line)
{
	return (strcasestr(line, "Time [s]") || strcasestr(line, "start_time")) &&
	       !strpbrk(line, "=({");
}

static void read_heading(struct table *table, char *line)
{
	const char *separator = strpbrk(line, ",;\t");

	table->separator[0] = separator ? *separator : ',';
	memset(table->places, -1, sizeof(table->places));
	for (char *cell; (cell = strsep(&line, table->separator)); table->width++) {
		cell = trim(cell);
		for (int i = 0; i < 2 * COLUMN_COUNT; i++)
			if (headings[i / 2][i % 2] && !strcasecmp(cell, headings[i / 2][i % 2]))
				table->places[i / 2] = table->width;
	}
}

/* Returns how many cells the row has. */
static int split_row(struct table *table, char *line)
{
	int place = 0;

	for (int i = 0; i < COLUMN_COUNT; i++)
		table->cells[i] = "";
	for (; line; place++) {
		/* The decoded result is prose, which may have the separator in it. */
		char *cell = trim(strsep(&line, place == table->places[RESULT] ?
					 "" : table->separator));

		for (int i = 0; i < COLUMN_COUNT; i++)
			table->cells[i] = table->places[i] == place ? cell : table->cells[i];
		if (place >= table->width && !*cell)
			place--;
	}

	return place;
}

/* As 0x21, 0b00100001 or "! (0x21)". A bare 4 may be a number or a character. */
static long cell_number(const struct capture *capture, const char *cell)
{
	const char *hex = strcasestr(cell, "0x"), *binary = strstr(cell, "0b");
	const char *digits = hex ? hex + 2 : binary ? binary + 2 : "";
	char *end;
	long number = strtol(digits, &end, hex ? 16 : 2);

	if (!isxdigit(*digits) || end - digits < (hex ? 2 : 8) || isalnum(*end) ||
	    number > UINT16_MAX)
		refuse(capture->line,
		       "\"%.20s\" is no byte such as 0x21; set the analyser to hexadecimal, and export again",
		       cell);

	return number;
}

static void read_spi_cells(struct capture *capture, const char *mosi_cell, const char *miso_cell)
{
	long mosi = cell_number(capture, mosi_cell);

	add_word(capture, mosi, miso_cell && *miso_cell ? cell_number(capture, miso_cell) : -1);
}

/* Logic 1's list of decoded protocols has "MOSI: 0x21;  MISO: 0x00" or "0x21 + ACK". */
static void read_result(struct capture *capture, char *text)
{
	if (after(text, "MOSI"))
		read_spi_cells(capture, text, strstr(text, "MISO"));
	else if (!strstr(text, "ACK") && !strstr(text, "NAK"))
		refuse(capture->line, "this row is not of SPI or I2C");
	else if (after(text, "Setup"))
		start_message(capture, cell_number(capture, text), after(text, "Setup Read"));
	else
		add_byte(capture, cell_number(capture, text));
}

/* Returns whether the row is in the packet of the one before, and gives the time between them. */
static bool continues_packet(struct table *table, double *pause)
{
	char **cells = table->cells, *comma = strchr(cells[TIME], ',');
	const char *packet = table->packet;

	if (comma)
		*comma = '.';
	*pause = strtod(cells[TIME], NULL) - table->time;
	table->time += *pause;
	table->packet = cells[PACKET];
	if (packet && strcmp(packet, table->packet))
		table->has_packets = true;

	return packet && !strcmp(packet, table->packet);
}

/* Where all rows have one packet, as from Logic 2, only their times show where messages start. */
static void survey_packets(struct table *table, const char *rest)
{
	char *copy = or_exit(strdup(rest)), *line;
	struct capture ahead = { .rest = copy };
	double pause;

	while ((line = next_line(&ahead)) && split_row(table, line) == table->width)
		if (continues_packet(table, &pause) && (!table->gap || pause < table->gap))
			table->gap = pause;
	table->packet = NULL;
	free(copy);
}

static void read_packet_row(struct capture *capture, struct table *table)
{
	char **cells = table->cells;
	long address, byte;
	double pause;
	bool continues = continues_packet(table, &pause);

	if (!*cells[DATA])
		return;

	address = cell_number(capture, cells[ADDRESS]);
	byte = cell_number(capture, cells[DATA]);
	if (continues && !table->has_packets && pause > GAP_OF_ADDRESS * table->gap) {
		remark(WARNING, 0,
		       "the rows have no packet numbers, so pauses are taken to part the messages; the data table has their starts");
		continues = false;
	}
	if (!continues || address != table->address)
		start_message(capture, address, after(cells[READ], "Read"));
	table->address = address;
	add_byte(capture, byte);
}

static void read_row(struct capture *capture, struct table *table, char *line)
{
	const bool typed = table->places[TYPE] >= 0;
	const int width = split_row(table, line);
	char **cells = table->cells;

	if (width != table->width)
		refuse(capture->line, "this row has %d cells, and the heading %d", width,
		       table->width);
	if (typed && strcasecmp(cells[TYPE], "result") && strcasecmp(cells[TYPE], "address") &&
	    strcasecmp(cells[TYPE], "data"))
		return;
	table->analyser = table->analyser ?: cells[NAME];
	if (strcmp(table->analyser, cells[NAME]))
		refuse(capture->line,
		       "this row is of a second analyser; export the display's alone");

	if (table->places[RESULT] >= 0)
		read_result(capture, cells[RESULT]);
	else if (table->places[MOSI] >= 0)
		read_spi_cells(capture, cells[MOSI], cells[MISO]);
	else if (!typed)
		read_packet_row(capture, table);
	else if (after(cells[TYPE], "data"))
		add_byte(capture, cell_number(capture, cells[DATA]));
	else
		start_message(capture, cell_number(capture, cells[ADDRESS]),
			      after(cells[READ], "true"));
}

static void read_table(struct capture *capture, char *line)
{
	struct table table = { };

	read_heading(&table, line);
	if (table.places[MOSI] < 0 && table.places[RESULT] < 0 &&
	    (table.places[ADDRESS] < 0 || table.places[DATA] < 0))
		refuse(capture->line,
		       "this table has no decoded SPI or I2C; add an analyser, and export its data");

	if (table.places[PACKET] >= 0 && table.places[ADDRESS] >= 0 && capture->rest)
		survey_packets(&table, capture->rest);
	while ((line = next_line(capture)))
		read_row(capture, &table, line);
}

bool read_capture(struct source *source)
{
	struct capture capture = { source };
	unsigned int titles = 0;
	char *line;

	source->lines = or_exit(strdup(source->text));
	capture.rest = source->lines;
	do {
		line = next_line(&capture);
		if (!line || titles++ > MAX_TITLES)
			return false;
	} while (!sigrok_decoder(line) && !is_heading(line));

	if (sigrok_decoder(line))
		read_sigrok(&capture, line);
	else
		read_table(&capture, line);

	if (capture.on_i2c && !source->has_i2c)
		refuse(0, "this is a capture of I2C, which this chip does not have");
	source->exact = capture.on_i2c;
	if (capture.count)
		add_words(&capture);

	return true;
}
