#!/usr/bin/env python3
"""CP-SAT as a peer for run.py. It needs the Python packages ortools, cpmpy, pycsp3 and pyscipopt.

`translate` turns a folder's files into CP-SAT's own form, once; CPMpy does that for XCSP3. `solve`
answers one of them in the competitions' lines. A file without a translation is UNSUPPORTED.
"""

import argparse
import functools
import importlib
import math
import os
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any

import corpus
from process import execute

WIDEST = 10**7  # For a variable without bounds.
STATUS_LINES = {
    "OPTIMAL": "OPTIMUM FOUND",
    "FEASIBLE": "SATISFIABLE",
    "INFEASIBLE": "UNSATISFIABLE",
}


def cached(cache: Path, file: Path) -> Path:
    return cache / f"{file.name}.txt"


def load_xcsp3(file: Path) -> Any:
    """With CP-SAT's own constraints where CPMpy's entry in the XCSP3 competition uses them."""
    model = importlib.import_module("cpmpy.tools.xcsp3").load_xcsp3(str(file))
    native = importlib.import_module("cpmpy.tools.xcsp3.globals")
    flatten = importlib.import_module("cpmpy.transformations.normalize").toplevel_list
    forms = {
        "no_overlap2d": native.OrtNoOverlap2D,
        "subcircuit": native.OrtSubcircuit,
        "subcircuitwithstart": lambda given: native.OrtSubcircuitWithStart(given[:-1], given[-1]),
    }
    model.constraints = [
        forms[each.name](each.args) if each.name in forms else each
        for each in flatten(model.constraints)
    ]
    return importlib.import_module("cpmpy").SolverLookup.get("ortools", model).ort_model


def load_program(file: Path) -> Any:
    """SCIP reads it. All variables are taken for integers, and each row is scaled exactly."""
    source = importlib.import_module("pyscipopt").Model()
    source.readProblem(str(file))
    model = importlib.import_module("ortools.sat.python.cp_model").CpModel()
    columns = {
        x.name: model.new_int_var(
            math.ceil(max(x.getLbOriginal(), -WIDEST)), int(min(x.getUbOriginal(), WIDEST)), ""
        )
        for x in source.getVars()
    }
    for row in source.getConss():
        weights = {name: Fraction(str(value)) for name, value in source.getValsLinear(row).items()}
        scale = math.lcm(*(weight.denominator for weight in weights.values()))
        total = sum(int(weight * scale) * columns[name] for name, weight in weights.items())
        if source.getLhs(row) > -source.infinity():
            model.add(total >= math.ceil(Fraction(str(source.getLhs(row))) * scale))
        if source.getRhs(row) < source.infinity():
            model.add(total <= math.floor(Fraction(str(source.getRhs(row))) * scale))
    costs = ((x.getObj(), columns[x.name]) for x in source.getVars() if x.getObj())
    objective = sum((int(cost) if cost.is_integer() else cost) * x for cost, x in costs)
    (model.maximize if source.getObjectiveSense() == "maximize" else model.minimize)(objective)
    return model


def load_opb(file: Path) -> Any:
    """CPMpy's reader refuses many of the competitions' files."""
    model = importlib.import_module("ortools.sat.python.cp_model").CpModel()

    @functools.cache
    def product(*names: str) -> Any:
        if len(names) == 1 and names[0].startswith("~"):
            return ~product(names[0][1:])
        result = model.new_bool_var("")
        if len(names) > 1:
            model.add_bool_and(map(product, names)).only_enforce_if(result)
            model.add_bool_or(result, *(~product(name) for name in names))
        return result

    text = re.sub(r"(?m)^\*.*", "", file.read_text(encoding="utf-8")).replace("*", " ")
    for statement in text.split(";")[:-1]:
        left, *right = re.split(r"([<>]?=)", statement)
        terms = re.findall(r"([+-]?\d+)((?:\s+~?[A-Za-z_]\w*)+)", left)
        total = sum(int(weight) * product(*names.split()) for weight, names in terms)
        if not right:
            model.minimize(total)
        else:
            bound = int(right[1])
            model.add({">=": total >= bound, "<=": total <= bound, "=": total == bound}[right[0]])
    return model


def load_wcnf(file: Path) -> Any:
    """CPMpy's reader takes the hard clauses of the older form for soft ones."""
    model = importlib.import_module("ortools.sat.python.cp_model").CpModel()
    variable = functools.cache(lambda _number: model.new_bool_var(""))
    rows = [line.split() for line in file.read_text(encoding="utf-8").splitlines()]
    top = next((row[4] for row in rows if row[:1] == ["p"] and len(row) > 4), "h")
    costs = []
    for weight, *numbers in (row for row in rows if row and row[0][0] not in "cp"):
        clause = [variable(n) if n > 0 else ~variable(-n) for n in map(int, numbers[:-1])]
        if weight != top and len(clause) == 1:
            costs.append(int(weight) * ~clause[0])
            continue
        if weight != top:
            clause.append(model.new_bool_var(""))
            costs.append(int(weight) * clause[-1])
        model.add_bool_or(clause)
    model.minimize(sum(costs))
    return model


def load(file: Path) -> Any:
    loaders = {".xml": load_xcsp3, ".opb": load_opb, ".wcnf": load_wcnf}
    return loaders.get(file.suffix, load_program)(file)


def translate_file(options: argparse.Namespace) -> None:
    sys.argv = ["-nocompile"]  # Or PyCSP3 takes this script for a model.
    target = cached(options.cache, options.path)
    unfinished = target.with_suffix(".part.txt")
    load(options.path).export_to_file(str(unfinished))
    unfinished.rename(target)
    os._exit(0)  # Freeing a large model takes long.


def translate(options: argparse.Namespace) -> None:
    def one(instance: corpus.Instance) -> None:
        if cached(options.cache, Path(instance.plain_name)).exists():
            return
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, instance.plain_name)
            file.write_bytes(instance.plain_content())
            command = [sys.executable, __file__, "translate-file", str(file), str(options.cache)]
            run = execute(command, options.limit)
        if run.exit_code != 0:
            cause = "too slow" if run.timed_out else run.output.strip().split("\n")[-1][:100]
            print(f"{instance.path.name}: {cause}", flush=True)

    options.cache.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(options.jobs) as pool:
        list(pool.map(one, corpus.load(options.path)))


def solve(options: argparse.Namespace) -> None:
    source = cached(options.cache, options.path)
    if not source.exists():
        print("s UNSUPPORTED")
        return
    cp_model = importlib.import_module("ortools.sat.python.cp_model")
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    model.proto.parse_text_format(source.read_text(encoding="utf-8"))
    solver.parameters.max_time_in_seconds = options.limit
    solver.parameters.num_workers = options.jobs
    status = solver.status_name(solver.solve(model))
    if status == "OPTIMAL" and not model.has_objective():
        status = "FEASIBLE"
    if status in ("OPTIMAL", "FEASIBLE") and model.has_objective():
        print(f"o {round(solver.objective_value)}")
    print(f"c own seconds {solver.wall_time:.3f}")
    print("s", "UNSUPPORTED" if status == "MODEL_INVALID" else STATUS_LINES.get(status, "UNKNOWN"))


if __name__ == "__main__":
    commands = {"translate": translate, "translate-file": translate_file, "solve": solve}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", choices=commands)
    parser.add_argument("path", type=Path, help="a folder with answers.tsv, or one plain file")
    parser.add_argument("cache", type=Path, help="the folder of translations")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each file")
    parser.add_argument("--jobs", type=int, default=1, help="files at a time, or CP-SAT's workers")
    given = parser.parse_args()
    commands[given.command](given)
