"""The calls and commands that show what the release at commit 380c853 added. Like `released`, it is all public API."""

from pathlib import Path

import numpy as np

import fuelrun
from tests.released import attributes, each, sailing_facts, type_of, verification_facts

RIVER = "scenario-1-river.toml"
SHIFT = "scenario-1-shift.toml"
JOURNAL = "plan-1-journal.json"
SHIFT_JOURNAL = "plan-1-shift-journal.json"
_STOP = "dredger name direction arrives starts completes penalties litres tanker"


def _river():
    return fuelrun.load_scenario(RIVER)


def _four():
    return fuelrun.load_scenario("four.toml")


def _point(point):
    trips = each(point.trips, "tanker outbound back split")
    return attributes(point, "values outbound split") | {"trips": trips}


def _front(front):
    return attributes(front, "complete reason method") | {"points": [_point(point) for point in front]}


def _sailing(sailing):
    return sailing_facts(sailing) | {"stops": each(sailing.stops, _STOP)}


def _status(status):
    stops = [attributes(one, "source planned") | {"stop": attributes(one.stop, _STOP)} for one in status.stops]
    tankers = []
    for tanker in status.tankers:
        next_stop = tanker.next_stop and attributes(tanker.next_stop, _STOP)
        tankers.append(attributes(tanker, "late home") | {"next_stop": next_stop})
    sailing = attributes(status.sailing, "verified values returns_at")
    return attributes(status, "values planned so_far") | {"stops": stops, "tankers": tankers, "sailing": sailing}


def _status_of(path, time):
    return _status(fuelrun.trip_status(fuelrun.load_journal(path), time))


def _reported():
    path = "plan-1-river.json"
    entries = [
        fuelrun.add_report(path, "left", "06:35"),
        fuelrun.add_report(path, "served", 160, "D1", litres=12000, direction="out", tanker="T1"),
        fuelrun.add_report(path, "km", 335, 1020, past_lock=True),
    ]
    words = [type_of(said) for said in attributes(entries[0], "notices questions warnings").values()]
    withdrawn = fuelrun.withdraw_report(path)
    return {
        "words": words,
        "status": _status(entries[-1].status),
        "withdrawn": attributes(withdrawn, "kind time km past_lock"),
        "afterwards": _status_of(path, 200),
    }


def _replanning(replanning):
    fronts = {"front": _front(replanning.front), "whole_front": _front(replanning.whole_front)}
    return attributes(replanning, "paid better") | fronts


def _adopted():
    fuelrun.save_plan(fuelrun.simulate(_four(), "A,C"), "trip.json")
    fuelrun.add_report("trip.json", "arrived", 150, "C")
    replanning = fuelrun.replan_journal(fuelrun.load_journal("trip.json"))
    journal = fuelrun.adopt_plan("trip.json", replanning, replanning.front[-1])
    return _replanning(replanning) | {"status": _status(fuelrun.trip_status(journal, 150))}


def _amounts(amounts):
    """The sums that have a name, as exact numbers of whatever type."""
    return {key: str(amount) for key, amount in amounts.items() if isinstance(key, str)}


def _register():
    register = fuelrun.export_register([JOURNAL], "register.csv", "ru", density=0.8)
    deliveries = [{"state": one.state, "amounts": _amounts(one.amounts)} for one in register.deliveries]
    return {
        "deliveries": deliveries,
        "totals": _amounts(register.totals),
        "by_dredger": {name: _amounts(own) for name, own in register.by_dredger.items()},
        "by_day": {day.isoformat(): _amounts(own) for day, own in register.by_day.items()},
        "implied": each(register.implied, "figure planned value"),
        "warned": len(register.warnings),
        "written": Path("register.csv").exists(),
    }


def _next_trip():
    following = fuelrun.next_trip(fuelrun.load_journal(JOURNAL), "2026-06-16T06:00")
    return {
        "departure": attributes(following.departure, "leave_by proven dry_anyway"),
        "front": _front(fuelrun.solve(following.scenario)),
        "has_words": [bool(following.notices), bool(following.warnings)],
    }


def _evaluated():
    bits = np.array([[True, False, True], [True, True, False]])
    return [fuelrun.evaluate(_four(), ["A,C", [2]]), fuelrun.evaluate(_four(), bits).tolist()]


def _own_method(scenario, seed):
    return [[1], [1, 2]]


def _compared():
    methods = {"exact": "exact", "mine": _own_method, "claim": Path("wrong.csv")}
    return each(fuelrun.compare(_four(), methods).methods, "method points deviation recall hypervolume_ratio")


def _studied():
    result = fuelrun.study([5], 2, {"dp": "dp", "mine": _own_method}, seed=1)
    fleets = [attributes(one, "size seed reference") | {"methods": len(one.methods)} for one in result.fleets]
    return {"rows": each(result.rows, "size method variant"), "fleets": fleets}


def _verified():
    result = fuelrun.verify(_four(), [(730, 760), (1210, 60)])
    details = {"recall": result.measures.recall, "ignored": len(result.ignored), "undone": len(result.undone)}
    others = [fuelrun.verify("plan-1-shift.json"), fuelrun.verify(RIVER, "claim-1-river.csv")]
    return [verification_facts(result) | details, *map(verification_facts, others)]


def _shift():
    scenario = fuelrun.load_scenario(SHIFT)
    front = fuelrun.solve(scenario)
    sailing = fuelrun.simulate(scenario, fuelrun.pick(front, "cheapest"))
    return {"front": _front(front), "sailing": _sailing(sailing), "orders": fuelrun.export_order(sailing, "order.txt")}


def _at_a_lock():
    rest = fuelrun.replan(_river(), km=1020, time=335, served=[1], past_lock=True)
    return {"front": _front(rest.front), "rest": _sailing(rest.sail_rest(rest.front[0]))}


def _imported():
    options = fuelrun.ImportOptions(
        speed_up="12",
        speed_down="20",
        upstream="rising",
        pump_rate="30m3/h",
        start="2026-06-13T06:00",
        hours="05:00-22:00",
        advance="2000",
        locks=["20:30@05:00-22:00"],
        columns={"fuel": "C"},
    )
    return _sailing(fuelrun.simulate(fuelrun.import_table("clean.csv", options), [1, 3], split=[2]))


def _solved_under_events():
    scenario = fuelrun.load_scenario("scenario-1.toml")
    events = fuelrun.load_events("events-1.toml", scenario)
    return _front(fuelrun.solve(scenario, events=events, hooks=fuelrun.Hooks(time_limit=600).started()))


CALLS = {
    "solve a river": lambda: _front(fuelrun.solve(_river())),
    "solve under events": _solved_under_events,
    "simulate an advance": lambda: _sailing(fuelrun.simulate(_river(), "1,3", split="2")),
    "a shift": _shift,
    "import a river": _imported,
    "replan past a lock": _at_a_lock,
    "add_report and withdraw_report": _reported,
    "trip_status": lambda: _status_of(JOURNAL, 480),
    "trip_status of a shift": lambda: _status_of(SHIFT_JOURNAL, 320),
    "replan_journal and adopt_plan": _adopted,
    "replan_journal of a shift": lambda: _replanning(fuelrun.replan_journal(fuelrun.load_journal(SHIFT_JOURNAL))),
    "export_register": _register,
    "next_trip": _next_trip,
    "evaluate": _evaluated,
    "compare with a function and a claim": _compared,
    "study": _studied,
    "verify pairs and paths": _verified,
}

_REPORT = "report plan-1-river.json --time"
COMMAND_LINES = (
    f"solve {RIVER} --json",
    f"solve {SHIFT} --json",
    "solve scenario-1.toml --events events-1.toml --json",
    "solve scenario-1-next.toml --json",
    f"simulate {RIVER} --outbound 1,3 --split 2 --json",
    f"simulate {SHIFT} --pick cheapest --json",
    f"risk {RIVER} --pick cheapest --runs 3 --travel-spread 0 --service-spread 0 --json",
    f"replan {RIVER} --km 1020 --past-lock --time 335 --served 1 --pick cheapest --json",
    f"verify {RIVER} --claim claim-1-river.json --json",
    f"verify {SHIFT} --claim claim-1-shift.csv --json",
    "verify plan-1-river-remaining.json --json",
    "verify four.toml --claim wrong.csv --values late,idle --json",
    "compare four.toml --methods exact --claim mine=wrong.csv --json",
    f"{_REPORT} 06:35 --left --json",
    f"{_REPORT} 335 --km 1020 --past-lock --json",
    f"{_REPORT} 400 --arrived D2 --json",
    f"{_REPORT} 160 --served 1 --litres 12000 --json",
    f"{_REPORT} 100 --reading D3 --fuel 600 --json",
    f"{_REPORT} 200 --halt 60 --json",
    f"{_REPORT} 90 --passed D1 --direction out --json",
    f"{_REPORT} 90 --passed D1 --direction out && status plan-1-river.json --time 100 --json",
    f"{_REPORT} 709 --passed D2 --direction back && status plan-1-river.json --time 720 --json",
    f"{_REPORT} 840 --home && register plan-1-river.json -o register.xlsx --json",
    f"report {JOURNAL} --undo --json",
    f"status {JOURNAL} --time 480 --json",
    f"status {SHIFT_JOURNAL} --time 320 --json",
    "status plan-1-remaining.json --time 300 --json",
    "status plan-1-river-remaining.json --time 400 --json",
    f"replan {JOURNAL} --json",
    f"replan {SHIFT_JOURNAL} --json",
    f"replan {SHIFT_JOURNAL} --adopt --pick first && status {SHIFT_JOURNAL} --time 320 --json",
    f"register {JOURNAL} {SHIFT_JOURNAL} -o register.csv --density 0.8 --json",
    f"next {JOURNAL} --start 2026-06-16T06:00 --json",
    f"next {JOURNAL} --start 4320 -o next.toml && solve next.toml --json",
    "history --merge history-2.sqlite3 && history --json",
    "history --merge history-2.json && history --class --course course-1.toml --json",
)

UNPROMISED = (
    # This field holds an internal type, and docs/api.md does not name it.
    ("names", "Sailing", "fields", "past"),
    ("names", "Sailing", "parameters", "past"),
    # The measure of a trip under way is carrying on, and not serving everyone in order.
    ("commands", f"replan {JOURNAL} --json", "document", "baseline"),
    ("commands", f"replan {SHIFT_JOURNAL} --json", "document", "baseline"),
)
