"""Runs the real offcut-cli in a folder of its own."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

CLI = os.environ["OFFCUT_CLI"]

# Enough for the small jobs here, and the same on any machine.
WORK = ("--work", "100000000", "--threads", "1")
CARDS = ("--sheet", "23x35", "--unit", "in", "--items", "Card=5x7:3", "Menu=8 1/2 x 11")


class CliTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="offcut-cli-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.env = {**os.environ, "HOME": folder.name, "XDG_DATA_HOME": f"{folder.name}/data",
                    "CUPS_SERVER": f"{folder.name}/no-printer"}

    def cli(self, *arguments, status=0, stdin=None, env=None):
        done = subprocess.run([CLI, *map(str, arguments)], cwd=self.folder, input=stdin or "",
                              env={**self.env, **(env or {})}, capture_output=True,
                              encoding="utf-8")
        self.assertEqual(done.returncode, status, done.stderr + done.stdout[:2000])
        self.assertNotIn("CRITICAL", done.stderr)
        return done

    def solve(self, *arguments, **options):
        return json.loads(self.cli("solve", *arguments, "--json", *WORK, **options).stdout)

    def job(self, *arguments):
        """The job that the arguments amount to."""
        return json.loads(self.cli("solve", *arguments, "--dry-run", "--json").stdout)

    def refused(self, arguments, *words):
        done = self.cli(*arguments, status=2)
        self.assertEqual(done.stdout, "")
        for word in words:
            self.assertIn(word, done.stderr)

    def write(self, name, content):
        text = content if isinstance(content, str) else json.dumps(content)
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")


def counts(plan):
    got = [0] * len(plan["job"]["pieces"])
    for layout in plan["layouts"]:
        for placement in layout["placements"]:
            got[placement["piece"]] += layout["repeat"]
    return got
