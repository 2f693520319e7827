"""A grade in words: the score, and for each mistake its kind and its whole sum."""

from decimal import Decimal

from fuelrun.training.cost_changes import TANKER, CostChange, added_up, chief_entries
from fuelrun.training.diagnosis import Diagnosis, diagnose
from fuelrun.training.grades import MOST_OVER_CAP, Grade, Mistake
from fuelrun.training.kinds import kind_title
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import noun, short_clock, standard, totals, with_unit
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import listing, safe, short
from scenarios.model.drill import Drill
from scenarios.model.scenario import Scenario
from scenarios.text.messages import in_context, joined, layout, plural, tr, unfilled
from scenarios.text.numbers import rounded

_MOST_LINES = 8  # of a sum, before its total
_NAME_WIDTH = 15
_COST = ChangeSentences(
    trades=unfilled("The best plan that was left saves {saved} for {added}, and another beats it on both."),
    saves=unfilled("The best plan that was left saves {saved}, but another beats it on both."),
    costs=unfilled("The best plan that was left costs {added}."),
    same=unfilled("The best plan that was left costs the same."),
)


def debrief(drill: Drill, grade: Grade, *, aided: bool = False) -> Report:
    """What a trainee is told after `drill`: the score, the best plan, each wrong decision, and the lesson.

    `aided` says whether a hint was read or a move taken back.
    """
    report: Report = [*_broken_cap(drill, grade), _score_sentence(drill, grade, aided), _plan_sentence(drill, grade)]
    missed_best = grade.best.values != grade.values
    if missed_best:
        report.append(_best_sentence(drill, grade))
    if not grade.mistakes:
        over_cap = drill.goal and grade.values[drill.goal.capped] > drill.goal.cap
        if missed_best or over_cap:
            report.append(tr("No mistakes: each decision was right on what you knew then. The rest was bad luck."))
        else:
            report.append(tr("No mistakes."))
    report.append("")
    for mistake in grade.wrong_decisions:
        report += _explanation(drill, mistake, is_first=mistake.dredger == grade.first_mistake)
    if drill.lesson:
        report.append(safe(drill.lesson))
    return report


def _broken_cap(drill: Drill, grade: Grade) -> list[str]:
    if not drill.goal or not grade.cap_broken_at:
        return []
    capped = drill.scenario.pair[drill.goal.capped]
    sentence = tr(
        "You broke the cap at {name}, when it could still be kept: {criterion} is {value}, against a cap of {cap}. "
        "Such a plan scores {most} at most.",
        name=dredger_name(drill.scenario, grade.cap_broken_at),
        criterion=noun(capped),
        value=with_unit(capped, grade.values[drill.goal.capped]),
        cap=with_unit(capped, drill.goal.cap),
        most=MOST_OVER_CAP,
    )
    return [sentence]


def _score_sentence(drill: Drill, grade: Grade, aided: bool) -> str:
    fields = {"score": grade.score, "mark": drill.pass_mark}
    if grade.score < drill.pass_mark:
        return tr("Score {score}: below the pass mark of {mark}.", **fields)
    if aided:
        return tr("Score {score}, with help. To pass, reach {mark} with no hint and no taking back.", **fields)
    return tr("Score {score}: passed. The pass mark is {mark}.", **fields)


def _plan_sentence(drill: Drill, grade: Grade) -> str:
    """The trainee's totals, and whether they are on the front. Under a goal, that is no merit."""
    values = totals(drill.scenario, grade.values)
    if drill.goal or not grade.efficient:
        return tr("Your plan: {totals}.", totals=values)
    if drill.news:
        return tr("Your plan: {totals}; one of the best in hindsight.", totals=values)
    return tr("Your plan: {totals}; one of the best.", totals=values)


def _best_sentence(drill: Drill, grade: Grade) -> str:
    scenario = drill.scenario
    best = grade.best
    fields = {
        "dredgers": listing([dredger_name(scenario, number) for number in best.outbound], scenario.size),
        "totals": totals(scenario, best.values),
    }
    if drill.news:
        return tr("The best plan in hindsight serves {dredgers} on the way out: {totals}.", **fields)
    return tr("The best plan serves {dredgers} on the way out: {totals}.", **fields)


def _explanation(drill: Drill, mistake: Mistake, *, is_first: bool) -> Report:
    """A paragraph on one `mistake`, and the table of who pays for it."""
    scenario = drill.scenario
    diagnosis = diagnose(drill, mistake)
    fields = {"name": dredger_name(scenario, mistake.dredger), "kind": kind_title(diagnosis.kind)}
    if is_first:
        heading = tr("First mistake, at {name}: {kind}.", **fields)
    else:
        heading = tr("Then at {name}: {kind}.", **fields)
    sentences = [heading, _choice_sentence(scenario, mistake), _cost_sentence(drill, mistake, diagnosis)]
    sentences += _further_costs(drill, mistake, diagnosis)
    sentences += _other_changes(scenario, mistake)
    if mistake.known != drill.events:
        sentences.append(tr("These figures leave out the news that came later."))
    return [joined(" ", sentences), sum_table(scenario, diagnosis.entries, mistake.dredger)]


def _choice_sentence(scenario: Scenario, mistake: Mistake) -> str:
    name = dredger_name(scenario, mistake.dredger)
    if mistake.chosen == "out":
        return tr("You served {name} on the way out.", name=name)
    return tr("You left {name} for the way back.", name=name)


def _cost_sentence(drill: Drill, mistake: Mistake, diagnosis: Diagnosis) -> str:
    before = mistake.target.values
    after = mistake.remaining.values
    if not drill.goal:
        return _COST.say(drill.scenario, before, after)
    index = diagnosis.criterion
    criterion = drill.scenario.pair[index]
    fields = {"added": with_unit(criterion, after[index] - before[index]), "criterion": noun(criterion)}
    if index == drill.goal.capped:
        over = with_unit(criterion, after[index] - drill.goal.cap)
        return tr("At best, that adds {added} of {criterion}, and ends {over} over the cap.", over=over, **fields)
    return tr("At best, that adds {added} of {criterion}.", **fields)


def _further_costs(drill: Drill, mistake: Mistake, diagnosis: Diagnosis) -> list[str]:
    """The sentences on what `mistake` adds to the criterion that is not at fault, and on the fees that it incurs."""
    scenario = drill.scenario
    sentences: list[str] = []
    other = 1 - diagnosis.criterion
    added = mistake.remaining.values[other] - mistake.target.values[other]
    if drill.goal and added > 0:  # with no goal, both criteria have been told of
        criterion = scenario.pair[other]
        sentences.append(
            tr("It adds {added} of {criterion} too.", added=with_unit(criterion, added), criterion=noun(criterion))
        )
    fees = [
        with_unit(criterion, rounded(fee, criterion.decimals))
        for criterion, fee in zip(scenario.pair, diagnosis.fees, strict=True)
        if fee
    ]
    if fees:
        name = dredger_name(scenario, mistake.dredger)
        sentences.append(tr("{name} misses a deadline, at a fee of {fee}.", name=name, fee=listing(fees)))
    return sentences


def _other_changes(scenario: Scenario, mistake: Mistake) -> list[str]:
    """The sentence on who else is served another way in the best plan after `mistake`, if anyone is."""
    changed = sorted(set(mistake.target.outbound) ^ set(mistake.remaining.outbound))
    names = [dredger_name(scenario, number) for number in changed if number != mistake.dredger]
    if not names:
        return []
    return [tr("It also changes the best way for {names}.", names=listing(names))]


def sum_table(scenario: Scenario, entries: list[CostChange], own: int) -> Table:
    """The table of who loses and who gains by the decision at dredger `own`, from the `entries` of `cost_changes`.

    It sets the best plan before the decision against the best one after it. Each column of costs adds up to its last
    line.
    """
    chief, rest = chief_entries(entries, own, _MOST_LINES)
    rows = [
        [
            entry_name(scenario, entry),
            short_clock(scenario, entry.before),
            short_clock(scenario, entry.after),
            signed(entry.after - entry.before),
            *map(signed, entry.added),
        ]
        for entry in chief
    ]
    if rest:
        rows.append([others(rest), "", "", "", *map(signed, added_up(scenario, rest))])
    rows.append([tr("In all"), "", "", "", *map(signed, added_up(scenario, entries))])
    headers: Headers = [
        in_context("heads two columns of times", "Done at:"),
        numeric(in_context("the time under the right decision", "Best")),
        numeric(in_context("the time under the trainee's decision", "Yours")),
        numeric(in_context("minutes", "Min")),
    ]
    headers += [numeric(short(standard(criterion.name, brief=True), _NAME_WIDTH)) for criterion in scenario.pair]
    return Table(headers, rows)


def entry_name(scenario: Scenario, entry: CostChange) -> str:
    """Whom `entry` is about: a dredger, or the tanker."""
    if entry.dredger == TANKER:
        return tr("the tanker")
    return short(scenario.dredger(entry.dredger).name, _NAME_WIDTH)


def others(entries: list[CostChange]) -> str:
    """The label of one line that sums several lesser `entries`, as in "3 others"."""
    return plural("{count:,} other", "{count:,} others", len(entries))


def signed(change: Decimal | int) -> str:
    """`change` with its sign, as in "+360". Zero has none."""
    if not change:
        return "0"
    return layout("{change:+,f}", change=Decimal(change))
