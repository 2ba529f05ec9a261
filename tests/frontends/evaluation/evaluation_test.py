"""`replay` and `profile` from the command line, and the profile's page in headless Chromium."""

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[3]
sys.path.append(str(ROOT / "tests" / "support"))
from browser import CHROMIUM, visit  # noqa: E402

THESIS = {
    "A": [120, 33, 44, 55, 11, 22],
    "B": [10, 7, 45, 55, 30, 50],
    "C": [25, 15, 39, 45, 16, 27],
}
HOSTILE = "</script><img src=x>&"
TIMED = f"""file,solver,seconds,propagator,useful_seconds,useless_seconds,explaining_seconds
a,plain,4,,0,0,0
a,{HOSTILE},10,energy,1,7,0
b,plain,5,,0,0,0
b,{HOSTILE},9,energy,6,1,1
"""
# Takes the steps one after another, and notes the table after each.
VISITOR = """
const shown = STEPS.map(([label, value]) => {
  const own = (node) => node.firstChild.textContent.trim() === label;
  const input = [...document.querySelectorAll("label")].find(own).querySelector("input");
  input.value = value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
  return {
    table: [...document.querySelectorAll("#rows tr")].map((row) =>
      [...row.cells].slice(2).map((c) => c.textContent)),
    curves: document.querySelectorAll("#ratios .curve, #solved .curve").length,
    injected: document.querySelectorAll("img").length,
  };
});
"""


class Evaluation(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "timed.csv").write_text(TIMED)
        (self.folder / "golomb.xml").symlink_to(ROOT / "instances" / "golomb.xml")

    def run_lazuli(self, line, code=0):
        command = [os.environ["LAZULI"], *line.split()]
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(run.returncode, code, run.stderr)
        return run.stderr if code else run.stdout

    def table(self, line):
        return [row.split()[-6:] for row in self.run_lazuli(f"profile {line}").splitlines()[2:]]

    def nodes(self, line):
        self.run_lazuli(f"replay golomb.xml --set all-different=value --csv out.csv {line}")
        rows = list(csv.DictReader((self.folder / "out.csv").read_text().splitlines()))
        self.assertTrue(any(0 < int(row["useful_calls"]) < int(row["calls"]) for row in rows))
        return {row["solver"]: int(row["nodes"]) for row in rows}

    def test_a_recording_is_kept_and_replayed(self):
        first = self.nodes("--nodes 2000 --record tree.gz --against strong:all-different=domain")
        self.assertLess(first["strong"], first["baseline"])
        self.assertEqual(
            self.nodes("--recording tree.gz --against strong:all-different=domain"), first
        )
        self.assertEqual([row[0] for row in self.table("out.csv --metric nodes")], ["0", "1"])

    def test_version_1_opens_and_any_cut_is_an_error(self):
        text = "lazuli-recording 1\nv q[0]\nb 0 0\nf\nb 0 1\ns 0\nu\nend\n"
        (self.folder / "queens.xml").symlink_to(ROOT / "instances" / "queens.xml")
        (self.folder / "tree").write_text(text)
        self.assertRegex(
            self.run_lazuli("replay queens.xml --recording tree"), r"baseline +4 +0 +0 +2 "
        )
        self.assertIn(
            "no variable 'q[0]'", self.run_lazuli("replay golomb.xml --recording tree", 1)
        )
        for length in range(len(text) - 1):
            (self.folder / "tree").write_text(text[:length])
            self.assertRegex(
                self.run_lazuli("replay queens.xml --recording tree", 1), "^tree.*expected"
            )

    def test_the_profile_of_the_thesis(self):
        rows = [f"{i};{name};{time},0" for name in THESIS for i, time in enumerate(THESIS[name])]
        (self.folder / "t.csv").write_bytes(
            "\r\n".join(["File;Solver;Seconds", *rows]).encode("utf-16")
        )
        within = [[int(row[i]) for i in (0, 1, 3)] for row in self.table("t.csv")]
        self.assertEqual(within, [[2, 4, 4], [2, 4, 6], [2, 3, 6]])
        self.assertEqual(
            self.table("t.csv --baseline A --min-baseline 40 --limit 50")[2][::5], ["3", "3"]
        )

    def test_what_ifs_and_charts(self):
        def wins(flags):
            return int(self.table(f"timed.csv --baseline plain {flags}")[1][0])

        changes = ["energy=2", "energy:useless=10", "energy=4", "energy=inf"]
        self.assertEqual([wins(f"--what-if {change}") for change in changes], [1, 1, 2, 2])
        self.assertEqual(wins("--svg a.svg --solved-svg b.svg"), 0)
        for name in ("a.svg", "b.svg"):
            self.assertIn(HOSTILE, list(ElementTree.parse(self.folder / name).getroot().itertext()))

    def test_bad_tables(self):
        for text, message in {
            "file,solver,seconds\na,b,fast\n": "t.csv:2: found 'fast' for seconds",
            "file,solver,seconds\na,b\n": "t.csv:2: found 2 cells",
            "sep=;\nfile;solver;seconds;verdict\na;b;1;done\n": "t.csv:3: found the verdict 'done'",
            "file,solver\na,b\n": "t.csv:1: found no column 'seconds'",
            "file,solver,seconds\na,b,1\na,b,2\n": "t.csv:3: found a second run",
        }.items():
            (self.folder / "t.csv").write_text(text)
            self.assertIn(message, self.run_lazuli("profile t.csv", 1))
        self.assertIn(
            "'none' for --what-if", self.run_lazuli("profile timed.csv --what-if none=2", 1)
        )

    @unittest.skipUnless(CHROMIUM, "Chromium is not installed")
    def test_the_sliders_agree_with_the_command_line(self):
        steps = {
            "": ["energy", 0],
            "--what-if energy=2": ["energy", 50],
            "--what-if energy:useless=inf": ["energy, useless calls", 100],
            "--what-if plain=4": ["plain", 75],
            "--limit 3": ["Unsolved beyond", 3],
            "--match b": ["File names with", "b"],
        }
        self.run_lazuli("profile timed.csv --baseline plain --html page.html")
        page = (self.folder / "page.html").read_text()
        self.assertIsNone(re.search(r"https?:|src=\"|@import|url\(", page))
        shown = visit(page, VISITOR.replace("STEPS", json.dumps(list(steps.values()))))
        for count, step in enumerate(shown, 1):
            table = self.table("timed.csv --baseline plain " + " ".join(list(steps)[:count]))
            self.assertEqual(step, {"table": table, "curves": 4, "injected": 0})
        self.assertEqual(len(shown), len(steps))


if __name__ == "__main__":
    unittest.main()
