#!/usr/bin/python3
"""Mean errors of CONS and the shipped rule in one pass, and what the rule adds to the engine.

A set has one JSON object a line, with a "job" and its "best" known value. Without one, random jobs
are made, and a long run of the default engine stands in for the best.
"""

import argparse
import json
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

REFERENCE_WORK = 1_000_000_000
SHORT_WORKS = (2_000_000, 10_000_000, 100_000_000)


def solve(cli, job, *flags):
    done = subprocess.run([cli, "solve", "-", "--json", "--threads", "1", *map(str, flags)],
                          input=json.dumps(job), capture_output=True, encoding="utf-8")
    if done.returncode > 1:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout)


def random_cases(cli, count):
    draw = random.Random(1)
    for _ in range(count):
        width, height = draw.randint(300, 1000), draw.randint(300, 1000)
        pieces = [{"width": draw.randint(width // 20, width * 2 // 5),
                   "height": draw.randint(height // 20, height * 2 // 5),
                   "max": draw.randint(1, 5), "rotate": False}
                  for _ in range(draw.randint(20, 60))]
        job = {"format": "offcut-job", "version": 1, "unit": "mm", "goal": "sheet",
               "stock": [{"width": width, "height": height}], "pieces": pieces}
        yield {"job": job, "best": solve(cli, job, "--work", REFERENCE_WORK)["objective"]}


def measure(cli, cases, *flags):
    """The mean error in per cent, and the solver's seconds in all."""
    plans = [solve(cli, case["job"], *flags) for case in cases]
    errors = [1 - plan["objective"] / case["best"] if plan["layouts"] else 1
              for plan, case in zip(plans, cases)]
    return 100 * statistics.mean(errors), sum(plan["seconds"] for plan in plans)


def report(cli, cases, idle_rule):
    for rule in ("cons", "bred"):
        began = time.monotonic()
        error, seconds = measure(cli, cases, "--engine", "rule", "--rule", rule)
        print(f"  {rule}, one pass: {error:.2f} %, {seconds:.3f} s for the group "
              f"({time.monotonic() - began:.2f} s with a process for each job)")
    for work in SHORT_WORKS:
        without, with_rule = (measure(cli, cases, "--work", work, "--rule", rule)[0]
                              for rule in (idle_rule, "bred"))
        print(f"  default engine, {work / 1e6:.0f} ms of work: {without:.2f} % without the rule, "
              f"{with_rule:.2f} % with it")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cli", help="path of offcut-cli")
    parser.add_argument("set", nargs="?", type=Path)
    parser.add_argument("--groups", nargs="+", type=int, metavar="N",
                        help="report the set in groups of so many lines")
    arguments = parser.parse_args()
    if arguments.set:
        cases = [json.loads(line) for line in arguments.set.read_text("utf-8").splitlines()]
    else:
        cases = list(random_cases(arguments.cli, 20))

    with tempfile.NamedTemporaryFile("w", suffix=".rule") as idle_rule:
        print("cut", file=idle_rule, flush=True)
        first = 0
        for size in arguments.groups or [len(cases)]:
            print(f"Jobs {first + 1} to {first + size}")
            report(arguments.cli, [case for case in cases[first:first + size] if case["best"]],
                   idle_rule.name)
            first += size


if __name__ == "__main__":
    main()
