"""A verification as text."""

from collections import Counter

from fuelrun.checking.second_opinion import ENUMERATE_PLANS
from fuelrun.checking.verification import Undone, Verification
from fuelrun.wording.numbers import percent, title
from fuelrun.wording.plans import words_for
from fuelrun.wording.table import Report, Table
from fuelrun.wording.text import listing, safe
from scenarios.text.errors import quoted
from scenarios.text.messages import Message, in_context, joined, layout, plural, tr, unfilled

_HEADINGS = {
    "wrong": tr("Wrong values"),
    "impossible": tr("Impossible points"),
    "dominated": tr("Dominated points"),
    "missing": tr("Missing points"),
}
_LIMITS = {"time limit": tr("Time limit"), "memory limit": tr("Memory limit")}
_UNDONE = {
    "front": unfilled("{limit}: the front to be checked was not finished."),
    "reference": unfilled("{limit}: the front to set it against was not finished."),
    "sailing": unfilled("{limit}: strategies sailed, {done:,} of {count:,}."),
    "judging": unfilled("{limit}: points without a strategy set against the front, {done:,} of {count:,}."),
    "ties": unfilled("{limit}: the strategies that tie were not counted."),
    "listing": unfilled("{limit}: missing points listed, {done:,} of {count:,}."),
}
_AGAINST = {
    "brute": (tr("yes (set against every strategy)"), tr("NO (set against every strategy)")),
    "dp": (tr("yes (set against the plain recurrence, dp)"), tr("NO (set against the plain recurrence, dp)")),
    "exact": (tr("yes (set against the exact front)"), tr("NO (set against the exact front)")),
}
_CUT_SHORT = tr("not checked: cut short by a limit")


def verification_report(result: Verification, subject: str) -> Report:
    """The `result` of checking `subject`: a table of the checks, each problem found, and the verdict."""
    report: Report = [
        tr("{subject}, checked on {scenario}", subject=safe(subject), scenario=safe(result.scenario.name))
    ]
    if result.points:
        first, second = map(title, result.scenario.pair)
        report.append(
            plural(
                "{count:,} point; values are given as ({first}; {second}).",
                "{count:,} points; values are given as ({first}; {second}).",
                len(result.points),
                first=first,
                second=second,
            )
        )
    checks = [
        [tr("Values are right"), _values_cell(result)],
        [tr("Points are efficient"), _front_cell(result, result.efficient)],
        [tr("Front is complete"), _front_cell(result, result.complete)],
    ]
    report.append(Table([in_context("a thing checked", "Check"), tr("Result")], checks))
    for kind, heading in _HEADINGS.items():
        found = [finding for finding in result.problems if finding.kind == kind]
        if found:
            report.append(layout("{heading} ({count:,})", heading=heading, count=len(found)))
            report += [layout("  - {problem}", problem=finding.message) for finding in found]
            report.append("")
    if result.measures:
        report.append(
            tr(
                "Against the exact front: deviation {deviation}, recall {recall}, hypervolume {hypervolume}.",
                deviation=percent(result.measures.deviation, 3),
                recall=percent(result.measures.recall),
                hypervolume=percent(result.measures.hypervolume_ratio, 2),
            )
        )
    return [*report, *map(undone_sentence, result.undone), *_hints(result), verdict(result)]


def fault_counts(result: Verification) -> list[str]:
    """How many problems of each kind were found, a short sentence for each kind."""
    counts = Counter[str](finding.kind for finding in result.problems)
    return [
        layout("{heading}: {count:,}.", heading=heading, count=counts[kind])
        for kind, heading in _HEADINGS.items()
        if counts[kind]
    ]


def undone_sentence(undone: Undone) -> str:
    """Which limit cut a step short, and how far the step had got."""
    return _UNDONE[undone.step](limit=_LIMITS[undone.reason], done=undone.done, count=undone.count)


def _hints(result: Verification) -> list[str]:
    hints: list[str] = []
    if result.suggested_tolerance:
        hints.append(
            tr(
                "Some values are off by no more than rounding. --tolerance {tolerance:g} allows for that.",
                tolerance=result.suggested_tolerance,
            )
        )
    if result.about_the_run:
        names = listing(list(map(quoted, result.about_the_run)))
        hints.append(tr("Not checked, since they only describe the run: {names}.", names=names))
    if len(result.ignored) > 1 and result.values is None and not result.undone:
        hints.append(tr("If two of the ignored columns or keys hold the values, name them with --values."))
    return hints


def _values_cell(result: Verification) -> str:
    if result.values:
        return tr("yes (sailed in the simulator)")
    if result.values is False:
        return tr("NO (sailed in the simulator)")
    if any(undone.step == "sailing" for undone in result.undone):
        return _CUT_SHORT
    return tr("not checked: no row has both a strategy and values")


def _front_cell(result: Verification, passed: bool | None) -> str:
    """Whether a check against the reference front has `passed`, or else why it was not made."""
    reference = result.reference
    if reference and passed is not None:
        if not reference.complete:
            return tr("NO (set against the best plans found)")  # which can show a fault, but never that there is none
        yes, no = _AGAINST[reference.method]
        return yes if passed else no
    if reference and reference.reason == "heuristic":
        return tr("not checked: the shift is too large for a proof")
    if result.undone:
        return _CUT_SHORT
    if not result.points:
        return tr("not checked: a plan claims no place on a front")
    return words_for(result.scenario).no_second_method(limit=ENUMERATE_PLANS)


def verdict(result: Verification) -> str:
    """The last line of a report. It must be true to one who reads nothing else."""
    return joined(" ", [_conclusion_with_ignored(result), *result.notes])


def _conclusion_with_ignored(result: Verification) -> str:
    if not result.ignored:
        return _conclusion(result)
    names = listing(list(map(_ignored_name, result.ignored)))
    ignored = tr("Ignored in the claim: {names}.", names=names)
    if result.reference is None:  # a claim is always set against a front
        ignored = tr("Not checked in the plan: {names}.", names=names)
    if not result.verified:
        return joined(" ", [_conclusion(result), ignored])
    partly = tr("Only partly checked.")
    if not result.values:
        partly = tr("Only partly checked: no values were compared.")
    rest = tr("No fault was found in the rest.")
    if result.complete is False:
        rest = tr("No fault was found in the rest, which is not the whole front.")
    return joined(" ", [partly, ignored, rest])


def _ignored_name(name: str) -> str:
    """The `name` of a column or a key, in quotes. A column with no title goes by a message of ours."""
    if isinstance(name, Message):
        return name
    return safe(quoted(name))


def _conclusion(result: Verification) -> str:
    if result.verified is None:
        return tr("No verdict: a limit cut the check short. No fault was found in the part that was checked.")
    if not result.verified:
        return tr("NOT verified.")
    if result.complete is False:
        return tr("Verified as far as it goes: it is not the whole front, and does not claim to be.")
    if not result.points:
        return tr("Verified, as far as checked.")
    if result.efficient is not None:
        return tr("Verified.")
    if result.values:
        return tr("The values are right. Whether these are the best plans was not checked.")
    return tr("No fault was found, but nothing could be proven.")
