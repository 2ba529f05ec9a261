"""What the generators in this folder share: their command line, and writing XCSP3."""

import argparse
from collections.abc import Iterable
from itertools import combinations


def command_line(description: str | None, **defaults: int) -> argparse.Namespace:
    """Reads `--seed`, and an option for each default. A default of False makes it a flag."""
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    for name, default in {"seed": 1, **defaults}.items():
        option = "--" + name.replace("_", "-")
        if default is False:
            parser.add_argument(option, action="store_true")
        else:
            parser.add_argument(option, type=int, default=default, help=f"default: {default}")
    return parser.parse_args()


def words(items: Iterable[object]) -> str:
    return " ".join(map(str, items))


def tuples(rows: Iterable[Iterable[object]]) -> str:
    return "".join(f"({','.join(map(str, row))})" for row in rows)


def element(name: str, *content: object, **parts: object) -> str:
    """`element("sum", list="x[]", condition="(le,3)")`. The name may carry attributes."""
    children = [element(part, text) for part, text in parts.items()]
    return f"<{name}> {words([*content, *children])} </{name.split()[0]}>"


class Instance:
    def __init__(self, note: str) -> None:
        self.note = note
        self.variables: list[str] = []
        self.constraints: list[str] = []
        self.objective = ""

    def variable(self, name: str, domain: object) -> None:
        self.variables.append(element(f'var id="{name}"', domain))

    def array(self, name: str, shape: Iterable[int], domain: object) -> None:
        size = "".join(f"[{length}]" for length in shape)
        self.variables.append(element(f'array id="{name}" size="{size}"', domain))

    def array_of_domains(self, name: str, domains: list[list[int]]) -> None:
        """One cell for each domain."""
        parts = (element(f'domain for="{name}[{i}]"', words(own)) for i, own in enumerate(domains))
        self.array(name, [len(domains)], "\n      ".join(["", *parts]))

    def add(self, name: str, *content: object, **parts: object) -> None:
        self.constraints.append(element(name, *content, **parts))

    def group(self, template: str, arguments: Iterable[Iterable[object]]) -> None:
        rows = [element("args", words(row)) for row in arguments]
        if rows:
            self.constraints.append(
                "\n      ".join(["<group>", template, *rows]) + "\n    </group>"
            )

    def all_different(self, items: list[str], plain: bool) -> None:
        """With `plain`, a disequality for each pair."""
        if plain:
            self.group(element("intension", "ne(%0,%1)"), combinations(items, 2))
        else:
            self.add("allDifferent", words(items))

    def optimize(self, name: str, *content: object, **parts: object) -> None:
        """`optimize('minimize type="sum"', "x[]")`"""
        self.objective = element(name, *content, **parts)

    def print(self) -> None:
        kind = "COP" if self.objective else "CSP"
        print(f'<instance format="XCSP3" type="{kind}" note="{self.note}">')
        sections = {"variables": self.variables, "constraints": self.constraints}
        if self.objective:
            sections["objectives"] = [self.objective]
        for section, lines in sections.items():
            print("\n    ".join([f"  <{section}>", *lines]))
            print(f"  </{section}>")
        print("</instance>")


def total(terms: Iterable[object]) -> str:
    """An expression for the sum of any number of terms."""
    items = list(map(str, terms)) or ["0"]
    return items[0] if len(items) == 1 else f"add({','.join(items)})"
