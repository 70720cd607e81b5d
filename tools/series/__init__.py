# SPDX-License-Identifier: GPL-2.0-only
"""The patch series for the kernel, made from this tree, and its checks."""
