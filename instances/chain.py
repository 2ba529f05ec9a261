"""Prints an XCSP3 chain of precedences over very wide domains: chain.py [TASKS]."""

import itertools
import random
import sys


def main() -> None:
    tasks = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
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
