from solvers.analysis.fragility import Weakness, cheapest_plans, weakness_of
from solvers.analysis.risk import PlanRisk


def plan(values=(0, 0), mean=(0, 0), p95=(0, 0), **flags):
    return PlanRisk((1,), values, mean, p95, (), (), (), (), **flags)


def test_the_rival_is_the_first_plan_that_dominates_on_the_measure_lost():
    plans = [
        plan(mean=(5, 5), p95=(9, 9), efficient_on_mean=False, efficient_on_p95=False),
        plan(mean=(1, 9), p95=(8, 9), efficient_on_p95=False),
        plan(mean=(5, 4), p95=(8, 8)),
    ]
    assert [weakness_of(plans, index) for index in range(3)] == [Weakness("mean", 2), Weakness("p95", 2), None]


def test_a_plan_whose_rounded_means_are_equal_is_not_named_as_the_rival():
    plans = [plan(mean=(5, 5)), plan(mean=(5, 5), efficient_on_mean=False)]
    assert weakness_of(plans, 1) == Weakness("mean", None)


def test_the_cheapest_plan_on_paper_wins_a_tie_on_a_bad_day():
    plans = [plan(values=(2, 1), p95=(7, 9)), plan(values=(1, 2), p95=(7, 8))]
    assert cheapest_plans(plans, 0) == (1, 1)
    assert cheapest_plans(plans, 1) == (0, 1)
