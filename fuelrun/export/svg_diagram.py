"""The time-distance diagram of one tanker's voyage, as an SVG figure for the order's page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from html import escape
from typing import NamedTuple

from fuelrun.export.voyage_order import cell_text
from fuelrun.wording.closures import Bar, Closures, closures
from fuelrun.wording.diagram import XY, clock_ticks, reaches, track
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import figure
from fuelrun.wording.text import short
from scenarios.text.messages import in_context, tr
from scenarios.text.numbers import Exact
from sim.log import Voyage

_WIDTH = 980
_HEIGHT = 440
_LEFT = 130  # room for the dredgers' names
_RIGHT = 84  # and for their kilometres
_MARGIN = 24
_NAME_SPACING = 10  # closer names would print over one another
_MOST_TIME_TICKS = 14


class Landmark(NamedTuple):
    """A place that is named on the axis of distances. The base has no name."""

    name: str
    distance: float
    km: Exact | None


@dataclass(frozen=True)
class Diagram:
    """What the figure shows of one tanker, from the minute `began` to the minute `ended`.

    Attributes:
        start: The time at minute 0, if there is a clock.
        places: The base, and then the dredgers.
        track: What is expected of the tanker.
        shades: What is shut, and the tanker's waits.
        services: Each from its start to its completion.
        dry: When and where a dredger runs dry.
        sailed: The track that the tanker is known to have made, which is drawn apart from what is expected.
    """

    start: datetime | None
    began: int
    ended: int
    places: Sequence[Landmark]
    track: Sequence[XY]
    shades: Closures
    services: list[Bar]
    dry: Sequence[XY]
    sailed: Sequence[XY] = ()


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


def voyage_diagram(voyage: Voyage, dredgers: Sequence[int], sailed: Sequence[XY]) -> Diagram:
    """The diagram of one tanker's `voyage` among these `dredgers`, with the track that it is known to have `sailed`."""
    scenario = voyage.plan.scenario
    river = reaches(scenario)
    distances = {number: river.distances[number] for number in (0, *dredgers)}
    names = ["", *(dredger.name for dredger in scenario.dredgers)]
    kms: list[Exact | None] = [scenario.river.base_km, *(dredger.km for dredger in scenario.dredgers)]
    if not river.in_km:
        kms = [None] * len(names)
    return Diagram(
        start=scenario.start,
        began=voyage.begins,
        ended=voyage.plan.returns_at,
        places=[Landmark(names[number], distance, kms[number]) for number, distance in distances.items()],
        track=track(voyage),
        shades=_closures_among(voyage, set(distances.values())),
        services=[Bar(stop.starts, stop.completes, distances[stop.dredger]) for stop in voyage.plan.stops],
        dry=[(spell.start, distances[spell.dredger]) for spell in voyage.fuel.dry],
        sailed=sailed,
    )


def diagram_figure(diagram: Diagram, language: Language) -> list[str]:
    """The lines of an HTML figure: a heading, the `diagram`, and its legend. The page has the styles."""
    heading = escape(translated(in_context("order", "Time and distance"), language))
    legend = escape(" ".join(translated(sentence, language) for sentence in _legend(diagram.shades, diagram.sailed)))
    return [
        f"<figure>\n<h2>{heading}</h2>",
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{heading}">',
        *_shapes(diagram, language),
        f"</svg>\n<figcaption>{legend}</figcaption>\n</figure>",
    ]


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


def _shapes(diagram: Diagram, language: Language) -> Iterator[str]:
    """The SVG elements, from the background forward."""
    shades = diagram.shades
    sailed = diagram.sailed
    minutes = [diagram.began, diagram.ended, *(minute for minute, _ in sailed)]
    heights = [*(place.distance for place in diagram.places), *(distance for _, distance in [*sailed, *diagram.track])]
    began = int(min(minutes))
    frame = _Frame(began, max(int(max(minutes)), began + 1), min(heights), max(heights))
    bottom = frame.y(frame.lowest)
    for start, end in shades.nights:
        yield f'<path class="night" d="M{frame.x(start)} {_MARGIN}H{frame.x(end)}V{bottom}H{frame.x(start)}Z"/>'
    yield from _time_axis(frame, diagram.start, language)
    yield from _distance_axis(frame, diagram.places, language)
    yield from _bars(frame, "berth", shades.berths)
    for bar in shades.locks:  # each is drawn a little short, so that a locking of one minute shows as a gap
        left = frame.x(bar.start)
        right = frame.x(bar.end)
        inset = min(2, (right - left) / 4)
        yield f'<path class="shut" d="M{left + inset:.1f} {frame.y(bar.distance)}H{right - inset:.1f}"/>'
    yield _line(frame, "track", diagram.track)
    if sailed:
        yield _line(frame, "sailed", sailed)
    yield from _bars(frame, "wait", shades.waits)
    yield from _bars(frame, "service", diagram.services)
    for minute, distance in diagram.dry:
        x = frame.x(max(minute, frame.began))
        y = frame.y(distance) + 6
        yield f'<text class="dry" x="{x}" y="{y}" text-anchor="middle">×</text>'


def _time_axis(frame: _Frame, start: datetime | None, language: Language) -> Iterator[str]:
    def date_label(midnight: datetime) -> str:
        return cell_text(midnight, language)[: len("2026-06-13")]

    for minute, label in clock_ticks(start, frame.began, frame.ended, _MOST_TIME_TICKS, date_label):
        x = frame.x(minute)
        yield f'<path class="grid" d="M{x} {_MARGIN}V{frame.y(frame.lowest)}"/>'
        yield f'<text x="{x}" y="{_HEIGHT - 6}" text-anchor="middle">{translated(label, language)}</text>'


def _distance_axis(frame: _Frame, places: Sequence[Landmark], language: Language) -> Iterator[str]:
    """A line, a name and any kilometre for the base, and for each dredger that there is room for."""
    base = translated(in_context("order", "Base"), language)
    named_at: list[float] = []
    for name, distance, km in places:
        y = frame.y(distance)
        if any(abs(y - other) < _NAME_SPACING for other in named_at):
            continue
        named_at.append(y)
        yield f'<path class="grid" d="M{_LEFT} {y}H{frame.x(frame.ended)}"/>'
        yield f'<text x="{_LEFT - 6}" y="{y + 4}" text-anchor="end">{escape(short(name or base, 16))}</text>'
        if km is not None:
            label = escape(translated(tr("km {km}", km=figure(km)), language))
            yield f'<text x="{frame.x(frame.ended) + 6}" y="{y + 4}">{label}</text>'


def _line(frame: _Frame, style: str, points: Sequence[XY]) -> str:
    listed = " ".join(f"{frame.x(minute)},{frame.y(distance)}" for minute, distance in points)
    return f'<polyline class="{style}" points="{listed}"/>'


def _bars(frame: _Frame, style: str, bars: list[Bar]) -> Iterator[str]:
    for bar in bars:
        yield f'<path class="{style}" d="M{frame.x(bar.start)} {frame.y(bar.distance)}H{frame.x(bar.end)}"/>'
