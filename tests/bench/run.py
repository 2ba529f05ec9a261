#!/usr/bin/env python3
"""Runs solvers in turn on a folder with answers.tsv, checks their answers and compares them."""

import argparse
import os
import queue
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import corpus
import report
from checks import Check, check_cnf, check_with_jar, check_with_lazuli
from claims import Claim, parse_claim
from corpus import Instance
from process import execute
from solvers import PLACEHOLDERS, PRESETS, Solver, parse_solver
from verdicts import SOLVED, Result, Run, judge_together

LOADING_SECONDS = 20


@dataclass(frozen=True)
class Bench:
    solvers: list[Solver]
    limit: float
    lazuli: str
    jar: str
    cache: str = ""
    threads: int = 1

    def check(self, instance: Instance, claim: Claim) -> Check:
        if claim.status not in SOLVED or instance.goal == "count":
            return Check(None)
        if not claim.solution:
            return Check(False, "no solution was printed")
        if instance.is_cnf:
            return check_cnf(instance, claim)
        if not shutil.which(self.lazuli):
            return Check(None, "not checked: lazuli is not built")
        return check_with_lazuli(self.lazuli, instance, claim)

    def run_solver(self, solver: Solver, instance: Instance, file: Path, scratch: Path) -> Run:
        answer = scratch / "answer"
        answer.write_text("", encoding="utf-8")
        values = {"file": str(file), "seconds": f"{self.limit:g}", "solution": str(answer)}
        values |= {"lazuli": self.lazuli, "jar": self.jar, "cache": self.cache}
        values |= {"threads": str(self.threads)}
        arguments = solver.arguments(values, count=instance.goal == "count")
        limit = self.limit + (LOADING_SECONDS if solver.translated else 0)
        execution = execute(arguments, limit, solver.stop_signal)
        claim = parse_claim(execution.output, answer.read_text(encoding="utf-8"))
        if (seconds := claim.own_seconds) is not None:
            execution = replace(execution, seconds=seconds, timed_out=seconds >= self.limit)
        # A solver that was ended while it printed has made no claim to check.
        if execution.timed_out and execution.exit_code < 0:
            claim = replace(claim, status="")
        execution = replace(execution, output=execution.output[-1000:])
        check = Check(None) if solver.translated else self.check(instance, claim)
        return Run(solver.name, instance, execution, claim, check)

    def run_instance(self, instance: Instance) -> list[Result]:
        with tempfile.TemporaryDirectory() as folder:
            scratch, file = Path(folder), instance.path
            if any(solver.needs_plain_file for solver in self.solvers):
                file = scratch / instance.plain_name
                file.write_bytes(instance.plain_content())
            runs = [self.run_solver(solver, instance, file, scratch) for solver in self.solvers]
        return judge_together(runs)


def with_official_check(jar: str, result: Result) -> Result:
    run = result.run
    if result.verdict == "wrong" or not run.claim.solution.startswith("<"):
        return result
    check = check_with_jar(jar, run.instance, run.claim)
    if check.valid is None:
        return replace(result, note=check.note)
    return Result(replace(run, check=check), result.verdict if check.valid else "wrong", check.note)


def pinned_pool(jobs: int, threads: int = 1) -> ThreadPoolExecutor:
    """Each worker keeps to cores of its own, and the processes that it starts inherit that."""
    cores = sorted(os.sched_getaffinity(0))
    shares: queue.SimpleQueue[list[int]] = queue.SimpleQueue()
    for job in range(jobs):
        shares.put(cores[job * threads : (job + 1) * threads])
    return ThreadPoolExecutor(jobs, initializer=lambda: os.sched_setaffinity(0, shares.get()))


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds answers.tsv; a table of counts makes the solvers count")
    add(
        "solvers",
        nargs="+",
        metavar="SOLVER",
        help=f"one of {', '.join(PRESETS)}; or NAME=COMMAND with {PLACEHOLDERS}",
    )
    add("--limit", type=float, default=10, help="wall-clock seconds for each run (default 10)")
    add("--jobs", type=int, default=1, help="instances at a time, each on its own core")
    add("--csv", type=Path, default=Path(os.devnull), help="write a row for each run here")
    add("--match", default="", metavar="REGEX", help="only files whose name has this pattern")
    add("--list", type=Path, metavar="FILE", help="only the files named here")
    add("--max-seconds", type=float, help="only files whose `seconds` column is at most this")
    add("--lazuli", default=str(Path(__file__).resolve().parents[2] / "build" / "lazuli"))
    add("--jar", default=os.environ.get("ACE_JAR", ""), help="ACE's jar (default $ACE_JAR)")
    add("--cache", default="", help="for cp-sat: the folder that `cpsat.py translate` filled")
    add("--threads", type=int, default=1, help="cores for each run, and the value of {threads}")
    add("--solution-checker", action="store_true", help="at the end, ask the jar's checker too")
    add("--strict", action="store_true", help="fail on a crash or UNSUPPORTED too")
    add("--quiet", action="store_true", help="print only the summary")
    return parser


def make_bench(options: argparse.Namespace) -> Bench:
    solvers = [parse_solver(text) for text in options.solvers]
    if len({solver.name for solver in solvers}) < len(solvers):
        raise ValueError("two solvers have the same name")
    if not 1 <= options.jobs * options.threads <= len(os.sched_getaffinity(0)):
        raise ValueError("--jobs times --threads must be between 1 and the number of cores")
    needs_jar = options.solution_checker or any("{jar}" in solver.command for solver in solvers)
    if needs_jar and not Path(options.jar).is_file():
        raise ValueError("give the path of ACE's jar with --jar or ACE_JAR")
    return Bench(
        solvers, options.limit, options.lazuli, options.jar, options.cache, options.threads
    )


def choose_instances(options: argparse.Namespace) -> list[Instance]:
    names = set(options.list.read_text(encoding="utf-8").split()) if options.list else None
    chosen = corpus.select(corpus.load(options.folder), options.match, names, options.max_seconds)
    if not chosen:
        raise ValueError("no instance passes the filters")
    return chosen


def measure(options: argparse.Namespace) -> list[Result]:
    bench, instances = make_bench(options), choose_instances(options)
    results: list[Result] = []
    report.start_table(options.csv)
    with pinned_pool(options.jobs, options.threads) as pool:
        for batch in pool.map(bench.run_instance, instances):
            results += batch
            report.append_rows(options.csv, batch)
            if not options.quiet:
                print("\n".join(map(report.describe, batch)), flush=True)
        if options.solution_checker:
            results = list(pool.map(partial(with_official_check, bench.jar), results))
            report.start_table(options.csv)
            report.append_rows(options.csv, results)
    return results


def main(arguments: list[str]) -> int:
    """Returns 1 after a wrong answer, and 2 if the runs could not be made."""
    options = make_parser().parse_intermixed_args(arguments)
    try:
        results = measure(options)
    except (OSError, ValueError) as error:
        print(f"run.py: {error}", file=sys.stderr)
        return 2
    print(report.summary(results, options.limit))
    failures = report.FAULTS if options.strict else ("wrong",)
    return int(any(result.verdict in failures for result in results))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
