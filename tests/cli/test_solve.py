"""offcut-cli solve: jobs from flags and files, what it prints, and how it ends."""

import json
import os
import pty
import random
import signal
import subprocess
import unittest

from harness import CARDS, CLI, WORK, CliTest, counts

JOB = {"format": "offcut-job", "version": 1, "unit": "in", "goal": "sheet",
       "stock": [{"width": 23, "height": 35}], "pieces": [{"width": 9, "height": 12}]}


def endless_job():
    """One that no search proves while a test runs."""
    draw = random.Random(1)
    pieces = [{"width": draw.randint(150, 600), "height": draw.randint(150, 600), "max": 1}
              for _ in range(150)]
    return {**JOB, "unit": "mm", "stock": [{"width": 2999, "height": 2909}], "pieces": pieces}


class Solving(CliTest):
    def test_main_job(self):
        plan = self.solve(*CARDS)
        self.assertEqual((plan["status"], plan["objective"], plan["bound"]), ("optimal", 794, 794))
        self.assertGreaterEqual(counts(plan)[0], 3)

    def test_summary_gives_each_placement(self):
        text = self.cli("solve", "--sheet", "7x10.5", "--unit", "in", "--items", "Card=5.25x7",
                        *WORK).stdout
        self.assertRegex(text, r"A .Card. +turned 90° +\(0, 0\) +\(7, 5 1/4\)")
        self.assertRegex(text, r"A .Card. +turned 90° +\(0, 5 1/4\) +\(7, 10 1/2\)")
        self.assertIn("No layout wastes less", text)

    def test_file_standard_input_and_flags_agree(self):
        from_flags = self.solve("--sheet", "23x35in", "--items", "9x12")
        self.assertEqual(counts(from_flags), [5])
        for plan in (self.solve(self.write("job.json", JOB)),
                     self.solve("-", stdin=json.dumps(JOB))):
            self.assertEqual(plan["layouts"], from_flags["layouts"])

    def test_goes_on_from_a_plan(self):
        self.write("job.json", endless_job())
        first = self.solve("job.json", "-o", "plan.offcut")
        self.assertEqual(json.loads(self.read("plan.offcut")), first)
        second = json.loads(self.cli("solve", "plan.offcut", "--json", "--work", 1).stdout)
        self.assertGreaterEqual(second["objective"], first["objective"])

    def test_order(self):
        order = ("--goal", "order", "--unit", "in", "--sheet", "10x10@3", "--sheet", "10x20:40@4",
                 "--items", "5x5:1000", "--spoilage", "40+2%")
        plan = self.solve(*order)
        self.assertEqual(plan["objective"], 40 * 4 + 170 * 3)
        self.assertIn("170 sheets", self.cli("solve", *order, *WORK).stdout)

    def test_roll(self):
        plan = self.solve("--goal", "roll", "--sheet", "100cm", "--items", "50x30:4")
        self.assertEqual((plan["job"]["unit"], plan["objective"]), ("cm", 60))

    def test_defects_move_the_layout(self):
        plan = self.solve("--sheet", "10x5", "--items", "5x5", "--defects", "1,1,1x1")
        self.assertEqual(counts(plan), [1])
        self.assertGreaterEqual(plan["layouts"][0]["placements"][0]["x"], 2)

    def test_every_engine(self):
        for engine in ("auto", "place", "dp", "search", "rule"):
            with self.subTest(engine):
                plan = self.solve("--sheet", "10x10", "--items", "5x2", "--engine", engine)
                self.assertEqual(counts(plan), [10])

    def test_rule_file(self):
        for rule in ("cons", os.path.join(os.environ["OFFCUT_SOURCE"], "data/rules/cons.rule")):
            plan = self.solve(*CARDS, "--engine", "rule", "--rule", rule)
            self.assertGreaterEqual(counts(plan)[0], 3)
        self.refused(("solve", *CARDS, "--rule", self.write("bad.rule", "\n\nnonsense")),
                     "bad.rule:3", "nonsense")

    def test_impossible_job_exits_1_with_its_plan(self):
        job = ("--sheet", "23x35", "--unit", "in", "--items", "Poster=24x36:1")
        self.assertEqual(self.solve(*job, status=1)["status"], "infeasible")
        self.assertIn("Poster", self.cli("solve", *job, "--plot", "a.pdf", status=1).stdout)
        self.assertFalse((self.folder / "a.pdf").exists())

    def test_dry_run_solves_nothing(self):
        text = self.cli("solve", *CARDS, "--dry-run", "--memory", "256M", "-o", "plan.json").stdout
        self.assertRegex(text, r"Memory budget +256.0.MiB")
        self.assertRegex(text, r"Estimated memory +\d")
        self.assertFalse((self.folder / "plan.json").exists())

    def test_threads_follow_the_environment(self):
        for flags, threads in (((), 3), (("--threads", 2), 2)):
            done = self.cli("solve", *CARDS, "--dry-run", *flags, env={"OMP_NUM_THREADS": "3"})
            self.assertRegex(done.stdout, rf"Threads +{threads}\n")

    def test_profile_leaves_the_json_alone(self):
        done = self.cli("solve", *CARDS, "--json", "--profile", *WORK)
        self.assertEqual(json.loads(done.stdout)["format"], "offcut-plan")
        self.assertRegex(done.stderr, r"Whole process +\d")

    def test_time_limit_ends_a_search(self):
        done = self.cli("solve", self.write("job.json", endless_job()), "--json", "-t", "0,2")
        self.assertEqual(json.loads(done.stdout)["status"], "feasible")
        self.assertEqual(done.stderr, "")

    def test_terminal_shows_progress_and_ctrl_c_keeps_the_best(self):
        reader, writer = pty.openpty()
        self.addCleanup(os.close, reader)
        with subprocess.Popen([CLI, "solve", self.write("job.json", endless_job()), "--json",
                               "--time-limit", "1000"], stdout=subprocess.PIPE, stderr=writer,
                              cwd=self.folder, env={**self.env, "TERM": "xterm"}) as solving:
            os.close(writer)
            seen = b""
            while b"% used" not in seen:
                seen += os.read(reader, 4096)
            solving.send_signal(signal.SIGINT)
            self.assertEqual(json.load(solving.stdout)["status"], "feasible")
        self.assertEqual(solving.returncode, 0)

    def test_benchmark(self):
        text = self.cli("benchmark", "--work", "20000000", "--threads", 1).stdout
        self.assertEqual(text.count("proved best") + text.count("of the best"), 8, text)


class Flags(CliTest):
    def test_every_part_of_a_job(self):
        job = self.job("--name", "Spring", "--sheet", "SRA2", "--items", "a=b=A5:2:4", "DL::9",
                       "--trim", "1,2,3,4", "--gutter", "1,5", "--bleed", "1/8in", "--stages", 3,
                       "--grain", "height", "--piece-grain", "width", "--simplicity", "2%",
                       "--defects", "9,9,2x3", "1,5;2;3;4")
        self.assertEqual((job["name"], job["unit"]), ("Spring", "mm"))
        stock, (first, second) = job["stock"][0], job["pieces"]
        self.assertEqual(stock["trim"], {"left": 1, "right": 2, "top": 3, "bottom": 4})
        self.assertEqual([list(flaw.values()) for flaw in stock["defects"]],
                         [[9, 9, 2, 3], [1.5, 2, 3, 4]])
        self.assertEqual([first[key] for key in ("name", "width", "min", "max", "bleed", "grain")],
                         ["a=b", 148, 2, 4, 3.175, "width"])
        self.assertEqual((second.get("min", 0), second["max"], stock["grain"]), (0, 9, "height"))
        self.assertEqual([job["cutting"][key] for key in ("gutter", "stages", "simplicity")],
                         [1.5, 3, 2])

    def test_flags_change_a_file(self):
        job = self.job("--items", "100x200", self.write("job.json", JOB), "--unit", "mm")
        self.assertEqual([job["stock"][0]["width"], job["pieces"][0]["width"]], [584.2, 100])
        self.assertEqual(counts(self.solve("job.json", "--no-rotate")), [4])

    def test_lists(self):
        job = self.job("--sheet", "SRA2",
                       "--pieces", self.write("list.csv", "Menge;Breite;Höhe\n2;10,5;20\n"),
                       "--defects", self.write("flaws.csv", "x,y,width,height\n1,2,3,4\n"))
        self.assertEqual([job["pieces"][0][key] for key in ("width", "height", "min")],
                         [10.5, 20, 2])
        self.assertEqual(job["stock"][0]["defects"], [{"x": 1, "y": 2, "width": 3, "height": 4}])

    def test_bad_flags_name_place_and_cause(self):
        for flags, *words in (
                (("--items", "0x7"), "width", "zero"),
                (("--items", "5x7", "-5x7"), "--items -5x7", "negative"),
                (("--items", "5x7:4:2"), "min"),
                (("--items", "5x7:many"), "--items 5x7:many"),
                (("--defects", "1,2"), "--defects 1,2", "9,9,2x2"),
                (("--defects", "missing.csv"), "missing.csv"),
                (("--trim", "1,2,3"), "--trim", "four"),
                (("--unit", "ell"), "--unit ell", "mm"),
                (("--goal", "win"), "--goal win", "order"),
                (("--time-limit", "nan"), "--time-limit"),
                (("--threads", "0"), "--threads 0"),
                (("--memory", "1k"), "--memory 1k"),
                (("--engine", "best"), "--engine best", "place"),
                (("--plot", "a.gif"), "--plot a.gif", ".pdf"),
                (("--export", "a.doc"), "--export a.doc", ".dxf"),
                (("--paper", "1x1"), "--paper 1x1"),
                (("--colour",), "--colour")):
            with self.subTest(flags):
                self.refused(("solve", *CARDS, *flags), *words)

    def test_bad_files_name_place_and_cause(self):
        for change, *words in (({"version": 2}, "version", "newer"), ({"colour": 1}, "colour"),
                               ({"pieces": [{"width": -1, "height": 1}]}, "pieces[0].width")):
            with self.subTest(change):
                self.refused(("solve", self.write("job.json", {**JOB, **change})), *words)
        self.refused(("solve", "missing.json"), "missing.json")
        self.refused(("solve",), "--sheet")
        self.refused(("melt",), "melt")

    def test_a_file_that_cannot_be_written_loses_no_plan(self):
        self.assertEqual(self.solve(*CARDS, "-o", "nowhere/plan.json", status=3)["objective"], 794)

    def test_trapezoid_in_rounded_thirds(self):
        for top, inset in (6.6666664, 3.3333333), (6.6666668, 3.3333334), (6.66666, 3.33333):
            job = {"unit": "in", "goal": "roll", "stock": [{"width": 20}],
                   "pieces": [{"shape": "trapezoid", "width": 10, "height": 6, "top": top,
                               "inset": inset, "min": 2}]}
            plan = self.solve(self.write("job.offcut", job), "--export", "job.cuts.csv")
            self.assertEqual(plan["objective"], 6)
            self.assertIn("marked", self.read("job.cuts.csv"))


if __name__ == "__main__":
    unittest.main()
