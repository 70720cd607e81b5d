# SPDX-License-Identifier: GPL-2.0-only

obj-m += drivers/

# Only for testing: GLCD_SIM=m builds the simulator, GLCD_KUNIT=m the suites.
obj-$(GLCD_SIM) += kunit/sim/
obj-$(GLCD_KUNIT) += kunit/
