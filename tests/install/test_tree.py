# SPDX-License-Identifier: GPL-2.0-only
"""What keeps a chip cheap to add, and the folders apart."""

import functools
import re
import tempfile
from pathlib import Path

from tests import equal, on
from tools import records
from tools.kernels.modules import checkout_files

# Each may use only those after it.
FOLDERS = "compat chips bus core control kms power config wire pipeline"
TESTS_AND_PAGES = (r"Documentation/|README|debian/changelog|.*\.1$"
                   r"|examples/|(.*/)?tests/|kunit/|sim/models/")


@functools.cache
def sources():
    return {str(path): (records.ROOT / path).read_text(errors="replace")
            for path in checkout_files()}


@on(records.CHIPS, host=True)
def test_few_files_name_a_chip(name):
    """The files of its family are its own, and fb_<chip> is fbtft's name."""
    family = records.CHIPS[name].family or name
    own = [family, *(chip.name for chip in records.CHIPS.values()
                     if family in (chip.family, chip.name)), name]
    naming = [path for path, text in sources().items()
              if re.search(f"(?i)(?<!fb_)(?<!fb_tft_){name}", text)
              and not re.search("|".join(own), path)
              and not re.match(TESTS_AND_PAGES, path)]
    assert len(naming) <= 8, naming


def test_no_test_file_imports_another():
    equal([path for path, text in sources().items() if path.endswith(".py")
           and re.search(r"(?m)^ *(from|import) .*\btest_", text)], [])


def test_no_board_is_taken_by_its_position():
    """A new chip would move it."""
    lists = r"CHIPS|BUSES|EVERY_\w+|LADEN|NO_RESET|PARALLEL|SWITCHED"
    equal([path for path, text in sources().items() if path.endswith(".py")
           and re.search(rf"\b({lists})\[:?-?\d", text)], [])


def test_includes_between_the_drivers_folders_run_one_way():
    rank = FOLDERS.split().index
    includes = [(path, header) for path, text in sources().items()
                if path.startswith("drivers/")
                for header in re.findall(r'"(?:\.\./)+(.*/.*)"', text)]
    assert includes
    equal([(path, header) for path, header in includes
           if rank(header.split("/")[0]) < rank(path.split("/")[1])], [])


@on([("size = [84, 48]", "", "size is missing"),
     ("[84, 48]", "[84]", "size cannot be [84]"),
     ("frame_hz = 67", 'frame_hz = "67"', "frame_hz cannot be '67'"),
     ("spi4 =", "spi5 =", "buses cannot be 'spi5'"),
     ("period_ns", "period", "buses.spi4.period is not a known key"),
     ("250", "250, reads = true", "identity is missing"),
     ("nxp,", "", "compatible lacks the vendor"),
     ("[buses]", "[buses", "at line")], host=True)
def test_a_wrong_record_is_refused(right, wrong, message):
    text = sources()["drivers/chips/pcd8544.toml"]
    with tempfile.TemporaryDirectory() as directory:
        path = Path(directory, "new.toml")
        path.write_text(text.replace(right, wrong))
        try:
            records.read(path)
        except records.RecordError as error:
            assert re.search(f"new.toml: .*{re.escape(message)}", str(error))
        else:
            raise AssertionError("it was read")
