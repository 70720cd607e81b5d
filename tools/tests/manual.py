# SPDX-License-Identifier: GPL-2.0-only
"""Running the very commands that Documentation/using.rst gives."""

import contextlib
import os
import re
import signal
import subprocess
import textwrap
from collections.abc import Iterator
from pathlib import Path

from tools.bed import Display

_PAGE = Path(__file__).parents[2] / "Documentation/using.rst"
_EXAMPLE_CHIP = "tls8204"


def _block(words: str) -> str:
    found = [block for block in re.findall(r"::\n\n((?: +.*\n)+)",
                                           _PAGE.read_text())
             if words in block]
    assert len(found) == 1, f"{len(found)} commands have {words!r}"
    return textwrap.dedent(found[0]).strip()


def command(display: Display, words: str) -> str:
    """The one command on the page that has these words, for this display."""
    text = _block(words)
    if re.search(r"\$\{?(panel|card|fb)\b", text):
        text = f"{_block('panel=')}\n{text}"
    return text.replace(_EXAMPLE_CHIP, display.board.chip)


def scratch(name: str = "") -> Path:
    """A file in the directory where commands run."""
    return Path(os.environ["TMPDIR"], name)


def run(script: str) -> str:
    return subprocess.run(["sh", "-ec", script], cwd=scratch(), check=True,
                          text=True, stdout=subprocess.PIPE).stdout


@contextlib.contextmanager
def running(script: str, output: int | None = None
            ) -> Iterator[subprocess.Popen[str]]:
    """The script's last command runs, with an open input, during the block."""
    script = re.sub(r"^(?=(?:.*\\\n)*.*\Z)", "exec ", script, count=1,
                    flags=re.MULTILINE)
    with subprocess.Popen(["sh", "-ec", script], cwd=scratch(), text=True,
                          stdin=subprocess.PIPE, stdout=output,
                          stderr=output) as process:
        try:
            yield process
            assert process.poll() is None, f"{script} has ended by itself"
        finally:
            process.terminate()
            process.send_signal(signal.SIGCONT)
