"""Shift scheduling: cover a day's demand with shifts whose shape an automaton gives.

The problem is that of Cote, Gendron and Rousseau (CPAIOR 2007), whose flow rows for `regular` are
in Lazuli's relaxation. Their automaton is not printed, so this one follows their rules in short: a
shift is two stretches of work around a break, or, if it is long, four around a break, a lunch and
a break. A stretch has one activity. Values are 0 for rest, 1 for a break, 2 for lunch, and from 3
on the activities. --example 1 is the paper's small automaton, for a+b+a+ or c+, on five periods.
"""

import random

from xcsp import Instance, command_line, element, tuples, words

REST, BREAK, LUNCH, WORK = range(4)
Transitions = list[tuple[str, int, str]]


def shift_automaton(activities: int, hour: int) -> Transitions:
    """A stretch, like a lunch, takes at least an hour. `ready3` comes before stretch 3."""
    moves = [("ready0", REST, "ready0"), ("done", REST, "done")]
    for stretch in range(4):
        for activity in range(WORK, WORK + activities):
            states = [f"ready{stretch}", *(f"w{stretch}_{activity}_{k}" for k in range(hour))]
            moves += [
                (a, activity, b) for a, b in zip(states, [*states[1:], states[-1]], strict=True)
            ]
            if stretch % 2 == 0:
                moves.append((states[-1], BREAK, f"ready{stretch + 1}"))
            else:
                moves.append((states[-1], REST, "done"))
            if stretch == 1:
                moves.append((states[-1], LUNCH, "lunch1" if hour > 1 else "ready2"))
    return moves + [
        (f"lunch{k}", LUNCH, f"lunch{k + 1}" if k + 1 < hour else "ready2") for k in range(1, hour)
    ]


def small_example() -> Instance:
    moves = ["1 0 2", "2 0 2", "2 1 3", "3 1 3", "3 0 4", "4 0 4", "1 2 5", "5 2 5"]
    transitions = tuples((f"q{a}", label, f"q{b}") for a, label, b in map(str.split, moves))
    instance = Instance("a+b+a+ or c+")
    instance.array("x", [5], "0..2")
    instance.add("regular", list="x[]", transitions=transitions, start="q1", final="q4 q5")
    return instance


def main() -> None:
    options = command_line(__doc__, staff=3, hours=12, periods_an_hour=1, activities=1, example=0)
    if options.example:
        small_example().print()
        return
    rng = random.Random(options.seed)
    hour, periods = options.periods_an_hour, options.hours * options.periods_an_hour
    activities = range(WORK, WORK + options.activities)

    instance = Instance(f"{options.staff} staff, {periods} periods")
    instance.array("does", [options.staff, periods], f"0..{activities[-1]}")
    instance.array("worked", [options.staff], f"0 {3 * hour}..{8 * hour}")
    moves = tuples(shift_automaton(options.activities, hour))
    rule = element("regular", list="%...", transitions=moves, start="ready0", final="ready0 done")
    instance.group(rule, ([f"does[{person}][]"] for person in range(options.staff)))
    for person in range(options.staff):
        day = f"does[{person}][]"
        instance.add(
            "count", list=day, values=words(activities), condition=f"(eq,worked[{person}])"
        )
        is_long = f"ge(worked[{person}],{6 * hour})"
        instance.add("count", list=day, values=LUNCH, condition=f"(eq,mul({hour},{is_long}))")
    # A period of work costs 1, and each person too few 3.
    instance.array("short", [options.activities, periods], f"0..{options.staff}")
    for a, activity in enumerate(activities):
        demands = [
            rng.randint(0, max(options.staff // options.activities, 1))
            for _ in range(options.hours)
        ]
        for t in range(periods):
            wanted = f"sub({demands[t // hour]},short[{a}][{t}])"
            instance.add("count", list=f"does[][{t}]", values=activity, condition=f"(ge,{wanted})")
    coefficients = f"1x{options.staff} 3x{options.activities * periods}"
    instance.optimize('minimize type="sum"', list="worked[] short[][]", coeffs=coefficients)
    instance.print()


if __name__ == "__main__":
    main()
