// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: fbdev updates
 *
 * Every use of the fbdev only changes a record of what is wanted, and one work item
 * brings the display in line with that record. It is the fbdev core's deferred work,
 * because that is what a page fault queues, and what fsync() and close() wait for.
 *
 * A write() is sent at once. After the first store through a mapping, a program has a
 * quarter of a frame to finish its picture. A program that ends its frames with a pan
 * or FBIO_WAITFORVSYNC is waited for instead, so that only whole frames are sent.
 */

#include <linux/delay.h>
#include <linux/mm.h>
#include <linux/pagemap.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_vblank.h>

#include "../../kms/device.h"
#include "internal.h"

#define GLCD_SETTLE_DIVISOR	4

/* How long a program that has ended one frame may take to end the next */
#define GLCD_HOLD_FRAMES	3

/* More than the longest frame, and the time in which the timer takes over from pulses */
#define GLCD_VBLANK_TIMEOUT	(HZ / 5)

static void glcd_wish_add(struct glcd_fbdev_wish *wish, size_t start, size_t end)
{
	wish->start = wish->end ? min(wish->start, start) : start;
	wish->end = max(wish->end, end);
	wish->used = true;
	wish->claim = true;
}

/* Page faults wait for this, so it sends nothing. */
static void glcd_fbdev_note_pages(struct fb_info *info, struct list_head *pages)
{
	struct glcd_fbdev *fbdev = info->par;
	struct fb_deferred_io_pageref *page;

	/*
	 * Newer kernels write-protect a page without waiting for the fault that has listed
	 * it, which then makes it writable for good. That fault holds the page's lock.
	 */
	list_for_each_entry(page, pages, list) {
		folio_wait_locked(page_folio(page->page));
		unmap_mapping_range(READ_ONCE(fbdev->mapping), page->offset, PAGE_SIZE, false);
	}

	spin_lock_irq(&fbdev->lock);
	list_for_each_entry(page, pages, list)
		glcd_wish_add(&fbdev->wish, page->offset, page->offset + PAGE_SIZE);
	spin_unlock_irq(&fbdev->lock);
}

/* fbdev's own delay is in jiffies, which may be nearly as long as frames. */
static void glcd_fbdev_wait_for_drawing(struct glcd_fbdev *fbdev)
{
	ktime_t now = ktime_get(), until;
	bool drawn, complete;

	spin_lock_irq(&fbdev->lock);
	drawn = fbdev->wish.end;
	complete = fbdev->wish.complete;
	until = fbdev->held_until;
	spin_unlock_irq(&fbdev->lock);

	if (!drawn)
		return;

	/* An update ends on a vblank, so the next may start late. Let it catch up. */
	if (!complete && until < now) {
		fbdev->due = max(ktime_add_us(fbdev->due, fbdev->period_us),
				 ktime_sub_us(now, fbdev->period_us));
		until = max(fbdev->due, ktime_add_us(now, fbdev->settle_us));
	}

	if (until > now)
		wait_event_hrtimeout(fbdev->hurry_queue, atomic_read(&fbdev->hurry), until - now);
}

static bool glcd_fbdev_is_on_plane(struct drm_framebuffer *fb)
{
	struct drm_plane *plane = &to_glcd_device(fb->dev)->plane;
	bool on_plane;

	drm_modeset_lock(&plane->mutex, NULL);
	on_plane = plane->state->fb == fb;
	drm_modeset_unlock(&plane->mutex);

	return on_plane;
}

/* The console's cursor goes on blinking behind a master's picture, and is to cost nothing. */
static int glcd_fbdev_send(struct drm_framebuffer *fb, const struct glcd_fbdev_wish *wish)
{
	int y1 = wish->start / fb->pitches[0], y2 = DIV_ROUND_UP(wish->end, fb->pitches[0]);
	struct drm_clip_rect rows = {
		.y1 = clamp_t(int, y1 - wish->top, 0, fb->height),
		.x2 = fb->width,
		.y2 = clamp_t(int, y2 - wish->top, 0, fb->height),
	};

	if (rows.y1 >= rows.y2 || !glcd_fbdev_is_on_plane(fb))
		return 0;

	return fb->funcs->dirty(fb, NULL, 0, 0, &rows, 1);
}

static void glcd_fbdev_work(struct work_struct *work)
{
	struct glcd_fbdev *fbdev = container_of(work, struct fb_info, deferred_work.work)->par;
	struct glcd_fbdev_wish wish;
	bool unsent;
	int ret;

	if (READ_ONCE(fbdev->paused))
		return;

	/* Look first: the faults that have queued this may have made the last update. */
	fbdev->collect_pages(work);
	glcd_fbdev_wait_for_drawing(fbdev);
	fbdev->collect_pages(work);

	spin_lock_irq(&fbdev->lock);
	wish = fbdev->wish;
	fbdev->wish.end = 0;
	fbdev->wish.claim = false;
	fbdev->wish.complete = false;
	spin_unlock_irq(&fbdev->lock);

	/* A master that has set nothing leaves the fbdev on show. */
	ret = glcd_fbdev_take_over(fbdev, &wish);
	unsent = ret <= 0 && glcd_fbdev_send(fbdev->fb, &wish);

	spin_lock_irq(&fbdev->lock);
	fbdev->wish.claim |= wish.claim && ret < 0;
	if (unsent)
		glcd_wish_add(&fbdev->wish, wish.start, wish.end);
	spin_unlock_irq(&fbdev->lock);
}

/* Have the display looked at. This does not sleep. */
void glcd_fbdev_queue(struct glcd_fbdev *fbdev)
{
	schedule_delayed_work(&fbdev->info->deferred_work, 0);
}

/* These bytes have been drawn. This does not sleep. */
void glcd_fbdev_damage(struct glcd_fbdev *fbdev, size_t start, size_t end)
{
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	glcd_wish_add(&fbdev->wish, start, end);
	fbdev->wish.complete = true;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	glcd_fbdev_queue(fbdev);
}

void glcd_fbdev_set_top(struct glcd_fbdev *fbdev, unsigned int top)
{
	struct drm_framebuffer *fb = fbdev->fb;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	glcd_buffer_pan(fb, top);
	fbdev->wish.top = top;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	glcd_fbdev_damage(fbdev, top * fb->pitches[0], (top + fb->height) * fb->pitches[0]);
}

void glcd_fbdev_set_blank(struct glcd_fbdev *fbdev, bool blanked)
{
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	fbdev->wish.blanked = blanked;
	fbdev->wish.used |= !blanked;
	fbdev->wish.claim = true;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	glcd_fbdev_queue(fbdev);
}

/* Send what has been asked for without the usual delay, and wait for that. */
void glcd_fbdev_flush(struct glcd_fbdev *fbdev)
{
	atomic_inc(&fbdev->hurry);
	wake_up(&fbdev->hurry_queue);
	flush_delayed_work(&fbdev->info->deferred_work);
	atomic_dec(&fbdev->hurry);
}

/**
 * glcd_fbdev_end_frame() - send what has been drawn, and return after a vblank
 * @fbdev: fbdev
 * @waited_for: if this vblank is still the latest, the frame has ended already; or 0
 *
 * A commit ends on a vblank itself, and waiting for another would halve the rate. With
 * the display off, a frame's time passes all the same, or a program's loop would spin.
 *
 * Return: the number of the vblank, or 0 if the display is off.
 */
u64 glcd_fbdev_end_frame(struct glcd_fbdev *fbdev, u64 waited_for)
{
	struct glcd_device *gdev = fbdev->gdev;
	struct drm_crtc *crtc = &gdev->crtc;
	u64 count = 0;

	if (READ_ONCE(gdev->disp.active) && !drm_crtc_vblank_get(crtc)) {
		count = drm_crtc_vblank_count(crtc);
		if (!waited_for || count != waited_for) {
			glcd_fbdev_flush(fbdev);
			wait_event_timeout(*drm_crtc_vblank_waitqueue(crtc),
					   drm_crtc_vblank_count(crtc) != count,
					   GLCD_VBLANK_TIMEOUT);
		}
		count = drm_crtc_vblank_count(crtc);
		drm_crtc_vblank_put(crtc);
	} else {
		glcd_fbdev_flush(fbdev);
		fsleep(gdev->frame_ns / NSEC_PER_USEC);
	}

	spin_lock_irq(&fbdev->lock);
	fbdev->held_until = ktime_get() + GLCD_HOLD_FRAMES * gdev->frame_ns;
	spin_unlock_irq(&fbdev->lock);

	return count;
}

/* Send what has been asked for. What comes later waits for glcd_fbdev_resume(). */
void glcd_fbdev_pause(struct glcd_fbdev *fbdev)
{
	glcd_fbdev_flush(fbdev);
	WRITE_ONCE(fbdev->paused, true);
	glcd_fbdev_flush(fbdev);
}

void glcd_fbdev_resume(struct glcd_fbdev *fbdev)
{
	WRITE_ONCE(fbdev->paused, false);
	glcd_fbdev_queue(fbdev);
}

/* Undone by fb_deferred_io_cleanup() */
int glcd_fbdev_init_updates(struct glcd_fbdev *fbdev)
{
	struct fb_info *info = fbdev->info;
	int ret;

	spin_lock_init(&fbdev->lock);
	init_waitqueue_head(&fbdev->hurry_queue);
	fbdev->period_us = fbdev->gdev->frame_ns / NSEC_PER_USEC;
	fbdev->settle_us = fbdev->period_us / GLCD_SETTLE_DIVISOR;

	/* Pages are counted only now, so count those of the second frame too. */
	fbdev->defio.deferred_io = glcd_fbdev_note_pages;
	info->fbdefio = &fbdev->defio;
	info->fix.smem_len = 2 * info->screen_size;
	ret = fb_deferred_io_init(info);
	info->fix.smem_len = info->screen_size;
	if (ret)
		return ret;

	/* Its work calls back under a lock that page faults need, which a commit must not. */
	fbdev->collect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, glcd_fbdev_work);
	fbdev->defio.delay = 0;

	return 0;
}
