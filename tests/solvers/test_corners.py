"""The tables of the nested solver's corners, against comparing each label with each corner."""

import numpy as np
import pytest

from solvers.nested.bounds import Corners, weights_for


@pytest.mark.parametrize("points", [1, 2, 40])
@pytest.mark.parametrize("step", [3, 10**9])
def test_a_label_is_within_reach_if_some_corner_is_no_better(points, step):
    random = np.random.default_rng(points)
    rises = random.integers(1, step, (2, points)).cumsum(axis=1) - 1
    front = np.array([rises[0], rises[1, ::-1]])
    worst = (100 * step, 100 * step)
    weights = weights_for(front, 5)
    near = np.array([random.choice(values, 4000) for values in front]) + random.integers(-1, 2, (2, 4000))
    labels = np.hstack([front, near.clip(0), random.integers(0, worst[0], (2, 500))])

    no_worse = (front[:, :, None] <= labels[:, None]).all(axis=0)
    equal = (front[:, :, None] == labels[:, None]).all(axis=0)
    is_new = ~no_worse.any(axis=0)
    is_far = (front[:, :, None] + step <= labels[:, None]).all(axis=0).any(axis=0)

    strictly = Corners(front, worst, weights, stations=1, ties=False).within_reach(weights @ labels)
    assert strictly.tolist() == is_new.tolist()
    with_ties = Corners(front, worst, weights, stations=1).within_reach(weights @ labels)
    assert with_ties[is_new | equal.any(axis=0)].all()
    assert is_far.any()
    assert not with_ties[is_far].any()
