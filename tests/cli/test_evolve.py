"""offcut-cli evolve, and the rules that it writes."""

import os
import pty
import signal
import subprocess
import unittest

from harness import CARDS, CLI, CliTest, counts

SMALL = ("--population", 60, "--generations", 4)


def job(width, **cutting):
    return {"format": "offcut-job", "version": 1, "unit": "mm", "goal": "sheet",
            "stock": [{"width": width, "height": 200}], "cutting": cutting,
            "pieces": [{"width": 50, "height": 70, "min": 1}, {"width": 85, "height": 55}]}


class Evolve(CliTest):
    def job_files(self, count):
        return [self.write(f"{n}.json", job(200 + 30 * n)) for n in range(count)]

    def test_output_is_a_rule_and_repeats(self):
        staged = self.write("staged.json", job(300, stages=2))
        arguments = ("evolve", *self.job_files(4), staged, "--seed", 3, *SMALL)
        done = self.cli(*arguments, "--threads", 1)
        self.assertIn("staged.json is left out", done.stderr)
        for words in ("Jobs bred on: 3.", "1 job held back", "this rule", "shipped rule", "CONS"):
            self.assertIn(words, done.stdout)
        plan = self.solve(*CARDS, "--engine", "rule", "--rule", self.write("a.rule", done.stdout))
        self.assertGreaterEqual(counts(plan)[0], 3)

        report = self.cli(*arguments, "--threads", 2, "-o", "b.rule").stdout
        self.assertEqual(report + self.read("b.rule"), done.stdout)

    def test_saved_jobs(self):
        self.refused(("evolve", "--saved"), "at least 4 jobs")
        self.cli("jobs", "import", *self.job_files(5))
        self.assertIn("Jobs bred on: 4.", self.cli("evolve", "--saved", *SMALL).stdout)

    def test_bad_input(self):
        self.refused(("evolve", *self.job_files(3)), "found: 3")
        self.refused(("evolve", "--generate", 4, "missing.json"), "missing.json")
        self.refused(("evolve", "--generate", 4, "--population", 0), "--population")

    def test_rule_is_printed_when_it_cannot_be_written(self):
        done = self.cli("evolve", *self.job_files(4), *SMALL, "-o", "no/such.rule", status=3)
        self.assertIn("no/such.rule", done.stderr)
        self.solve(*CARDS, "--engine", "rule", "--rule", self.write("a.rule", done.stdout))

    def test_terminal_shows_progress_and_ctrl_c_keeps_the_best(self):
        reader, writer = pty.openpty()
        self.addCleanup(os.close, reader)
        command = [CLI, "evolve", *self.job_files(4), "--population", "60", "--generations",
                   "1000000", "-o", "a.rule"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=writer, cwd=self.folder,
                              env={**self.env, "TERM": "xterm"}) as breeding:
            os.close(writer)
            seen = b""
            while b"Generation" not in seen:
                seen += os.read(reader, 4096)
            breeding.send_signal(signal.SIGINT)
            self.assertIn(b"held back", breeding.stdout.read())
        self.assertEqual(breeding.returncode, 0)
        self.solve(*CARDS, "--engine", "rule", "--rule", "a.rule")


if __name__ == "__main__":
    unittest.main()
