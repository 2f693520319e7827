"""The tuned exact solver for a trip with no waiting. docs/algorithms.md has its steps, and this is why it is exact.

Words:
    State: A dredger j, and the minutes D of service given on the way out before it.
    x, y, t: The two values, and the sum of completion times less a constant. Of strategies with the same x and y, the
        preferred one has the least t, and then the first `outbound` list.
    Label: Directions for the dredgers before j, with their D, x, y and t. A completion gives the rest theirs.
    Weighting: Three weights, none negative, on x, y and t. The last never amounts to one unit of x or y.
    h: The least cost of a completion from a state, under a weighting.
    Staircase: Points that do not dominate each other, and each of which some real strategy meets or beats.
    Target: A point of the staircase, or the corner one unit inside two neighbouring points.
    Stretch, band: A range of x; and for each j, the range of D that the stretch's strategies may use.

Take a point of the front whose preferred strategy s is not yet found. Each rule keeps every label of s.

Targets. No point of the staircase dominates s, since a real strategy then would. So s is no worse than some target u in
x, y and t, where a corner has the greatest t there is.

The sieve drops a label unless one and the same target costs no less, under every weighting, than the label's cost plus
h. For a label of s that sum is at most the cost of s, which is at most that of u. Asking this of all the weightings at
once is what prunes the hollow fronts of fixed fees. Targets are tested in groups, which only keeps more.

Dominance across D drops a label B if a label A has no greater D, x and y, and is better or preferred. Penalties never
fall, so the completion of B does no worse after A, and B is not of s. Each further minute of D also costs at least the
rates that are sure to be running later, so B is first charged those for its extra minutes.

Bands. A strategy's regret is its cost above the least under one weighting, and adds up choice by choice. A state or a
direction leaves the band if every strategy through it has more regret than every target of the stretch.

Rounding. Labels hold 64-bit integers, and only bounds are floats. A cost is a sum of terms that are not negative, so
its relative error is bounded by their number. Targets, and completions that join the staircase, are raised by more than
that. Tables have single precision where this is small beside the staircase's steps. A front of few points and thousands
of ties so gets double precision, in which the third weight tells tied labels apart.

Long, irregular times. D is then counted in coarser cells, rounded down, so h stays a lower bound. Labels keep exact
times, and only completions that were priced exactly lower the staircase.
"""
