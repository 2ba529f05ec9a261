"""Hospitals and residents: a stable matching, for random lists.

The instances are those of Manlove, O'Malley, Prosser and Unsworth (CPAIOR 2007): each resident
lists some hospitals, and each hospital ranks its applicants. rank[r] is a position in the list,
counted from 0; the list's length means no match. With --fair, a side objective asks for the stable
matching with the least sum of both sides' ranks.
"""

import random

from xcsp import Instance, command_line, tuples, words


def main() -> None:
    options = command_line(__doc__, residents=12, hospitals=4, capacity=3, choices=3, fair=False)
    rng = random.Random(options.seed)
    choices = [
        rng.sample(range(options.hospitals), options.choices) for _ in range(options.residents)
    ]
    priorities: list[list[int]] = [[] for _ in range(options.hospitals)]
    for resident in range(options.residents):
        for hospital in choices[resident]:
            priorities[hospital].append(resident)
    for applicants in priorities:
        rng.shuffle(applicants)

    instance = Instance(f"{options.residents} residents, {options.hospitals} hospitals")
    instance.array("rank", [options.residents], f"0..{options.choices}")
    instance.add(
        "stableMatching",
        list="rank[]",
        choices=tuples(choices),
        priorities=words("{" + ",".join(map(str, applicants)) + "}" for applicants in priorities),
        capacities=f"{options.capacity}x{options.hospitals}",
    )
    if options.fair:
        instance.array("regret", [options.residents], f"0..{options.residents + options.choices}")
        for r, listed in enumerate(choices):
            rows = [(k, k + priorities[h].index(r)) for k, h in enumerate(listed)]
            supports = tuples([*rows, (options.choices, options.choices)])
            instance.add("extension", list=f"rank[{r}] regret[{r}]", supports=supports)
        instance.optimize('minimize type="sum"', "regret[]")
    instance.print()


if __name__ == "__main__":
    main()
