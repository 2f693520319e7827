"""A fleet small enough to sail by hand, and the chances that the tests use."""

from datetime import datetime

from fuelrun import Chance
from scenarios.fleet_generator import generate_fleet

CERTAIN = Chance(burn_spread=0, travel_spread=0, service_spread=0)
ROUGH = Chance(
    burn_spread=0.4,
    travel_spread=0.3,
    service_spread=0.3,
    fog_rate=3,
    tanker_breakdown_rate=2,
    dredger_breakdown_rate=1,
)
START = datetime(2026, 6, 1, 6)


def one_dredger(tanker=(), **dredger):
    """It is 6 h out and 3 h back, a service takes an hour for each 6,000 L, and the tank lasts 30 h of its 60."""
    kedr = {"name": "Kedr", "speed_out": 10, "speed_back": 20, "pump_rate": 6000, "capacity": 10000, "reload": 120}
    alfa = {"name": "Alfa", "km": 60, "tank": 6000, "fuel": 3000, "burn": 100}
    return {
        "format": 1,
        "name": "By hand",
        "start": START,
        "reserve_hours": 0,
        "criteria": {"idle": {"unit": "RUB"}, "running": {"unit": "RUB"}},
        "tankers": [kedr | {"penalty": {"running": {"per_hour": 1000}}} | dict(tanker)],
        "dredgers": [alfa | {"penalty": {"idle": {"after": "dry", "per_hour": 5000}}} | dredger],
    }


def hard_pressed(seed):
    """A generated fleet with tanks so small that some run dry."""
    data = generate_fleet(2 + seed % 3, seed, 1 + seed % 2)
    for dredger in data["dredgers"]:
        dredger["tank"] //= 4
        dredger["fuel"] //= 4
    return data
