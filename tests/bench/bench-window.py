"""Times the window's start against an empty window's, and the pauses of its main loop.

Usage: bench-window.py EMPTY PROBE [start|pauses] [RENDERER...]

Processor time stands beside the clock's, because a busy machine disturbs it less.
"""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "gui"))
import desktop  # noqa: E402

ROUNDS = 9


def run(command, renderer, home):
    env = {**os.environ, "GSK_RENDERER": renderer, "HOME": str(home),
           "GSETTINGS_BACKEND": "keyfile"}
    if renderer == "default":
        del env["GSK_RENDERER"]
    return subprocess.run(command, env=env, check=True, stdout=subprocess.PIPE, text=True,
                          timeout=desktop.PATIENCE * 3).stdout


def time_start(program, renderer, home):
    started = time.monotonic()
    drawn, processor = map(int, run([program], renderer, home).split())
    return 1000 * (drawn / 1e6 - started), processor / 1000


def compare_starts(empty, probe, renderer):
    home = desktop.new_folder()
    rounds = [time_start(empty, renderer, home) + time_start(probe, renderer, home)
              for _ in range(ROUNDS + 1)][1:]
    empty_wall, empty_processor, wall, processor = map(statistics.median, zip(*rounds))
    print(f"{renderer}: first layout drawn after {wall:.0f} ms, an empty window after "
          f"{empty_wall:.0f} ms: {wall / empty_wall:.2f} times (processor: {processor:.0f} ms and "
          f"{empty_processor:.0f} ms, {processor / empty_processor:.2f} times)")


def list_pauses(probe, renderer):
    for line in run([probe, "pauses"], renderer, desktop.new_folder()).splitlines():
        part, pieces, wall, processor = line.split("\t")
        print(f"{renderer}: {part}, {pieces} pieces: longest pause {int(wall) / 1000:.1f} ms "
              f"(processor: {int(processor) / 1000:.1f} ms)")


def main(empty, probe, part=None, *renderers):
    for renderer in renderers or ("default", "gl", "cairo"):
        if part != "pauses":
            compare_starts(empty, probe, renderer)
        if part != "start":
            list_pauses(probe, renderer)


main(*sys.argv[1:])
