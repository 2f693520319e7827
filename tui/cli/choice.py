"""Which plan a command is about: a strategy named outright, or a point picked from the front."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Annotated

from typer import Option

from fuelrun.planning.hindsight import hindsight_sentence
from fuelrun.planning.sailing import Sailing, sail_plan, sail_point
from fuelrun.wording.fronts import front_status
from fuelrun.wording.worth import cheaper_sentence
from scenarios.formats.strategy import read_strategy
from scenarios.model.events import Events
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import joined, tr
from solvers.control import Hooks
from solvers.pareto.front import Front, Point
from solvers.pareto.pick import Cap, Rule, pick_index
from solvers.pareto.totals import check_total
from solvers.solve import solve
from tui.cli.options import number
from tui.cli.output import notice, warn, working

_HINDSIGHT_SECONDS = 3

OutboundFlag = Annotated[
    str | None,
    Option(
        "--outbound",
        metavar="1,3",
        help=tr("The dredgers served on the way out, by position or name; or a shift's trips."),
    ),
]
SplitFlag = Annotated[
    str | None,
    Option("--split", metavar="2,5", help=tr("With --outbound: those that take an advance out, and the rest back.")),
]


@dataclass(frozen=True)
class Choice:
    """The flags that choose a plan: `outbound` and `split` name it, or a `rule`, a `cap` or a `row` picks it."""

    outbound: str | None = None
    rule: Rule | None = None
    cap: Cap | None = None
    row: int | None = None
    split: str = ""

    @property
    def given(self) -> bool:
        """Whether any of the flags was given."""
        return self != Choice()

    def named(self, scenario: Scenario) -> Plan:
        """The plan that `--outbound` and `--split` name in `scenario`."""
        return read_strategy(scenario, self.outbound or "", self.split, warn)

    def index(self, front: Front) -> int:
        """The index of the chosen point of `front`. With no flag, it is the knee."""
        if self.row is None:
            return pick_index(front, self.rule or "knee", at_most=self.cap)
        if not 1 <= self.row <= len(front):
            raise InputError(
                tr(
                    "--plan {row}: expected 1 to {last}, the number of best plans",
                    row=self.row,
                    last=len(front),
                )
            )
        return self.row - 1

    def point(self, front: Front) -> Point:
        return front[self.index(front)]

    def sail(
        self, scenario: Scenario, events: Events | None, limits: Hooks, *, foreseen: bool
    ) -> tuple[Sailing, Front | None]:
        """The chosen plan under the events, and the front if the choice needed one.

        The plan is chosen under the events if they are `foreseen`, and otherwise as if there were none.
        """
        if self.outbound is not None:
            return sail_plan(scenario, self.named(scenario), events), None
        if self.rule == "cheapest":
            check_total(scenario)  # before a long solve
        known: Events = ()
        if foreseen and events:
            known = events
        front = solved(scenario, limits.sparing(), known)
        point = self.point(front)
        if foreseen or not events:
            tell_of_cheaper(front, point.values)
        return sail_point(scenario, point, events), front

    def hindsight(self, sailing: Sailing, limits: Hooks) -> str:
        """A sentence on what knowing the events of `sailing` beforehand would have saved.

        It is empty where there are none, or the user named the plan.
        """
        plan = sailing.plan
        if not plan.events or self.outbound is not None:
            return ""
        brief = replace(limits, time_limit=min(limits.time_limit or _HINDSIGHT_SECONDS, _HINDSIGHT_SECONDS))
        with working(tr("Solving under the events"), brief) as hooks:
            known = solve(plan.scenario, events=plan.events, hooks=hooks)
        picked = None
        if not self.row:  # a row's number means nothing on another front
            with suppress(InputError):  # the events may put the cap out of reach
                picked = self.index(known)
        return hindsight_sentence(known, sailing.values, picked)


def tell_of_cheaper(front: Front, values: Values) -> None:
    """Say so if `front` has a plan with a lower total than `values`."""
    if cheaper := cheaper_sentence(front, values):
        notice(joined(" ", [cheaper, tr("Take it with {flag}.", flag="--pick cheapest")]))


def solved(scenario: Scenario, limits: Hooks, events: Events = ()) -> Front:
    """The exact front of `scenario` under `events`, with a progress bar, and a warning if `limits` cut it short."""
    with working(tr("Solving"), limits) as hooks:
        front = solve(scenario, hooks=hooks, events=events)
    if not front.complete:
        warn(front_status(front))
    return front


def read_choice(
    outbound: OutboundFlag = None,
    split: SplitFlag = None,
    pick: Annotated[
        Rule | None,
        Option(help=tr("The balanced plan (knee, the default), the best on one criterion, or the least total.")),
    ] = None,
    at_most: Annotated[
        str | None, Option(metavar=tr("KEY=VALUE"), help=tr("The best plan on the other criterion within this cap."))
    ] = None,
    plan: Annotated[
        int | None, Option(metavar="N", help=tr("The plan of this number in the table that `solve` prints."))
    ] = None,
) -> Choice:
    """The flags that choose a plan, checked against each other."""
    flags = {"--outbound": outbound, "--pick": pick, "--at-most": at_most, "--plan": plan}
    given = [flag for flag, value in flags.items() if value is not None]
    if len(given) > 1:
        raise InputError(tr("{flags} each choose the plan; give only one of them", flags=_all_of(given)))
    if split is not None and outbound is None:
        raise InputError(tr('--split goes with --outbound; to serve nobody else on the way out, give --outbound ""'))
    if at_most is None:
        return Choice(outbound=outbound, rule=pick, row=plan, split=split or "")
    key, equals, value = at_most.rpartition("=")
    if not equals:
        raise InputError(
            tr("--at-most {given}: expected a criterion and a cap, such as late=500", given=quoted(at_most))
        )
    return Choice(cap={key.strip(): number("--at-most", value)})


def _all_of(flags: list[str]) -> str:
    """`flags` joined by "and"."""
    text, *others = flags
    for flag in others:
        text = tr("{items} and {last}", items=text, last=flag)
    return text
