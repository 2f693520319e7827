"""Which side of the base each dredger lies on."""

from collections.abc import Sequence

from scenarios.model.dredger import Dredger
from scenarios.model.river import River

Side = tuple[int, ...]  # dredgers' numbers, from the base outward


def sides_of(river: River, dredgers: Sequence[Dredger]) -> tuple[Side, ...]:
    """The one or two sides, that of the first dredger first. A dredger at the base's own kilometre is on both."""
    numbers = range(1, len(dredgers) + 1)
    offsets = [dredger.km - river.base_km for dredger in dredgers if dredger.km is not None]
    if len(offsets) < len(dredgers):
        return (tuple(numbers),)
    at_base = [number for number in numbers if not offsets[number - 1]]
    sides = []
    below = [number for number in numbers if offsets[number - 1] < 0]
    above = [number for number in numbers if offsets[number - 1] > 0]
    distances = [river.distance(river.base_km + offset) for offset in offsets]
    for own in sorted(filter(None, (below, above))):
        toward_the_base = distances[own[0] - 1] > distances[own[-1] - 1] or own[-1] < len(dredgers)
        if toward_the_base:
            own = own[::-1]
        sides.append((*at_base, *own))
    return tuple(sides) or (tuple(numbers),)


def sailed_along(river: River, dredgers: Sequence[Dredger], side: Side) -> list[Dredger]:
    """A side's dredgers, each with the leg from its neighbour as the river's first tanker sails it."""
    fleet = [dredgers[number - 1] for number in side]
    nearer = [river.base_km, *(dredger.km for dredger in fleet)]
    return [dredger.sailed_to(river, near) for dredger, near in zip(fleet, nearer, strict=False)]
