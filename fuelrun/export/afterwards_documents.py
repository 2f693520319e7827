"""The JSON of `register` and `next`. Scripts depend on every key: add, but never remove."""

from dataclasses import asdict

from fuelrun.export.documents import Document
from fuelrun.journal.deliveries import QUANTITIES, Amounts
from fuelrun.journal.next_trip import NextTrip
from fuelrun.journal.register import Register
from fuelrun.wording.numbers import written_or_none
from scenarios.formats.plan import heading
from scenarios.model.scenario import Criterion
from scenarios.text.numbers import written


def register_document(register: Register) -> Document:
    """The JSON of `register`: the sums of the deliveries, and the tankers' figures that they imply."""
    by_day = []
    for day, amounts in register.by_day.items():
        date = day.isoformat() if day else None
        by_day.append({"day": date, **_amounts_data(amounts)})
    return {
        **heading("register"),
        "plans": register.sources,
        "stops": dict(register.states),
        "totals": _amounts_data(register.totals),
        "by_dredger": [{"name": name, **_amounts_data(amounts)} for name, amounts in register.by_dredger.items()],
        "by_day": by_day,
        "implied": [implied._asdict() | {"planned": written(implied.planned)} for implied in register.implied],
        "warnings": register.warnings,
    }


def _amounts_data(amounts: Amounts) -> Document:
    costs = [
        {"criterion": column.key, "unit": column.unit, "value": written(amount)}
        for column, amount in amounts.items()
        if isinstance(column, Criterion)
    ]
    quantities = {key: written_or_none(amounts.get(key)) for key in QUANTITIES}
    return {**quantities, "dry_costs": costs}


def next_trip_document(trip: NextTrip) -> Document:
    """The JSON of `next`: each dredger's fuel and order for the coming trip, and when to leave."""
    dredgers = [
        {
            "dredger": number,
            "name": dredger.name,
            "fuel": written_or_none(dredger.fuel),
            "order": written_or_none(dredger.order),
            "dry": trip.dry.get(number),
            "basis": trip.bases.get(number),
        }
        for number, dredger in enumerate(trip.scenario.dredgers, 1)
    ]
    departure = asdict(trip.departure) if trip.departure else None
    document = {
        **heading("next", trip.scenario),
        "start": trip.scenario.start,
        "starts_after": trip.starts_after,
        "dredgers": dredgers,
        "departure": departure,
        "warnings": trip.warnings,
    }
    if trip.scenario.sheet.left_out:
        document["left_out"] = _left_out_data(trip)
    return document


def _left_out_data(trip: NextTrip) -> list[Document]:
    dry = dict(trip.left_out)
    at_risk = dict(trip.dry_without_order)
    return [
        {"name": row.name, "fuel": written_or_none(row.fuel), "dry": dry.get(row.name), "at_risk": row.name in at_risk}
        for row in trip.scenario.sheet.left_out
    ]
