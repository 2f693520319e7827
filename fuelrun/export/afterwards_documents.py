"""The JSON of `register` and `next`. Scripts depend on every key: add, but never remove."""

from dataclasses import asdict

from fuelrun.export.documents import Document
from fuelrun.journal.next_trip import NextTrip
from fuelrun.journal.register import QUANTITIES, Amounts, Register
from scenarios.formats.plan import heading
from scenarios.model.scenario import Criterion
from scenarios.text.numbers import written


def register_document(register: Register) -> Document:
    return {
        **heading("register"),
        "plans": register.sources,
        "stops": dict(register.states),
        "totals": _amounts_data(register.totals),
        "by_dredger": [{"name": name, **_amounts_data(amounts)} for name, amounts in register.by_dredger.items()],
        "by_day": [
            {"day": day.isoformat() if day else None, **_amounts_data(amounts)}
            for day, amounts in register.by_day.items()
        ],
        "implied": [one._asdict() | {"planned": written(one.planned)} for one in register.implied],
        "warnings": register.warnings,
    }


def _amounts_data(amounts: Amounts) -> Document:
    costs = [
        {"criterion": column.key, "unit": column.unit, "value": written(amount)}
        for column, amount in amounts.items()
        if isinstance(column, Criterion)
    ]
    return {key: written(amounts[key]) if key in amounts else None for key in QUANTITIES} | {"dry_costs": costs}


def next_trip_document(trip: NextTrip) -> Document:
    dredgers = [
        {
            "dredger": number,
            "name": dredger.name,
            "fuel": None if dredger.fuel is None else written(dredger.fuel),
            "order": None if dredger.order is None else written(dredger.order),
            "dry": trip.dry.get(number),
            "basis": trip.bases.get(number),
        }
        for number, dredger in enumerate(trip.scenario.dredgers, 1)
    ]
    return {
        **heading("next", trip.scenario),
        "start": trip.scenario.start,
        "starts_after": trip.starts_after,
        "dredgers": dredgers,
        "departure": asdict(trip.departure) if trip.departure else None,
        "warnings": trip.warnings,
    }
