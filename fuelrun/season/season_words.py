"""A season's results as sentences and tables."""

from collections.abc import Iterator, Sequence

from fuelrun.accounts.balance_words import in_money, with_currency
from fuelrun.season.opening import WhatIf
from fuelrun.season.results import PairedDifference, RuleResult, Season
from fuelrun.season.rules import SEASON_EFFORT
from fuelrun.wording.numbers import amount, percent
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import short
from scenarios.formats.titles import shown_fleet_name
from scenarios.model.fleet import IDLE, Fleet
from scenarios.text.messages import in_context, joined, layout, plural, tr

_MEANINGS = {
    "habit": tr("habit leaves as soon as it has reloaded, and fills everyone in order."),
    "trip": tr("trip leaves as late as nobody falls below the reserve, fills everyone, and chooses the directions."),
    "plan": tr(
        "plan sails the recommended schedule, found with {share} of the search that `fuelrun plan` makes.",
        share=percent(SEASON_EFFORT, 0),
    ),
}


def season_report(season: Season) -> Report:
    """The verdict, the table of the rules, that of the what-ifs, and what the figures mean."""
    first, *others = season.rules
    report: Report = [_title(season)]
    if is_priced(season.fleet):
        report += [_verdict(season, result, first) for result in others]
    else:
        report.append(tr("This fleet has no prices, so compare the hours dry and the hours away."))
    report.append(_table(season, tr("Rule"), [(short(result.rule), result) for result in season.rules], skip=first))
    for what_if, results in season.what_ifs.items():
        report.append(_table(season, what_if_name(what_if), [(short(result.rule), result) for result in results]))
    return [*report, *_legend(season)]


def is_priced(fleet: Fleet) -> bool:
    """Whether a fleet has any price for standing dry or for sailing."""
    has_running = any(terms for tanker in fleet.river.tankers for _, terms in tanker.penalties)
    return has_running or any(dredger.penalties[IDLE] for dredger in fleet.dredgers)


def what_if_name(what_if: WhatIf) -> str:
    """A what-if in two or three words."""
    if what_if.tankers is not None:
        return plural("{count} tanker", "{count} tankers", what_if.tankers)
    return tr("Reserve {hours} h", hours=amount(what_if.reserve_hours or 0))


def fleet_name(fleet: Fleet) -> str:
    """A fleet's title, which is a message if it is a generated one's."""
    name = shown_fleet_name(fleet.name)
    return short(name, 60) or tr("The fleet")


def cost_title(fleet: Fleet) -> str:
    """The title of an axis of costs."""
    return in_money(fleet, tr("Cost a week"))


def _title(season: Season) -> str:
    return tr(
        "{name}: means a week, over {runs} of {days}.",
        name=fleet_name(season.fleet),
        runs=plural("{count:,} run", "{count:,} runs", season.runs),
        days=plural("{count:,} day", "{count:,} days", season.days),
    )


def _verdict(season: Season, result: RuleResult, first: RuleResult) -> str:
    difference = result.difference
    fields = {"rule": short(result.rule), "first": short(first.rule)}
    if abs(difference.mean) <= max(difference.margin or 0, 0.5):
        return tr("{rule} and {first} cost the same, as far as these runs can tell.", **fields)
    fields["money"] = with_currency(season.fleet, round(abs(difference.mean)))
    fields["share"] = percent(None if difference.share is None else abs(difference.share), 0)
    if difference.mean < 0:
        return tr("{rule} costs {money} a week less than {first} ({share}).", **fields)
    return tr("{rule} costs {money} a week more than {first} ({share}).", **fields)


def _table(
    season: Season, title: str, results: Sequence[tuple[str, RuleResult]], skip: RuleResult | None = None
) -> Table:
    """Some named `results`. The one to `skip` has no difference, since the others are set against it."""
    money = {"cost": tr("Cost"), "idle": tr("Idle"), "late": tr("Late"), "running": tr("Running"), "fuel": tr("Tanks")}
    hours = {"hours_dry": tr("Dry, h"), "trips": tr("Trips")}
    if not any(result.mean.late for result in season.rules):
        del money["late"]
    if not is_priced(season.fleet):
        money = {}
        hours |= {"hours_low": tr("Low, h"), "hours_away": tr("Away, h")}
    headers: Headers = [title, *map(numeric, (*money.values(), *hours.values(), in_context("of costs", "Difference")))]
    rows = []
    for name, result in results:
        row = [name, *(amount(round(getattr(result.mean, key))) for key in money)]
        row += [layout("{value:,.1f}", value=getattr(result.mean, key)) for key in hours]
        has_difference = money and result is not skip
        rows.append([*row, _difference(result.difference) if has_difference else ""])
    return Table(headers, rows).without_empty_columns()


def _difference(difference: PairedDifference) -> str:
    if difference.margin is None:
        return layout("{mean:+,}", mean=round(difference.mean))
    return layout("{mean:+,} ± {margin:,}", mean=round(difference.mean), margin=round(difference.margin))


def _legend(season: Season) -> Iterator[str]:
    yield from (_MEANINGS[result.rule] for result in season.rules if result.rule in _MEANINGS)
    if is_priced(season.fleet):
        yield tr("Tanks is the cost of carrying the fuel that they have lost.")
        if season.runs > 1:
            yield tr("± gives the 95% confidence interval.")
    if season.what_ifs:
        yield tr("A what-if is set against the same rule with the fleet as it is. A tanker's hire is not counted.")
    chance = season.chance
    if not chance.is_random:
        yield tr("Nothing is left to chance, so every run is the same.")
        return
    yield tr(
        "Burn varies by {burn}, sailing by {travel} and services by {service}; seed {seed}.",
        burn=percent(chance.burn_spread, 0),
        travel=percent(chance.travel_spread, 0),
        service=percent(chance.service_spread, 0),
        seed=str(season.seed),
    )
    rates = (chance.fog_rate, chance.tanker_breakdown_rate, chance.dredger_breakdown_rate)
    if any(rates):
        fog, tanker, dredger = (layout("{rate:g}", rate=rate) for rate in rates)
        yield tr(
            "A week's mishaps: fogs {fog}, breakdowns of each tanker {tanker}, and of each dredger {dredger}.",
            fog=fog,
            tanker=tanker,
            dredger=dredger,
        )


def season_warnings(season: Season) -> Iterator[str]:
    """The schedules that were refused, the accounts that differ, and the runs that were not finished."""
    for result in (*season.rules, *(result for results in season.what_ifs.values() for result in results)):
        if result.refusals:
            time, faults = result.refusals[0]
            yield plural(
                "{count:,} schedule of {rule} broke a rule, and was not sailed; at {time:%Y-%m-%d %H:%M}: {faults}",
                "{count:,} schedules of {rule} broke a rule, and were not sailed; at {time:%Y-%m-%d %H:%M}: {faults}",
                len(result.refusals),
                rule=short(result.rule),
                time=time,
                faults=joined("; ", faults[:3]),
            )
    yield from season.mismatches[:10]
    if season.stopped:
        yield plural(
            "These figures are of {count:,} run, and not of the {asked:,} asked for.",
            "These figures are of {count:,} runs, and not of the {asked:,} asked for.",
            season.runs,
            asked=season.runs_asked,
        )
