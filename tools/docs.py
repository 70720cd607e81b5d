# SPDX-License-Identifier: GPL-2.0-only
"""Build the manual with Sphinx, and take any warning as an error."""

import sys

from tools import rig


def build() -> None:
    rig.require("python3-sphinx")
    output = rig.BUILD / "docs"
    rig.run(sys.executable, "-m", "sphinx", "-q", "-E", "-W", "--keep-going",
            rig.ROOT / "Documentation", output)
    rig.say(f"The manual starts at {output}/index.html")


if __name__ == "__main__":
    rig.main(build)
