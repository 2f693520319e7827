"""The exact solver for one trip on any river. docs/algorithms.md has its steps, and this is why it is exact.

A corner is the worst pair of values that a plan may have and still equal or better the front so far, between two of
its points. Three rules drop labels, which `labels.py` defines. All rest on two facts: leaving later never arrives
sooner, and no penalty falls.

Dominance. Two labels of one state have the same pasts to choose from. If A leaves no later than B and is no worse in
both values, whatever the nearer dredgers do costs no more after A.

Bounds. No plan returns before the earliest return, so a label's cost plus the nearer dredgers' bound is at most the
cost of any plan that has it. If every corner costs less than that under some weighting, no such plan reaches the front.

Width is the one rule that can lose a point. So only a pass that never ran out of room counts as the proof.
"""
