/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What differs between kernels in DRM, backlights and sysfs. This is slow to compile, so
 * the build includes it only before the sources that face those, after compat.h. It also
 * brings in drm_fbdev_shmem.h, which not every kernel has.
 */
#ifndef GLCD_COMPAT_DRM_H
#define GLCD_COMPAT_DRM_H

#include <linux/backlight.h>
#include <linux/hrtimer.h>

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON	0
#define BACKLIGHT_POWER_OFF	4
#endif

/* The reader of a binary attribute once took it as not const. This picks one of two forms. */
#undef BIN_ATTR_ADMIN_RO
#define BIN_ATTR_ADMIN_RO(stem, bytes)								\
struct bin_attribute bin_attr_##stem;								\
static ssize_t __maybe_unused stem##_read_old(struct file *file, struct kobject *kobj,		\
					      struct bin_attribute *attr, char *buf,		\
					      loff_t pos, size_t count)				\
{												\
	return stem##_read(file, kobj, attr, buf, pos, count);					\
}												\
static const struct bin_attribute bin_attr_##stem = {						\
	.attr = { .name = #stem, .mode = 0400 },						\
	.read = compat_if_type(((struct bin_attribute *)0)->read, &stem##_read,			\
			       stem##_read_old),						\
	.size = bytes,										\
}

/*
 * Renamed with no alias, which only Kbuild can see. The kernel's own name for it
 * must stay, because control flow integrity compares the names of types.
 */
#ifdef COMPAT_DRM_ATOMIC_STATE
#include <drm/drm_atomic.h>

/* The function has the new name of the structure, and the macro would hide it. */
static inline int compat_atomic_commit(struct drm_atomic_state *state)
{
	return drm_atomic_commit(state);
}

#define drm_atomic_commit drm_atomic_state
#define drm_atomic_commit_alloc drm_atomic_state_alloc
#define drm_atomic_commit_put drm_atomic_state_put
#else
#define compat_atomic_commit drm_atomic_commit
#endif

#if compat_has_header("drm/drm_fbdev_shmem.h", 1)
#include <drm/drm_fbdev_shmem.h>
#endif

#ifndef DRM_FBDEV_SHMEM_DRIVER_OPS
/* The kernels without that macro are those that want a date, and have hrtimer_init(). */
#define DRM_FBDEV_SHMEM_DRIVER_OPS .date = "0"

static inline void compat_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *),
					clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup compat_hrtimer_setup
#endif

/* The first state of a KMS object once came from its reset hook. */
#ifdef COMPAT_KMS_RESET
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>

#define atomic_create_state reset
#define drm_atomic_helper_connector_create_state drm_atomic_helper_connector_reset
#define drm_atomic_helper_crtc_create_state drm_atomic_helper_crtc_reset
#endif

/* DRM's vblank timer, for a device with one CRTC */
#if compat_has_header("drm/drm_vblank_helper.h", 0)
#define compat_vblank_timeout(function) function
#else
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_vblank.h>

/* The hook is kept in one that is never called for an atomic driver. */
#define handle_vblank_timeout mode_set_base
#define compat_vblank_timeout(function) ((void *)(function))

struct compat_vblank_timer {
	struct hrtimer timer;
	struct drm_crtc *crtc;
	bool enabled;
};

/* Frames lie on a fixed grid, so that stopping and starting keeps the rate. */
static inline void drm_crtc_vblank_get_vblank_timeout(struct drm_crtc *crtc, ktime_t *time)
{
	u32 frame_ns = crtc->dev->vblank->framedur_ns;

	*time = div_u64(ktime_get_ns(), frame_ns) * frame_ns;
}

/* Unlike hrtimer_forward() in a tick, this may race with itself. */
static inline void compat_vblank_arm(struct compat_vblank_timer *timer)
{
	ktime_t last;

	drm_crtc_vblank_get_vblank_timeout(timer->crtc, &last);
	hrtimer_start(&timer->timer, last + timer->crtc->dev->vblank->framedur_ns,
		      HRTIMER_MODE_ABS);
}

static inline enum hrtimer_restart glcd_vblank_tick(struct hrtimer *hrtimer)
{
	struct compat_vblank_timer *timer = container_of(hrtimer, typeof(*timer), timer);
	bool (*handle)(struct drm_crtc *crtc);

	if (READ_ONCE(timer->enabled)) {
		compat_vblank_arm(timer);
		handle = (void *)timer->crtc->helper_private->handle_vblank_timeout;
		handle(timer->crtc);
	}

	return HRTIMER_NORESTART;
}

static inline int drm_crtc_vblank_start_timer(struct drm_crtc *crtc)
{
	struct compat_vblank_timer *timer = crtc->dev->dev_private;

	timer->crtc = crtc;
	WRITE_ONCE(timer->enabled, true);
	compat_vblank_arm(timer);

	return 0;
}

/* DRM holds a lock here that a running tick needs, so this cannot wait for one. */
static inline void drm_crtc_vblank_cancel_timer(struct drm_crtc *crtc)
{
	struct compat_vblank_timer *timer = crtc->dev->dev_private;

	WRITE_ONCE(timer->enabled, false);
	hrtimer_try_to_cancel(&timer->timer);
}

static inline void compat_vblank_release(struct drm_device *drm, void *hrtimer)
{
	hrtimer_cancel(hrtimer);
}

static inline int compat_vblank_init(struct drm_device *drm, unsigned int crtcs)
{
	struct compat_vblank_timer *timer = drmm_kzalloc(drm, sizeof(*timer), GFP_KERNEL);

	if (!timer)
		return -ENOMEM;

	drm->dev_private = timer;
	hrtimer_setup(&timer->timer, glcd_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	return drm_vblank_init(drm, crtcs) ?:
	       drmm_add_action(drm, compat_vblank_release, &timer->timer);
}

#define drm_vblank_init compat_vblank_init
#endif

/*
 * The shmem helpers once mapped an imported buffer for DMA, which an SPI or I2C
 * device cannot do. Only the CPU reads it, so import it as newer kernels do.
 */
#ifdef COMPAT_IMPORT_MAPS_FOR_DMA
#include <linux/dma-buf.h>

#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_prime.h>

static inline struct drm_gem_object *compat_import(struct drm_device *drm, struct dma_buf *dma_buf)
{
	struct drm_gem_object *buffer = dma_buf->priv;
	struct dma_buf_attachment *attachment;

	MODULE_IMPORT_NS("DMA_BUF");

	if (dma_buf->ops->release == drm_gem_dmabuf_release && buffer->dev == drm) {
		drm_gem_object_get(buffer);
		return buffer;
	}

	attachment = dma_buf_attach(dma_buf, drm->dev);
	if (IS_ERR(attachment))
		return ERR_CAST(attachment);

	buffer = drm_gem_shmem_prime_import_sg_table(drm, attachment, NULL);
	if (IS_ERR(buffer)) {
		dma_buf_detach(dma_buf, attachment);
		return buffer;
	}

	get_dma_buf(dma_buf);
	buffer->import_attach = attachment;
	buffer->resv = dma_buf->resv;

	return buffer;
}

/* In DRM_GEM_SHMEM_DRIVER_OPS */
#define gem_prime_import_sg_table gem_prime_import
#define drm_gem_shmem_prime_import_sg_table compat_import
#endif

#endif /* GLCD_COMPAT_DRM_H */
