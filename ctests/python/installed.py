"""Running things in the virtual environment that has texshim."""

import os
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(os.environ["CHECKOUT"])
BIN = Path(sys.executable).parent
NO_SYSTEM_GL = [CHECKOUT / "ctests/dropin/without-driver", "/nonexistent"]


def run(*command, check=True, **options):
    done = subprocess.run(
        command, check=False, capture_output=True, text=True, timeout=300, stdin=subprocess.DEVNULL, **options
    )
    assert not check or done.returncode == 0, done.stdout + done.stderr
    return done
