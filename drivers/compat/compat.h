/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Everything that differs between kernels. The sources are written for the newest,
 * and the build includes this before each of them. It also brings in the two
 * headers that have moved: unaligned.h and drm_fbdev_shmem.h.
 *
 * Stable kernels backport interfaces, so nothing here looks at a version number.
 */
#ifndef GLCD_COMPAT_H
#define GLCD_COMPAT_H

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>

#include "fbtft.h"

/* sparse cannot look for a header. It is told what 6.12 has, where "make lint" runs it. */
#ifdef __CHECKER__
#define compat_has_header(name, in_6_12) (compat_zero(name) + (in_6_12))
#define compat_zero(...) 0
#else
#define compat_has_header(name, ...) __has_include(name)
#endif

#if compat_has_header("linux/unaligned.h", 1)
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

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

/* Symbol namespaces were once bare words. This form suits both kinds. */
#undef _EXPORT_SYMBOL
#define _EXPORT_SYMBOL(symbol, license) __EXPORT_SYMBOL(symbol, license, "GLCD")
#undef EXPORT_SYMBOL_NS_GPL
#define EXPORT_SYMBOL_NS_GPL(symbol, ...) EXPORT_SYMBOL_GPL(symbol)
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(namespace) MODULE_INFO(import_ns, namespace)

/* Linux 6.1 got guard() only in a stable release. This is guard(mutex), which is all we use. */
#ifndef guard
#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"

static inline struct mutex *compat_lock(struct mutex *lock)
{
	mutex_lock(lock);

	return lock;
}

static inline void compat_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define guard(...) struct mutex *guarded __attribute__((cleanup(compat_unlock))) = compat_lock
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON	0
#define BACKLIGHT_POWER_OFF	4
#endif

/* @value if it has the type of @model, else @other */
#define compat_if_type(model, value, other) \
	__builtin_choose_expr(__same_type(model, typeof(value)), value, other)

/* Setting a GPIO once returned nothing. */
static inline int compat_gpiod_set(struct gpio_desc *desc, int value)
{
	return compat_if_type(int, gpiod_set_value_cansleep(desc, value),
			      (gpiod_set_value_cansleep(desc, value), 0));
}

static inline int compat_gpiod_set_raw(struct gpio_desc *desc, int value)
{
	return compat_if_type(int, gpiod_set_raw_value(desc, value),
			      (gpiod_set_raw_value(desc, value), 0));
}

#define gpiod_set_value_cansleep compat_gpiod_set
#define gpiod_set_raw_value compat_gpiod_set_raw

/* Registering once took no module name, which only built-in drivers have a use for. */
static inline int compat_platform_driver_register(struct platform_driver *driver,
						  struct module *owner)
{
	int (*named)(struct platform_driver *driver, struct module *owner, const char *name);
	int (*plain)(struct platform_driver *driver, struct module *owner);

	named = compat_if_type(named, &__platform_driver_register, NULL);
	plain = compat_if_type(plain, &__platform_driver_register, NULL);

	return named ? named(driver, owner, NULL) : plain(driver, owner);
}

#define __platform_driver_register(driver, owner, ...) \
	compat_platform_driver_register(driver, owner)

/* DRM selects I2C. In a kernel where it does not, this is named but never called. */
#if !IS_ENABLED(CONFIG_I2C)
void i2c_del_driver(struct i2c_driver *driver);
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

/* I2C's probe once took an ID as well. This defines that form of @probe, and picks one. */
#define COMPAT_I2C_PROBE(function)								\
static int __maybe_unused function##_with_id(struct i2c_client *client,				\
					     const struct i2c_device_id *id)			\
{												\
	return function(client);								\
}

#define compat_i2c_probe(function) \
	compat_if_type(((struct i2c_driver *)0)->probe, &(function), function##_with_id)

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

#ifdef CONFIG_DRM_FBDEV_EMULATION
#include <drm/drm_fb_helper.h>

/*
 * Whether drm_kms_helper.fbdev_emulation is set. Only this call tells, and for a helper
 * that is not set up it does nothing else. It once took no second argument.
 */
static inline bool compat_fbdev_is_allowed(void)
{
	static struct drm_fb_helper unused = { .deferred_setup = true };
	int (*forced)(struct drm_fb_helper *helper, bool force);
	int (*plain)(struct drm_fb_helper *helper);

	forced = compat_if_type(forced, &drm_fb_helper_restore_fbdev_mode_unlocked, NULL);
	plain = compat_if_type(plain, &drm_fb_helper_restore_fbdev_mode_unlocked, NULL);

	return !(forced ? forced(&unused, false) : plain(&unused));
}

/* Raspberry Pi kernels number DRM's fbdevs by aliases, which dtparam=drm_fb0_vc4 sets. */
#ifdef COMPAT_FB_ALIASES
#include <linux/fb.h>
#include <linux/of.h>

static inline void compat_fbdev_heed_aliases(struct fb_info *info)
{
	static const char *const stems[] = { "drm_fb", "drm-fb" };

	for (size_t i = 0; i < ARRAY_SIZE(stems); i++) {
		int last = of_alias_get_highest_id(stems[i]);
		int own = of_alias_get_id(info->device->of_node, stems[i]);

		if (last >= 0)
			fb_set_lowest_dynamic_fb(last + 1);
		if (own >= 0) {
			info->node = own;
			info->custom_fb_num = true;
		}
	}
}
#else
#define compat_fbdev_heed_aliases(info) ((void)(info))
#endif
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

#endif /* GLCD_COMPAT_H */
