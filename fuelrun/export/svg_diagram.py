"""The time-distance diagram of one tanker's voyage, as an SVG figure for the order's page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from html import escape

from fuelrun.export.voyage_order import cell_text
from fuelrun.wording.closures import Bar, Closures, closures
from fuelrun.wording.diagram import XY, reaches, time_ticks, track
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import figure
from fuelrun.wording.text import short
from scenarios.model.scenario import Scenario
from scenarios.text.messages import in_context, tr
from sim.log import Voyage

_WIDTH = 980
_HEIGHT = 440
_LEFT = 130  # room for the dredgers' names
_RIGHT = 84  # and for their kilometres
_MARGIN = 24
_NAME_SPACING = 10  # closer names would print over one another
_MOST_TIME_TICKS = 14


@dataclass(frozen=True)
class _Frame:
    """The minutes and distances that the picture spans, and where each of them is drawn."""

    began: int
    ended: int
    lowest: float
    highest: float

    def x(self, minute: float) -> float:
        """How far from the left `minute` is drawn."""
        share = (minute - self.began) / (self.ended - self.began)
        return round(_LEFT + share * (_WIDTH - _LEFT - _RIGHT), 1)

    def y(self, distance: float) -> float:
        """How far from the top `distance` is drawn."""
        share = (distance - self.lowest) / (self.highest - self.lowest or 1)
        return round(_HEIGHT - _MARGIN - share * (_HEIGHT - 2 * _MARGIN), 1)


def diagram_figure(voyage: Voyage, language: Language, sailed: Sequence[XY] = ()) -> list[str]:
    """The lines of an HTML figure: a heading, the diagram of `voyage`, and its legend. The page has the styles.

    `sailed` is the track that the tanker is known to have made, which is drawn apart from what is expected of it.
    """
    heading = escape(translated(in_context("order", "Time and distance"), language))
    distances = _places_drawn(voyage)
    shades = _closures_among(voyage, set(distances.values()))
    legend = escape(" ".join(translated(sentence, language) for sentence in _legend(shades, sailed)))
    return [
        f"<figure>\n<h2>{heading}</h2>",
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{heading}">',
        *_shapes(voyage, sailed, distances, shades, language),
        f"</svg>\n<figcaption>{legend}</figcaption>\n</figure>",
    ]


def _places_drawn(voyage: Voyage) -> dict[int, float]:
    """Distances by dredger's number, with the base as 0. In a shift, those of the tanker's own dredgers alone."""
    plan = voyage.plan
    distances = dict(enumerate(reaches(plan.scenario).distances))
    if not plan.scenario.several_trips:
        return distances
    own = {stop.dredger for stop in plan.stops}
    return {number: distances[number] for number in [0, *sorted(own)]}


def _closures_among(voyage: Voyage, distances: set[float]) -> Closures:
    """The voyage's closures, without the locks and berths that lie off the `distances` drawn."""
    shades = closures(voyage)
    return replace(
        shades,
        locks=[bar for bar in shades.locks if min(distances) <= bar.distance <= max(distances)],
        berths=[bar for bar in shades.berths if bar.distance in distances],
    )


def _legend(shades: Closures, sailed: Sequence[XY]) -> Iterator[str]:
    if sailed:
        yield tr("The solid line has been sailed, and the dashed one is the plan.")
    yield tr("Thick lines are services. A cross marks a dredger running dry.")
    if shades.waits:
        yield tr("Dotted lines are waits.")
    if shades.nights:
        yield tr("The tanker does not move in the shaded hours.")
    if shades.locks:
        yield tr("A broad grey bar is a lock that is shut.")
    if shades.berths:
        yield tr("A thin grey bar is a dredger that takes no fuel.")


def _shapes(
    voyage: Voyage, sailed: Sequence[XY], distances: dict[int, float], shades: Closures, language: Language
) -> Iterator[str]:
    """The SVG elements, from the background forward."""
    scenario = voyage.plan.scenario
    minutes = [voyage.begins, voyage.plan.returns_at, *(minute for minute, _ in sailed)]
    heights = [*distances.values(), *(distance for _, distance in sailed)]
    began = int(min(minutes))
    frame = _Frame(began, max(int(max(minutes)), began + 1), min(heights), max(heights))
    bottom = frame.y(frame.lowest)
    for start, end in shades.nights:
        yield f'<path class="night" d="M{frame.x(start)} {_MARGIN}H{frame.x(end)}V{bottom}H{frame.x(start)}Z"/>'
    yield from _time_axis(frame, scenario, language)
    yield from _distance_axis(frame, scenario, distances, language)
    yield from _bars(frame, "berth", shades.berths)
    for bar in shades.locks:  # each is drawn a little short, so that a locking of one minute shows as a gap
        left = frame.x(bar.start)
        right = frame.x(bar.end)
        inset = min(2, (right - left) / 4)
        yield f'<path class="shut" d="M{left + inset:.1f} {frame.y(bar.distance)}H{right - inset:.1f}"/>'
    yield _line(frame, "track", track(voyage))
    if sailed:
        yield _line(frame, "sailed", sailed)
    yield from _bars(frame, "wait", shades.waits)
    services = [Bar(stop.starts, stop.completes, distances[stop.dredger]) for stop in voyage.plan.stops]
    yield from _bars(frame, "service", services)
    for spell in voyage.fuel.dry:
        x = frame.x(max(spell.start, frame.began))
        y = frame.y(distances[spell.dredger]) + 6
        yield f'<text class="dry" x="{x}" y="{y}" text-anchor="middle">×</text>'


def _time_axis(frame: _Frame, scenario: Scenario, language: Language) -> Iterator[str]:
    def date_label(midnight: datetime) -> str:
        return cell_text(midnight, language)[: len("2026-06-13")]

    for minute, label in time_ticks(scenario, frame.began, frame.ended, _MOST_TIME_TICKS, date_label):
        x = frame.x(minute)
        yield f'<path class="grid" d="M{x} {_MARGIN}V{frame.y(frame.lowest)}"/>'
        yield f'<text x="{x}" y="{_HEIGHT - 6}" text-anchor="middle">{label}</text>'


def _distance_axis(frame: _Frame, scenario: Scenario, distances: dict[int, float], language: Language) -> Iterator[str]:
    """A line, a name and any kilometre for the base, and for each dredger that there is room for."""
    base = translated(in_context("order", "Base"), language)
    in_km = reaches(scenario).in_km
    named_at: list[float] = []
    for number, distance in distances.items():
        y = frame.y(distance)
        if any(abs(y - other) < _NAME_SPACING for other in named_at):
            continue
        named_at.append(y)
        name = scenario.dredger(number).name if number else base
        yield f'<path class="grid" d="M{_LEFT} {y}H{frame.x(frame.ended)}"/>'
        yield f'<text x="{_LEFT - 6}" y="{y + 4}" text-anchor="end">{escape(short(name, 16))}</text>'
        if in_km:
            km = scenario.dredger(number).km if number else scenario.river.base_km
            label = escape(translated(tr("km {km}", km=figure(km)), language))
            yield f'<text x="{frame.x(frame.ended) + 6}" y="{y + 4}">{label}</text>'


def _line(frame: _Frame, style: str, points: Sequence[XY]) -> str:
    listed = " ".join(f"{frame.x(minute)},{frame.y(distance)}" for minute, distance in points)
    return f'<polyline class="{style}" points="{listed}"/>'


def _bars(frame: _Frame, style: str, bars: list[Bar]) -> Iterator[str]:
    for bar in bars:
        yield f'<path class="{style}" d="M{frame.x(bar.start)} {frame.y(bar.distance)}H{frame.x(bar.end)}"/>'
