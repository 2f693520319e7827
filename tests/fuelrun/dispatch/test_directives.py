"""Directives as they are typed, set beside those that hold, and refused."""

import pytest

from fuelrun.dispatch.directive_words import directive_data
from fuelrun.dispatch.typed_directives import flag_directive, gathered, read_typed_directives, with_those_held
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.directives import FixedCall, FixedDeparture, NoDeparture
from scenarios.text.errors import InputError
from tests.fuelrun.fleet.samples import at, fleet_file


@pytest.fixture
def ledger():
    with FleetFile(fleet_file()) as file:
        return file.ledger()


@pytest.mark.parametrize(
    ("kind", "text", "meant"),
    [
        ("leave", "7:00", FixedDeparture(at(1))),
        ("leave", "5:00 @sos", FixedDeparture(at(23), "Sosna")),
        ("leave", "tomorrow 7:00@Kedr/2", FixedDeparture(at(25), "Kedr", 2)),
        ("leave", "Mon 6:30 @/2", FixedDeparture(at(48.5), "", 2)),
        ("leave", "в понедельник в 6:00", FixedDeparture(at(48))),
        ("leave", "Sat 5:00", FixedDeparture(at(167))),
        ("leave", "Sun 14 Jun 07:00", FixedDeparture(at(25))),
        ("stay", "Sun", NoDeparture(at(18), at(42))),
        ("stay", "сб..вс @Kedr", NoDeparture(at(-6), at(42), "Kedr")),
        ("stay", "22:00..5:00", NoDeparture(at(16), at(23))),
        ("stay", "5:00..9:00", NoDeparture(at(0), at(3))),
        ("stay", "14.06 8:00..15.06.26", NoDeparture(at(26), at(66))),
        ("stay_until", "Mon", NoDeparture(at(0), at(42))),
        ("call", "bra", FixedCall("Bravo")),
        ("call", "Alfa=3.2m3 @Kedr", FixedCall("Alfa", 3200, "Kedr")),
        ("call", "Alfa=1t", FixedCall("Alfa", 1150)),  # 1,176 L, rounded down to a step
        ("skip", "char @Kedr/3", FixedCall("Charlie", 0, "Kedr", 3)),
    ],
)
def test_a_flag_and_its_json_mean_the_same(ledger, kind, text, meant):
    assert read_typed_directives([flag_directive(kind, text)], ledger, at(0)).each == (meant,)
    assert read_typed_directives(directive_data(meant), ledger, at(0)).each == (meant,)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"leave": "Thu"}, "time of day too"),
        ({"leave": None}, "--leave"),
        ({"stay": "7:00"}, "a day, or two times"),
        ({"stay": 5}, "a day, or two times"),
        ({"stay": "Sun", "trip": 2}, 'no "trip"'),
        ({"call": "a"}, "several names"),
        ({"call": "Alfa", "litres": 20}, "50 L or more"),
        ({"call": "Alfa", "litres": [1]}, "--call"),
        ({"skip": "Alfa", "trip": 0}, "from 1"),
        ({"skip": "Alfa", "call": "Alfa"}, "one of leave"),
        ("Alfa", "one of leave"),
    ],
)
def test_one_that_cannot_be_read(ledger, given, words):
    with pytest.raises(InputError, match=words):
        read_typed_directives([given], ledger, at(0))


def test_a_new_one_replaces_only_what_it_overrules():
    first = FixedDeparture(100, "Kedr", 1)
    second = FixedDeparture(900, "Kedr", 2)
    ban = NoDeparture(500, 600)
    call = FixedCall("Alfa", 500, "Kedr", 1)
    held = gathered([first, second, ban, call])

    def lifted_by(new):
        merged = with_those_held(gathered([new]), held).each
        assert merged.count(new) == 1
        return set(held.each) - set(merged)

    assert lifted_by(FixedDeparture(200)) == {first}
    assert lifted_by(FixedDeparture(550, trip=2)) == {second, ban}
    assert lifted_by(FixedDeparture(200, "Sosna")) == set()
    assert lifted_by(NoDeparture(0, 1000)) == {first, second}
    assert lifted_by(FixedCall("Alfa", 0)) == {call}
    assert lifted_by(FixedCall("Alfa", 0, trip=2)) == set()
    assert lifted_by(first) == set()
