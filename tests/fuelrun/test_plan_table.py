import fuelrun
from fuelrun.wording.table import Table
from fuelrun.workspace.plan_table import plan_table
from scenarios.formats.scenario import build_scenario
from solvers.evaluation.timed_plans import timed_plan
from tests.samples import case, random_river, rivers
from tui.drawing.table import column_widths


def test_the_few_rows_that_are_measured_give_the_widths_of_all():
    small = [build_scenario(random_river(seed)) for seed in rivers(10)]
    for scenario in (case("fleet-50"), fuelrun.load_scenario("belaya"), *small):
        front = fuelrun.solve(scenario)
        for point in front[:: len(front) // 5 + 1]:
            table = plan_table(timed_plan(scenario, point.plan), None)
            assert column_widths(table) == column_widths(Table(table.headers, list(table.rows)))
            assert len(table.widest) < 20
