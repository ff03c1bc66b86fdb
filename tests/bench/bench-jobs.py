"""Times the window's start and the search of its job list, with 10 and with 10,000 saved jobs.

Usage: bench-jobs.py JOBS_PROBE WINDOW_PROBE
"""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "gui"))
import desktop  # noqa: E402

COUNTS = (10, 10000)
ROUNDS = 9


def numbers_from(command, home):
    done = subprocess.run(command, env={**os.environ, "HOME": str(home)}, check=True,
                          stdout=subprocess.PIPE, text=True)
    return [int(word) / 1000 for word in done.stdout.split()]


def time_start(window_probe, home):
    started = 1000 * time.monotonic()
    drawn, processor = numbers_from([window_probe], home)
    return drawn - started, processor


def main(jobs_probe, window_probe):
    homes = [desktop.new_folder() for _ in COUNTS]
    for count, home in zip(COUNTS, homes):
        numbers_from([jobs_probe, str(count)], home)
    # In turns, so that both meet the same machine; the first round warms the caches.
    rounds = [[time_start(window_probe, home) for home in homes] for _ in range(ROUNDS + 1)][1:]
    for count, home, starts in zip(COUNTS, homes, zip(*rounds)):
        wall, processor = map(statistics.median, zip(*starts))
        keys = numbers_from([jobs_probe], home)
        print(f"{count} jobs: first layout drawn after {wall:.0f} ms (processor: {processor:.0f} "
              f"ms); from a key to its rows {statistics.median(keys):.0f} ms, at worst "
              f"{max(keys):.0f} ms")


main(*sys.argv[1:])
