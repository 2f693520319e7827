"""The answer's sentences, on schedules that can be worked out by hand."""

from dataclasses import replace

import pytest

from fuelrun.dispatch.answer import headline, plan_report, tank_lines
from fuelrun.dispatch.change_words import schedule_change_lines
from fuelrun.dispatch.cost_words import order_lines, schedule_cost_sentence
from fuelrun.dispatch.departure_words import departure_reasons
from fuelrun.dispatch.obedience import directive_lines
from fuelrun.dispatch.shortages import shortage_lines, shortages_of
from fuelrun.dispatch.tables import options_table
from scenarios.model.directives import Directives, FixedCall, FixedDeparture, NoDeparture
from scenarios.model.place import Place
from scenarios.model.schedule import ScheduledTrip
from scenarios.text.errors import InputError
from tests.fuelrun.dispatch.plans import KEDR, dredger, option, outset, plan_of, with_states
from tests.random_schedules import NOW, trip

FILL = ("Alfa", "out", 6000)  # it completes 100 minutes after a departure, if Alfa is at km 10


def said(words, start, *trips, **front):
    plan = plan_of(start, option(start, *trips), **front)
    found = words(plan, plan.option())
    return found if isinstance(found, str) else " ".join(" ".join(found).split())


def test_it_opens_with_the_decision():
    start = outset({"Alfa": dredger(10, 5000), "Bravo": dredger(20, 5000), "Charlie": dredger(30, 6000)})
    start = with_states(start, {"aboard": 500})
    calls = [(name, "out", 3000) for name in ("Alfa", "Bravo", "Charlie")]
    assert said(headline, start, trip("Kedr", 2850, *calls, loads=9000)) == (
        "Nothing need sail today. Kedr leaves on Monday at 05:30 with 9,500 L, for 3 dredgers."
    )
    assert said(headline, start) == "Nothing need sail before Mon 15 Jun 06:00."


def test_a_tanker_that_has_only_just_left_and_is_not_needed_is_called_back():
    start = with_states(outset({"Alfa": dredger(10, 8000)}), {"place": Place(direction="out", km=0)})
    assert "call it back" in said(headline, start, ScheduledTrip("Kedr", 0, None, NOW, ()))


def test_the_cost_and_the_tightest_tank():
    start = outset({"Alfa": dredger(10, 1000), "Bravo": dredger(20, 8000)})
    assert said(schedule_cost_sentence, start, trip("Kedr", 200, FILL)) == (
        "Cost until Mon 15 Jun 06:00: 6,500 RUB, all for running."  # 130 minutes away
    )
    assert said(tank_lines, start, trip("Kedr", 200, FILL)) == (
        "The tightest tank is Alfa: 500 L, or 5 h of work, today at 11:00."
    )
    assert said(schedule_cost_sentence, start, trip("Kedr", 560, FILL)).endswith(
        "12,500 RUB (running 6,500; standing dry 6,000)."
    )
    assert said(schedule_cost_sentence, start, trip("Kedr", 560, FILL), is_priced=False).endswith(
        "1 h dry, 2.2 h away."
    )


NIGHTS = {"tankers": {"Kedr": KEDR | {"hours": ["07:00-12:00"]}}}
LOCK = {"locks": [{"km": 5, "minutes": 0, "hours": ["07:00-12:00"]}]}
BAN = Directives(bans=(NoDeparture(NOW + 100, NOW + 300),))


@pytest.mark.parametrize(
    ("alfa", "river", "departs", "directives", "words"),
    [
        ({}, {}, 370, None, "Alfa sets Kedr's departure: after Sat 13 Jun 12:20, it falls below its reserve."),
        ({}, {}, 370, None, "Nobody runs dry if Kedr leaves by Sat 13 Jun 14:20 (2 h 10 min to spare)."),
        ({"reserve": 0}, {}, 500, None, "Alfa sets Kedr's departure: it is the first that would run dry."),
        ({}, {}, 400, None, "Alfa sets Kedr's departure: it is below its reserve by its call."),
        ({}, {}, 10, None, "No dredger presses Kedr"),
        ({"order": 6000}, {}, 10, None, "Kedr sails for the standing orders of Alfa."),
        ({"order": 6000, "due": 130}, {}, 10, None, "Alfa's order sets Kedr's departure: after Sat 13 Jun 06:30,"),
        ({"order": 6000, "due": 60}, {}, 0, None, "and Kedr meets it 40 min late. It leaves as soon as it can."),
        ({"fuel": 0}, LOCK, 30, None, "If it left sooner, it would only be held up by the lock at km 5."),
        ({}, LOCK, 220, None, "If Kedr leaves after Sat 13 Jun 10:04, it is held up by the lock at km 5"),
        ({}, NIGHTS, 220, None, "If Kedr leaves after Sat 13 Jun 09:50, it is held up by the hours in which"),
        ({}, {}, 90, BAN, "Kedr must leave before Sat 13 Jun 07:40, by your directive."),
        ({"fuel": 0}, {}, 300, BAN, "keeps Alfa dry for longer. It leaves as soon as your directive allows."),
        ({}, {}, 90, Directives((FixedDeparture(NOW + 90, "Kedr", 1),)), "is fixed by your directive."),
    ],
)
def test_what_sets_the_departure(alfa, river, departs, directives, words):
    start = outset({"Alfa": dredger(10, 1000) | alfa}, **river)
    assert words in said(departure_reasons, start, trip("Kedr", departs, FILL), directives=directives or Directives())


def test_the_litres_from_elsewhere_are_enough_for_one_that_cannot_be_reached():
    start = outset({"Alfa": dredger(40, 100)})
    assert said(shortage_lines, start, trip("Kedr", 0, FILL)) == (
        "Alfa runs dry today at 07:00, for 3 h 40 min. No tanker can serve it before Sat 13 Jun 10:11, even leaving "
        "now: it needs 370 L from elsewhere, or must stop."
    )
    assert not said(shortage_lines, outset({"Alfa": dredger(40, 100 + 370)}), trip("Kedr", 0, FILL))
    assert said(shortage_lines, outset({"Alfa": dredger(40, 100 + 360)}), trip("Kedr", 0, FILL))


def test_each_cause_of_running_dry():
    start = outset({"Alfa": dredger(10, 1000)})
    late = option(start, trip("Kedr", 560, FILL))
    timely = option(start, trip("Kedr", 0, ("Alfa", "out", 2000)), trip("Kedr", 900, FILL))

    def cause(plan):
        return [one.cause for one in shortages_of(plan, plan.option())]

    assert cause(plan_of(start, late)) == ["not found"]
    assert cause(plan_of(start, late, undirected=timely)) == ["directives"]
    assert cause(plan_of(start, late, undirected=late)) == ["not found"]
    assert cause(plan_of(start, late, other_orders=timely)) == ["orders"]
    broken = with_states(start, {"broken": True, "broken_until": NOW + 560})
    assert cause(plan_of(broken, option(broken, trip("Kedr", 0, FILL)))) == ["broken"]

    short = with_states(start, {"aboard": 1000}, stock=500)  # 48 hours take 4,800 L
    assert "The store is at least 2,300 L short" in said(shortage_lines, short, trip("Kedr", 0, ("Alfa", "out", 1000)))

    cheap = option(start, trip("Kedr", 510, FILL))  # 10 minutes dry, and 130 away against 240
    plan = plan_of(start, cheap, timely)
    assert shortage_lines(plan, cheap)[-1] == "  That is only cheaper: schedule 2 avoids it (4,500 RUB dearer)."
    assert cause(plan_of(start, cheap, timely, undirected=timely)) == ["cheaper"]


def test_what_changes_for_each_master():
    dredgers = {name: dredger(km, 5000) for name, km in (("Alfa", 10), ("Bravo", 20), ("Charlie", 30))}
    start = outset(dredgers, {"Kedr": KEDR, "Kama": KEDR, "Oka": KEDR})
    same = trip("Kama", 2000, ("Charlie", "out", 500))
    old = option(start, trip("Kedr", 60, ("Alfa", "out", 2000), ("Bravo", "out", 1000)), same)
    new = option(start, trip("Kedr", 90, ("Alfa", "out", 2500)), same, trip("Oka", 1500, ("Bravo", "out", 1000)))
    start = replace(start, in_force=old.schedule.trips)
    assert schedule_change_lines(plan_of(start, new), new)[1:] == [
        "  Kedr: leaves today at 07:30, not today at 07:00; no longer calls at Bravo; gives Alfa 2,500 L, not 2,000.",
        "  Kama: no change.",
        "  Oka: has a new trip, leaving tomorrow at 07:00.",
    ]
    kept = replace(old, keeps=True)
    assert schedule_change_lines(plan_of(start, kept), kept) == ["The schedule in force is kept."]


def test_a_price_is_real_money_and_has_the_scores_only_where_that_misleads():
    start = outset({"Alfa": dredger(10, 7000)})
    free = option(start, trip("Kedr", 0, ("Alfa", "out", 1000)))  # 105 minutes
    directives = Directives(calls=(FixedCall("Alfa", 200, "Kedr", 1),))

    def price(allowance, litres):
        best = option(start, trip("Kedr", 0, ("Alfa", "out", litres)), allowance=allowance)
        return list(directive_lines(plan_of(start, best, directives=directives, undirected=free), best))[-1]

    assert price(0, 1200) == "Compared with no directives: 50 RUB dearer."
    assert "200 RUB cheaper; with the fuel left at the end, it scores 5,950 against 5,250" in price(900, 200)
    assert price(0, 200).startswith("They cost nothing")
    unmet = replace(free, unmet=("Alfa",))
    assert list(order_lines(plan_of(start, unmet, other_orders=option(start)), unmet)) == [
        "Meeting the standing orders, against ignoring them: 5,250 RUB dearer.",
        "Orders left unmet: Alfa.",
    ]


def test_a_schedule_that_the_simulator_disputes_is_marked_and_is_never_adopted():
    start = outset({"Alfa": dredger(10, 7000)})
    plan = replace(plan_of(start, option(start)), mismatches=(("it is home later",),))
    assert plan_report(plan, plan.option())[-2:] == [
        "NOT VERIFIED: the simulator disagrees with this schedule.",
        "  it is home later",
    ]
    assert plan.document()["verified"] is False
    with pytest.raises(InputError, match="not adopted"):
        plan.adopt()


def test_a_long_front_is_shown_by_its_ends_and_a_spread():
    start = outset({"Alfa": dredger(10, 100)})
    options = [option(start, trip("Kedr", 10 * step, FILL)) for step in range(20)]
    rows = options_table(plan_of(start, *options), options[13]).rows
    assert [row[0] for row in rows] == ["1", "4", "8", "13", "> 14", "18"]
