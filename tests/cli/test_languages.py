"""The translations are complete, and a locale changes what people read but no machine format."""

import os
import subprocess
import unittest
from pathlib import Path

from harness import WORK, CliTest

from desktop import locale_env

SOURCE = Path(os.environ["OFFCUT_SOURCE"])
JOB = ("--sheet", "29,7x21cm", "--items", "14,85x10,5")


def run(*command):
    done = subprocess.run(command, cwd=SOURCE, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


class Languages(CliTest):
    def test_every_string_is_translated(self):
        listed = run("bash", "-c", "source scripts/common.sh && files_with_text")
        self.assertEqual(listed, (SOURCE / "po/POTFILES").read_text())
        template = self.folder / "offcut.pot"
        run("xgettext", "--files-from=po/POTFILES", "--from-code=UTF-8", "--output", template,
            "-k_", "-kN_", "-kC_:1c,2", "-kNC_:1c,2", "-kg_dngettext:2,3", "-kg_dpgettext2:2c,3")
        self.assertIn('msgid "Find Better Layout"', template.read_text(encoding="utf-8"))
        for language in (SOURCE / "po/LINGUAS").read_text().split():
            run("msgfmt", "--check", "--output-file", os.devnull, f"po/{language}.po")
            run("msgcmp", "--no-fuzzy-matching", f"po/{language}.po", template)

    def test_people_get_commas_and_machines_points(self):
        german = locale_env("de_DE")
        for language, verdict in (("de", "Keine Einteilung hat weniger Verschnitt"),
                                  ("es", "Ninguna distribución desperdicia menos"),
                                  ("fr", "Aucune disposition ne perd moins")):
            text = self.cli("solve", *JOB, *WORK, env={**german, "LANGUAGE": language}).stdout
            self.assertIn(verdict, text)
            self.assertIn("14,85 × 10,5", " ".join(text.split()))

        plain, local = self.solve(*JOB, "-o", "plan.offcut"), self.solve(*JOB, env=german)
        self.assertEqual({**local, "seconds": 0}, {**plain, "seconds": 0})
        for name in ("placements", "cuts", "dxf"):
            export = ("export", "plan.offcut", "--format", name)
            self.assertEqual(self.cli(*export, env=german).stdout, self.cli(*export).stdout)

    def test_unit_and_page_size_follow_the_locale(self):
        for env, unit, width in ((locale_env("en_US"), "in", 612), ({}, "mm", 595)):
            plan = self.solve("--sheet", "23x35", "--items", "9x12", "--plot", "a.svg", env=env)
            self.assertEqual(plan["job"]["unit"], unit)
            self.assertIn(f'width="{width}', self.read("a.svg")[:400])


if __name__ == "__main__":
    unittest.main()
