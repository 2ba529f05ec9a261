"""Prints an XCSP3 chain of precedences over very wide domains."""

import argparse
import itertools
import random


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=10_000)
    tasks = parser.parse_args().tasks
    draw = random.Random(1)
    order = draw.sample(range(tasks), tasks)
    print('<instance format="XCSP3" type="COP">')
    print(f'<variables><array id="x" size="[{tasks}]"> 0..1000000000 </array></variables>')
    print("<constraints><group><intension> le(add(%0,%1),%2) </intension>")
    for before, after in itertools.pairwise(order):
        print(f"<args> x[{before}] {draw.randint(1, 1000)} x[{after}] </args>")
    print("</group></constraints>")
    print('<objectives><minimize type="maximum"> x[] </minimize></objectives>')
    print("</instance>")


if __name__ == "__main__":
    main()
