"""The runner as a whole, with shell commands for solvers."""

import contextlib
import csv
import io
import lzma
import signal
import tempfile
import unittest
from pathlib import Path

import corpus
from process import execute
from run import main


class RunnerTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "a.cnf.xz").write_bytes(lzma.compress(b"p cnf 2 2\n1 2 0\n-1 0\n%\n0\n"))
        (self.folder / "b.cnf").write_text("p cnf 1 2\n1 0\n-1 0\n")
        (self.folder / "answers.tsv").write_text(
            "file\tgoal\tstatus\tobjective\tseconds\na.cnf.xz\tsat\tSAT\t\t0.1\nb.cnf\tsat\tUNSAT\t\t\n"
        )

    def run_on_first(self, *arguments: str) -> tuple[int, list[str]]:
        table = self.folder / "out.csv"
        with contextlib.redirect_stdout(io.StringIO()):
            code = main(
                [str(self.folder), *arguments, "--match=^a", "--limit=600", f"--csv={table}"]
            )
        return code, [row["verdict"] for row in csv.DictReader(table.read_text().splitlines())]

    def test_a_model_is_checked(self) -> None:
        right = r"right=printf 's SATISFIABLE\nv -1 2 0\n'"
        self.assertEqual(self.run_on_first(right), (0, ["proved"]))
        for values in ("v 1 2 0", "v 1 -1 2 0", "v x", ""):
            wrong = rf"wrong=printf 's SATISFIABLE\n{values}\n'"
            self.assertEqual(self.run_on_first(right, wrong), (1, ["proved", "wrong"]))

    def test_a_crash_fails_only_a_strict_run(self) -> None:
        self.assertEqual(self.run_on_first("a=false"), (0, ["crashed"]))
        self.assertEqual(self.run_on_first("a=false", "--strict"), (1, ["crashed"]))

    def test_peers_get_a_plain_copy_and_one_core(self) -> None:
        peer = "a=sh -c 'test $(tail -n 1 {file} | wc -w)$(nproc) = 21 && echo s UNKNOWN'"
        self.assertEqual(self.run_on_first(peer), (0, ["unknown"]))

    def test_filters(self) -> None:
        first, second = instances = corpus.load(self.folder)
        self.assertEqual(corpus.select(instances, max_seconds=1), [first])
        self.assertEqual(corpus.select(instances, names={"b.cnf"}), [second])

    def test_the_limit_sends_the_stop_signal(self) -> None:
        execution = execute(["sleep", "600"], 0.01, grace=600)
        self.assertEqual((execution.timed_out, execution.exit_code), (True, -signal.SIGTERM))

    def test_a_solver_that_carries_on_is_killed(self) -> None:
        execution = execute(["sleep", "600"], 0.01, signal.SIGCONT, grace=0.01)
        self.assertEqual(execution.exit_code, -signal.SIGKILL)
