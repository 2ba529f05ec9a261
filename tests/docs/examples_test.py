"""Compiles and runs the manual's examples, and compares their output with what it shows."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["LAZULI"]).parent
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LIBRARY = f"-I'{ROOT}/frontends/library/include' -L'{BUILD}' -Wl,-rpath,'{BUILD}' -llazuli"
RUNNERS = {
    "cpp": f"c++ -std=c++20 -Wall -Wextra -Werror example.cpp {LIBRARY} && ./a.out",
    "c": f"cc -std=c99 -Wall -Wextra -Werror example.c {LIBRARY} && ./a.out",
}


class Examples(unittest.TestCase):
    def check(self, script, shown, files):
        """In what is shown, a line of three dots stands for any lines."""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "instances").symlink_to(ROOT / "instances")
            Path(folder, "build").symlink_to(BUILD)
            for name, text in files.items():
                Path(folder, name).write_text(text)
            environment = os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"}
            run = subprocess.run(
                script,
                shell=True,
                cwd=folder,
                env=environment,
                capture_output=True,
                text=True,
                check=False,
            )
        pattern = ".*".join(map(re.escape, shown.split("...\n")))
        self.assertTrue(
            re.fullmatch(pattern, run.stdout, re.DOTALL), script + run.stdout + run.stderr
        )

    def test_the_queueing_program(self):
        script = RUNNERS["cpp"].replace("example.cpp", "instances/queueing.cpp")
        shown = "switch at 0 3 4: wait 0.306323, back room 0.336763\nswitch at ...\n"
        self.check(f"{script} && ./a.out 1", shown, {})

    def test_all(self):
        programs = sessions = 0
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            blocks = BLOCK.findall(page.read_text())
            for place, (language, text) in enumerate(blocks):
                if language in RUNNERS and "int main(" in text:
                    programs += 1
                    self.check(
                        RUNNERS[language], blocks[place + 1][1], {f"example.{language}": text}
                    )
                elif text.startswith("$ "):
                    sessions += 1
                    script = "".join(re.findall(r"^\$ (.*\n)", text, re.MULTILINE))
                    self.check(script, re.sub(r"^\$ .*\n", "", text, flags=re.MULTILINE), {})
        self.assertGreater(min(programs, sessions), 0)


if __name__ == "__main__":
    unittest.main()
