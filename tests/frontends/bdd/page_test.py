"""Clicks through the exported page in headless Chromium, and compares it with the command line.

Exits with 77, which CTest shows as skipped, where Chromium is not installed.
"""

import json
import os
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
sys.path.append(str(ROOT / "tests" / "support"))
from browser import CHROMIUM, visit  # noqa: E402

LAZULI = os.environ.get("LAZULI", str(ROOT / "build" / "lazuli"))

# Moves the slider and makes a choice for each step, and notes what the page then shows.
VISITOR = """
const shown = STEPS.map(([delta, name, value]) => {
  const slider = document.getElementById("delta");
  slider.value = delta;
  slider.dispatchEvent(new Event("input"));
  const rows = () => [...document.querySelectorAll("#rows tr")];
  const choices = (row) =>
    [...row.querySelectorAll("button:enabled, option")].filter((c) => c.value !== "" || c.id);
  const label = (choice) => choice.firstChild.textContent.split(" (")[0];
  if (name === null) document.getElementById("release").click();
  for (const row of rows().filter((r) => r.firstChild.textContent === name)) {
    const choice = choices(row).find((c) => label(c) === value);
    if (choice.id) choice.click();
    else Object.assign(choice.parentNode, { value }).dispatchEvent(new Event("change"));
  }
  return {
    count: document.getElementById("count").title,
    best: document.getElementById("best").textContent,
    domains: Object.fromEntries(
      rows().map((r) => [r.firstChild.textContent, choices(r).map(label)])),
    bars: document.querySelectorAll("#plot .bar").length,
    injected: document.querySelectorAll("img").length,
  };
});
"""


class PageTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def bdd(self, *arguments):
        command = [LAZULI, "bdd", *arguments]
        return subprocess.run(command, cwd=self.folder, check=True, capture_output=True).stdout

    def visit(self, steps):
        page = self.bdd("export", "d", "--format", "html", "-o", "-").decode()
        self.assertNotRegex(page, r"https?:|src=\"|@import|url\(")
        return visit(page, VISITOR.replace("STEPS", steps))

    def compare(self, model, largest_delta, unit):
        self.bdd("build", str(model), "--delta", f"{largest_delta}e{unit}", "-o", "d")
        draw = random.Random(1)
        steps, expected, fixings = [], [], []
        for number in range(12):
            if number % 4 == 0:
                fixings, delta, choice = [], draw.randint(0, largest_delta), [None, None]
            scope = ["d", "--json", "--delta", f"{delta}e{unit}"]
            if number % 4 != 0:
                wide = [item for item in expected[-1]["domains"].items() if len(item[1]) > 1]
                name, values = draw.choice(wide) if wide else ("", [""])
                choice = [name, draw.choice(values)]
                fixings += ["--fix", "=".join(choice)] if wide else []
            steps.append([delta, *choice])
            domains = json.loads(self.bdd("domains", *scope, *fixings))["domains"]
            cheapest = json.loads(self.bdd("list", *scope, *fixings))["list"][0]
            expected.append(
                {
                    "count": json.loads(self.bdd("count", *scope, *fixings))["solutions"],
                    "best": str(cheapest["objective"]),
                    "domains": {name: list(map(str, values)) for name, values in domains.items()},
                    "injected": 0,
                }
            )
        shown = self.visit(json.dumps(steps).replace("<", "\\u003c"))
        self.assertTrue(all(step.pop("bars") > 0 for step in shown))
        self.assertEqual(shown, expected)

    def test_decimals_and_a_maximum(self):
        self.compare(ROOT / "instances" / "projects.lp", 40, -1)

    def test_wide_variables_and_hostile_names(self):
        names = ["</script><img/src=x>", "<!--", "a&amp;'\"b", "wide"]
        columns = "".join(f" {name} cost {i % 3} row {i + 1}\n" for i, name in enumerate(names))
        bounds = "".join(f" UI b {name} {60 if name == 'wide' else 5}\n" for name in names)
        model = self.folder / "<img>.mps"
        rows = "NAME\nROWS\n N cost\n G row\n"
        model.write_text(f"{rows}COLUMNS\n{columns}RHS\n row 100\nBOUNDS\n{bounds}ENDATA\n")
        self.compare(model, 9, 0)


if __name__ == "__main__":
    if CHROMIUM is None:
        sys.exit(77)
    unittest.main()
