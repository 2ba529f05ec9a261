"""Runs lazuli-mpi with several ranks on this machine, over shared memory."""

import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
LAZULI = os.environ.get("LAZULI", str(ROOT / "build" / "lazuli"))
MPIRUN = "mpirun --quiet --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader"


def command(ranks, *arguments):
    return [*MPIRUN.split(), "-n", str(ranks), f"{LAZULI}-mpi", "solve", *map(str, arguments)]


def run(arguments, **more):
    return subprocess.run(
        arguments, capture_output=True, text=True, check=False, timeout=100, **more
    )


def lines(text, prefix):
    return [line for line in text.splitlines() if line.startswith(prefix)]


class Ranks(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def ruler(self, marks):
        file = self.folder / "ruler.xml"
        generator = [sys.executable, ROOT / "instances" / "golomb.py", "--marks", str(marks)]
        file.write_text(run(generator).stdout, encoding="utf-8")
        return file

    def test_only_the_first_rank_reads_and_prints(self):
        ran = run(command(3, "-", "--stats"), input=self.ruler(9).read_text(encoding="utf-8"))
        self.assertEqual(lines(ran.stdout, "s "), ["s OPTIMUM FOUND"])
        self.assertEqual(lines(ran.stdout, "o ")[-1], "o 44")
        self.assertGreater(int(lines(ran.stdout, "c received_bytes")[0].split()[-1]), 0)
        self.assertEqual(ran.returncode, 30)

    def test_cubes_pass_through_the_tree(self):
        switches = ["--set=cubes=5", "--set=search-share=1", "--set=lp-share=0"]
        ran = run(command(4, self.ruler(8), *switches))
        self.assertEqual((lines(ran.stdout, "o ")[-1], ran.returncode), ("o 34", 30))

    def test_counts_are_exact(self):
        file = self.folder / "free.cnf"
        file.write_text("p cnf 18 2\n1 2 0\n-3 4 5 0\n", encoding="utf-8")
        ran = run(command(4, file, "--count"))
        expected = [f"d FOUND SOLUTIONS {2**18 * 21 // 32}", "d COMPLETE EXPLORATION"]
        self.assertEqual(lines(ran.stdout, "d "), expected)

    def test_bad_input_and_limits_end_all_ranks(self):
        missing = run(command(3, self.folder / "missing.xml"))
        self.assertEqual((missing.returncode, missing.stderr.count("missing.xml")), (1, 1))
        limited = run(command(3, self.ruler(16), "--time-limit", 0.5))
        self.assertEqual(lines(limited.stdout, "c stopped"), ["c stopped by time-limit"])
        self.assertIn(limited.returncode, (0, 10))

    def test_a_killed_rank_leaves_a_solution_and_no_claim(self):
        file, best = self.ruler(16), self.folder / "best"
        arguments = command(3, file, "--output", best, "--time-limit", 60)
        with subprocess.Popen(
            arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
        ) as job:
            while not best.exists() and job.poll() is None:
                time.sleep(0.01)
            ranks = Path(f"/proc/{job.pid}/task/{job.pid}/children").read_text(encoding="utf-8")
            os.kill(int(ranks.split()[-1]), signal.SIGKILL)
            output = job.communicate(timeout=100)[0]
        self.assertNotIn("OPTIMUM", output + best.read_text(encoding="utf-8"))
        self.assertEqual(run([LAZULI, "check", file, best]).returncode, 0)


if __name__ == "__main__":
    unittest.main()
