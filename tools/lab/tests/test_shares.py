import unittest
from collections import Counter

from twophase_lab.shares import faults

PLANNED = {"A": 0.7, "B": 0.3}


def judge(*pairs):
    counted = {(f"r{n}", "far"): Counter(p) for n, p in enumerate(pairs)}
    return list(faults(counted, dict.fromkeys(counted, PLANNED), 0.05))


class SharesTest(unittest.TestCase):
    def test_the_whole_may_be_four_points_off_but_not_six(self):
        self.assertEqual(judge(*[{"A": 74, "B": 26}] * 30), [])
        self.assertIn(
            "all pairs: 76.0% of 3000 flows went by A, where 70.0% was "
            "planned",
            judge(*[{"A": 76, "B": 24}] * 30),
        )

    def test_one_pair_is_excused_what_chance_explains(self):
        right = [{"A": 70, "B": 30}] * 29

        self.assertEqual(judge({"A": 60, "B": 40}, *right), [])

    def test_one_pair_down_one_bucket_is_not_lost_in_the_whole(self):
        found = judge({"A": 100}, *[{"A": 70, "B": 30}] * 29)

        self.assertEqual({f.split(":")[0] for f in found}, {"r0 to far"})

    def test_a_pair_is_held_to_its_own_ratios(self):
        own = {("A", "B"): {"A": 1.0}, ("B", "A"): {"B": 1.0}}
        right = {("A", "B"): Counter(A=50), ("B", "A"): Counter(B=50)}
        swapped = {("A", "B"): Counter(B=50), ("B", "A"): Counter(A=50)}

        self.assertEqual(list(faults(right, own, 0.05)), [])
        self.assertEqual(len(list(faults(swapped, own, 0.05))), 4)

    def test_no_flow_may_go_by_an_unplanned_router(self):
        [fault] = judge({"A": 1400, "B": 599, "C": 1})

        self.assertIn("by C", fault)
