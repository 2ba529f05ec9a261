"""One solver against another."""

import unittest
from xml.etree import ElementTree

from compare import duel, plot


def runs(*results):
    keys = ("verdict", "objective", "seconds")
    return {
        file: dict(zip(keys, result.split(","), strict=True), file=file)
        for file, result in zip("abcd", results, strict=True)
    }


OWN = runs("proved,5,1", "feasible,7,10", "feasible,7,10", "proved,,1")
OTHER = runs("proved,5,4", "feasible,6,10", "unknown,,10", "unsupported,,0")


class CompareTest(unittest.TestCase):
    def test_unsupported_files_are_left_out_and_goals_count(self):
        low = duel(OWN, OTHER, dict.fromkeys("abcd", "min"))
        self.assertIn("3 files, proved 1 to 1, better 1, worse 1, time ratio 0.25", low)
        self.assertIn("better 2, worse 0", duel(OWN, OTHER, dict.fromkeys("abcd", "max")))

    def test_names_stay_text_in_the_plot(self):
        picture = ElementTree.fromstring(plot({"a<b": OWN, "other": OTHER}, 10))
        self.assertIn("a<b 1", list(picture.itertext()))
