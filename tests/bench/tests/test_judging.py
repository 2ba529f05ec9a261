"""From a solver's output to a verdict."""

import unittest
from dataclasses import replace
from pathlib import Path

import report
from checks import Check
from claims import Claim, parse_claim
from corpus import Instance, parse_row
from process import Execution
from verdicts import Run, judge_together

IN_TIME = Execution("", 0, 1.0, 1.0, timed_out=False)


def known(goal: str, status: str, objective: int | None = None) -> Instance:
    return Instance(Path("a.xml"), goal, status, objective)


def verdict(instance: Instance, claim: Claim, execution: Execution = IN_TIME) -> str:
    return judge_together([Run("a", instance, execution, claim, Check(None))])[0].verdict


class ClaimTest(unittest.TestCase):
    def test_colours_are_dropped_and_the_last_solution_counts(self) -> None:
        last = "<instantiation cost='-4'> b </instantiation>"
        claim = parse_claim(
            "v <instantiation cost='9'> a </instantiation>\n\x1b[92mo -4\x1b[0m  0.03\n"
            f"\x1b[92ms OPTIMUM FOUND\x1b[0m\n\x1b[92m\nv\x1b[0m  {last}\n"
        )
        self.assertEqual(claim, Claim("OPTIMUM", -4, last))

    def test_minisat(self) -> None:
        claim = parse_claim("propagations    : 677  (65 /sec)\n\nSATISFIABLE\n", "SAT\n1 -2 0\n")
        self.assertEqual(claim, Claim("SAT", solution="1 -2 0", propagations=677))

    def test_only_a_complete_count_is_a_count(self) -> None:
        output = "s SATISFIABLE\nd FOUND SOLUTIONS 3\n"
        self.assertIsNone(parse_claim(output).solutions)
        self.assertEqual(parse_claim(output + "d COMPLETE EXPLORATION\n").solutions, 3)


class VerdictTest(unittest.TestCase):
    def test_claims_against_known_answers(self) -> None:
        counted = Instance(Path("a.xml"), "count", solutions=3)
        for instance, claim, expected in [
            (known("sat", "SAT"), Claim("SAT"), "proved"),
            (known("sat", "OPEN"), Claim("UNSAT"), "proved"),
            (known("sat", "SAT"), Claim("UNSAT"), "wrong"),
            (known("sat", "UNSAT"), Claim("SAT"), "wrong"),
            (known("min", "OPTIMUM", 5), Claim("OPTIMUM", 5), "proved"),
            (known("min", "OPTIMUM", 5), Claim("SAT", 6), "feasible"),
            (known("min", "OPTIMUM", 5), Claim("SAT", 4), "wrong"),
            (known("min", "SAT", 5), Claim("OPTIMUM", 4), "proved"),
            (known("max", "SAT", 5), Claim("OPTIMUM", 4), "wrong"),
            (known("sat", "SAT"), Claim("UNSUPPORTED"), "unsupported"),
            (known("sat", "SAT"), Claim(), "crashed"),
            (counted, Claim("SAT", solutions=3), "proved"),
            (counted, Claim("SAT", solutions=4), "wrong"),
            (counted, Claim("SAT"), "unknown"),
        ]:
            with self.subTest(instance=instance, claim=claim):
                self.assertEqual(verdict(instance, claim), expected)

    def test_a_late_answer_is_not_proved_but_can_be_wrong(self) -> None:
        late = replace(IN_TIME, timed_out=True)
        self.assertEqual(verdict(known("sat", "UNSAT"), Claim("UNSAT"), late), "unknown")
        self.assertEqual(verdict(known("sat", "SAT"), Claim("UNSAT"), late), "wrong")

    def test_a_checked_solution_refutes_another_solver(self) -> None:
        instance = known("min", "OPEN")
        runs = [
            Run("a", instance, IN_TIME, Claim("OPTIMUM", 7), Check(True)),
            Run("b", instance, IN_TIME, Claim("SAT", 6), Check(True)),
        ]
        self.assertEqual([r.verdict for r in judge_together(runs)], ["wrong", "feasible"])

    def test_the_objective_of_an_unsatisfiable_row_is_ignored(self) -> None:
        row = {"file": "a.xml", "goal": "min", "status": "UNSAT", "objective": "junk"}
        self.assertIsNone(parse_row(Path(), row).objective)


class SummaryTest(unittest.TestCase):
    def test_par2_and_rates(self) -> None:
        results = []
        for name, claim in [
            ("a", Claim("UNSAT", propagations=1_000_000)),
            ("b", Claim("UNKNOWN", propagations=4_000_000)),
        ]:
            run = Run("solver", Instance(Path(name), "sat"), IN_TIME, claim, Check(None))
            results += judge_together([run])
        cells = report.summary(results, limit=10).splitlines()[1].split()
        self.assertEqual(cells[:3] + cells[-2:], ["solver", "2", "1", "10.50", "2.00"])
