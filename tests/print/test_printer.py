"""What reaches a real print server, and on what paper."""

import re
import subprocess
import unittest

import desktop
from harness import CliTest
from printer import QUEUE, Printer, read_pages

A4, LETTER, LEGAL = (595, 842), (612, 792), (612, 1008)


def paper_of(pdf):
    facts = subprocess.run(["pdfinfo", pdf], check=True, capture_output=True).stdout.decode()
    sides = re.search(r"([\d.]+) x ([\d.]+) pts", facts).groups()
    return tuple(round(float(side)) for side in sides)


class Printing(CliTest):
    def setUp(self):
        super().setUp()
        self.solve("--name", "Größe\a" * 80, "--unit", "cm", "--sheet", "21x29.7", "--items",
                   "Slip=21x9.9", "-o", "plan.offcut")

    def printed_paper(self, printer):
        self.cli("print", "plan.offcut", env=printer.env)
        pdf = printer.wait_for_pdf()
        paper = paper_of(pdf)
        # A page that was drawn for other paper and then cropped would have lost its footer.
        self.assertIn("Page 1 of 1", printer.take_pages()[0])
        return paper

    def test_the_printers_own_paper_and_state(self):
        printer = Printer()
        for name, size in (("Letter", LETTER), ("A4", A4)):
            printer._administer("-p", QUEUE, "-o", f"PageSize={name}")
            self.assertEqual(self.printed_paper(printer), size)

        (self.folder / ".cups").mkdir()
        for saved in (self.folder / ".cups/lpoptions", printer.folder / "lpoptions"):
            saved.write_text(f"Dest {QUEUE} PageSize=Legal\n")
        self.assertEqual(self.printed_paper(printer), LEGAL)

        printer._administer("-p", QUEUE, "-o", "printer-state=5")
        done = self.cli("print", "plan.offcut", env=printer.env)
        self.assertIn("paused", done.stdout + done.stderr)

        printer._administer("-p", QUEUE, "-o", "printer-is-accepting-jobs=false")
        done = self.cli("print", "plan.offcut", env=printer.env, status=3)
        self.assertIn("did not take the job", done.stderr)

    def test_a_queue_that_is_not_the_default_is_left_alone(self):
        printer = Printer(default=False)
        done = self.cli("print", "plan.offcut", env=printer.env, status=3)
        self.assertIn("no default printer", done.stderr)
        self.assertEqual(list((printer.folder / "spool").glob("c*")), [])

    def test_the_locale_sets_paper_and_decimal_mark(self):
        for locale, paper, gauge in (("de_DE", A4, "19,800"), ("en_US", LETTER, "19.800")):
            self.cli("plot", "plan.offcut", env=desktop.locale_env(locale))
            self.assertEqual(paper_of(self.folder / "plan.pdf"), paper)
            page = read_pages(self.folder / "plan.pdf")[0]
            self.assertIn(gauge, page)
            self.assertIn(f"21 × 29{gauge[2]}7 cm", page)


if __name__ == "__main__":
    unittest.main()
