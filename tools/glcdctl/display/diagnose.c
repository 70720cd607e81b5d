// SPDX-License-Identifier: GPL-2.0-only
/*
 * Why a display cannot be used, and what to do about it.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <syslog.h>
#include <unistd.h>

#include "display.h"

/* The width of the first column in DRM's list of clients */
#define COMMAND_WIDTH	20

/* Those that have a login prompt */
#define TERMINALS	6

#define CONSOLE_FOR_GOOD "or for good add this to the kernel's command line: fbcon=map:9"

static char explanation[TEXT_SIZE];

#define explain(...)	format_text(explanation, __VA_ARGS__)

const char *diagnose_absence(void)
{
	/* The Raspberry Pi's firmware leaves this if it has refused an overlay. */
	char *warnings = sysfs_text("/sys/firmware/devicetree/base/chosen/user-warnings");

	if (!*warnings)
		return "there is no display: add its overlay or its node, and reboot";

	for (char *end; (end = strchr(warnings, '\n'));)
		*end = end[1] ? ';' : '\0';

	return explain("there is no display, and the firmware says: %s", warnings);
}

/* From the last error that the driver has logged for the device */
static const char *explain_probe(const struct display *display)
{
	const char *prefix = text_of(";%s %s: ", display->chip, display->name);
	const char *text = "the kernel's log has no reason: reboot, and look again";
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[8192];
	ssize_t length;

	if (fd < 0)
		return "the kernel's log should say why: run this as root";

	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || (length && errno == EPIPE)) {
		const char *message;

		record[max(length, 0)] = '\0';
		record[strcspn(record, "\n")] = '\0';
		message = strstr(record, prefix);

		/* The driver core's line comes last, and has only a number. */
		if (message && atoi(record) <= LOG_ERR && !strstr(message, ": probe with driver "))
			text = explain("probe said \"%s\": correct the overlay's line or the node",
				       message + strlen(prefix));
	}
	close(fd);

	return text;
}

static const char *explain_deferral(const struct display *display)
{
	FILE *list = fopen("/sys/kernel/debug/devices_deferred", "re");
	const char *prefix = text_of("%s\t", display->name);
	char line[512], *reason = NULL;

	while (list && !reason && fgets(line, sizeof(line), list))
		if (!strncmp(line, prefix, strlen(prefix)))
			reason = line + strlen(prefix);
	if (list)
		fclose(list);
	if (!reason)
		return NULL;

	return explain("probe waits for a GPIO chip, supply or backlight (%s): load its driver",
		       strtok(reason, "\n") ?: "no reason given");
}

static const char *explain_device(const struct display *display)
{
	const char *driver = sysfs_link(file_of(display, "driver"));

	if (!strncmp(driver, "fb_", 3))
		return explain("fbtft's %s has taken it: put \"blacklist %s\" %s", driver, driver,
			       "in a file in /etc/modprobe.d, and reboot");
	if (*driver)
		return explain("%s has taken it: remove what binds that, such as a driver_override",
			       driver);
	if (!sysfs_exists(text_of("%s/subsystem/drivers/%s", display->device, display->chip)))
		return explain("its driver is not loaded: run \"modprobe %s\", %s", display->chip,
			       "and if that fails install glcd for this kernel");

	return explain_deferral(display) ?: explain_probe(display);
}

/* Looks for an enabled sibling with the same chip select or address. */
static const char *explain_rival(const struct display *display, const char *host)
{
	char reg[8], other[8];
	int length = sysfs_read(text_of("%s/reg", display->node), reg, sizeof(reg));
	glob_t found = sysfs_find(text_of("%s/*/reg", host));
	const char *text = NULL;

	for (size_t i = 0; length > 0 && i < found.gl_pathc && !text; i++) {
		char *node = found.gl_pathv[i];

		if (sysfs_read(node, other, sizeof(other)) != length || memcmp(reg, other, length))
			continue;

		*strrchr(node, '/') = '\0';
		if (strcmp(node, display->node) && node_is_enabled(node))
			text = explain("%s has the same %s: disable that node, or move the display",
				       basename(node),
				       display->bus == BUS_I2C ? "address" : "chip select");
	}
	globfree(&found);

	return text;
}

static const char *explain_node(const struct display *display)
{
	char *host = strdupa(display->node);

	*strrchr(host, '/') = '\0';
	if (!node_is_enabled(host))
		return explain("its host %s is disabled: enable that node", basename(host));

	return explain_rival(display, host) ?:
	       explain("its host %s has made no device of it: see what dmesg says of that",
		       basename(host));
}

const char *diagnose_unbound(const struct display *display)
{
	return *display->device ? explain_device(display) : explain_node(display);
}

/* The directory of the console's driver for fbdevs, if that is in use */
static bool find_console(char *path)
{
	for (int i = 0; sysfs_exists(format_text(path, "/sys/class/vtconsole/vtcon%d", i)); i++)
		if (strstr(sysfs_text(text_of("%s/name", path)), "frame buffer"))
			return sysfs_number(text_of("%s/bind", path), 0);

	return false;
}

static const char *diagnose_console(const struct display *display)
{
	const char *text = NULL;
	char console[TEXT_SIZE];
	int fd = -1;

	if (display->fbdev >= 0 && find_console(console))
		fd = open(text_of("/dev/fb%d", display->fbdev), O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return NULL;

	for (int terminal = 1; !text && terminal <= TERMINALS; terminal++) {
		struct fb_con2fbmap map = { .console = terminal };

		if (!ioctl(fd, FBIOGET_CON2FBMAP, &map) && (int)map.framebuffer == display->fbdev)
			text = explain("the console (tty%d) draws over it: write 0 to %s/bind, %s",
				       terminal, console, CONSOLE_FOR_GOOD);
	}
	close(fd);

	return text;
}

/* The process that is the card's master; 0 if there is none, and -1 if debugfs is shut. */
static int find_master(const struct display *display)
{
	FILE *list = fopen(debugfs_of(display, "clients"), "re");
	int master = 0, process, minor;
	char line[256], is_master;

	if (!list)
		return -1;

	while (fgets(line, sizeof(line), list))
		if (strlen(line) > COMMAND_WIDTH &&
		    sscanf(line + COMMAND_WIDTH, "%d %d %c", &process, &minor, &is_master) == 3 &&
		    is_master == 'y')
			master = process;
	fclose(list);

	return master;
}

/* Of the processes that this user may look into, the last that has the card open, or 0 */
static int find_user(const struct display *display)
{
	const char *card = text_of("card%d", display->card);
	glob_t found = sysfs_find("/proc/[0-9]*/fd/*");
	int user = 0;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		int process = atoi(found.gl_pathv[i] + strlen("/proc/"));

		if (!strcmp(sysfs_link(found.gl_pathv[i]), card) && process != getpid())
			user = max(user, process);
	}
	globfree(&found);

	return user;
}

const char *diagnose_holder(const struct display *display)
{
	int process = find_master(display);
	const char *name;

	if (process < 0)
		process = find_user(display);
	if (!process)
		return NULL;

	name = sysfs_line(text_of("/proc/%d/comm", process));

	return explain("%s (process %d) holds card%d: stop it, or draw through it",
		       *name ? name : "a program", process, display->card);
}

const char *diagnose_test_card(const struct display *display)
{
	const char *path = debugfs_of(display, "test_card");

	if (!sysfs_number(path, 0))
		return NULL;

	return explain("the test card hides the picture: write 0 to %s", path);
}

const char *diagnose(const struct display *display)
{
	if (display->card < 0)
		return diagnose_unbound(display);
	if (display_in_state(display, "lost"))
		return LOST_MESSAGE;

	return diagnose_test_card(display) ?: diagnose_holder(display) ?: diagnose_console(display);
}
