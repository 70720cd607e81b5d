# SPDX-License-Identifier: GPL-2.0-only
"""Nodes that probe must refuse."""
import errno
import re

from tests import equal, fails_with, holds, log
from tests.shared.power import PROBE_FAILED


def is_refused(display, *phrases):
    """Probe sends nothing, and says one thing, with these phrases in it."""
    with fails_with(errno.EINVAL):
        display.bind()
    log.allow(PROBE_FAILED)
    messages = log.warnings()
    equal(len(messages), 1)
    for phrase in phrases:
        assert re.search(rf"{re.escape(phrase)}(?!\d)", messages[0]), phrase
    log.allow(display.device.name)
    holds(display.panel.counters(), wire_bits=0)
    assert not (display.device / "drm").exists()
