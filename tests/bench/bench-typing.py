"""Kills the real window in the midst of steady typing, and times how much of it is lost.

Usage: bench-typing.py OFFCUT
"""

import json
import random
import statistics
import sys
import time
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "gui"))
import desktop  # noqa: E402
from database import saved_names  # noqa: E402
from harness import Program  # noqa: E402

KILLS = 10
SECONDS_A_KEY = 0.1
JOBS = {
    "An everyday job": [(120, 170), (210, 297)],
    "5,000 pieces, with the solver running": [(11, 12.1), (10.3, 13), (9, 15.7)],
}


def seconds_lost(offcut, sizes, keys):
    """From the first key that was not saved to the kill."""
    path = desktop.new_folder() / "job.offcut"
    job = {"name": "x", "unit": "mm", "stock": [{"width": 700, "height": 1000}],
           "pieces": [{"width": w, "height": h} for w, h in sizes]}
    path.write_text(json.dumps(job))
    program = Program(path, path=offcut)
    program.expect("Job name", "x")
    program.see("% used.")
    entry = program.find("Job name", "text").queryEditableText()
    typed_at = []
    for count in range(keys):
        program.key("ctrl+Return")
        typed_at.append(time.monotonic())
        entry.setTextContents("x" * (count + 2))
        time.sleep(SECONDS_A_KEY)
    killed_at = time.monotonic()
    program.kill()
    kept = max(name.count("x") for name in saved_names(program) if set(name) == {"x"}) - 1
    return killed_at - typed_at[kept] if kept < keys else 0


def main(offcut):
    warnings.filterwarnings("ignore", category=DeprecationWarning)
    chance = random.Random(1)
    for name, sizes in JOBS.items():
        lost = [seconds_lost(offcut, sizes, chance.randrange(20, 40)) for _ in range(KILLS)]
        print(f"{name}: {statistics.median(lost):.2f} s of typing lost, at worst {max(lost):.2f} s")


main(*sys.argv[1:])
