"""What a fleet table does not say: the tankers, the river and the day."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from scenarios.formats.text import encoding_to_use
from scenarios.model.calendar import Period
from scenarios.model.scenario import Scenario
from scenarios.model.sheet import DENSITIES
from scenarios.tables.column_keys import NO_COLUMN, Choices
from scenarios.tables.day_and_night import read_day_hours
from scenarios.tables.meanings import KEYS
from scenarios.text import limits
from scenarios.text.dates import DateReader, is_bare_time, read_date_time, read_trip_time
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, exact
from scenarios.text.quantities import Number, read_density


@dataclass(frozen=True, kw_only=True)
class ImportOptions:
    """The flags of `fuelrun import`, by the same names. Numbers and times may be given as they would be typed.

    A number given as text may carry its unit, as in "400t" or "40m3/h".

    Attributes:
        speed_out: The tanker's speed over ground away from the base, in km/h.
        speed_back: The same toward the base.
        pump_rate: Litres pumped in an hour.
        mooring: Minutes added to each service.
        capacity: The most litres that the tanker carries.
        base_km: The base's kilometre.
        density: Tonnes in a cubic metre of the fuel.
        start: The time of departure, which deadlines need.
        fuel_at: When the tanks were read, as a time or in minutes from departure. The default is departure.
        locks: Each as "KM:MINUTES", or with its hours as "42.5:45@05:00-22:00,23:30".
        only: The dredgers to take, as names or positions with commas between.
        skip: The dredgers to leave out, in the same form.
        like: An earlier scenario, which gives the tankers, the river, the rules of delivery and the columns that were
            named for it. Other options override it.
        columns: By key, such as "fuel", the header or the letter of a column that is not recognised, or "none".
            A list of texts as `--column` takes them, such as "fuel=C", will do too.
        sheet: The sheet to read, where several hold a fleet.
        name: The scenario's name.
        skip_hidden: Leave out the rows that are hidden, filtered or struck through. Otherwise they count.
        usual_columns: Keys and headers as in `columns`, each used only where the table has that header.
        speed_up: The speed upstream. With `speed_down`, it stands in place of `speed_out` and `speed_back`.
        speed_down: The speed downstream.
        upstream: "rising" or "falling": what the kilometres do as one sails upstream.
        tanker_name: The first tanker's name.
        hours: When the tanker may move, as "05:00-22:00", "daylight" or "always".
        ready: When it can leave, as a time or in minutes from departure.
        trips: The most trips that it may make. The default, "auto", is the fewest that will do.
        reload: Minutes to fill up at the base.
        running_cost: What an hour costs until it is home.
        tankers: Each as "name=Kedr,speed-up=11,capacity=90t". The options above give what one leaves out.
        tanker_sheet: The sheet that lists the tankers, or "none". By default it is found by its headers.
        advance: Litres that a dredger may take on the way out, and 0 for none.
        ration: Whether to share out one load where the orders are above the capacity.
        fuel_counts: "completion" or "pumping": from when a delivery keeps a dredger working.
        aboard: The litres in the tanker's hold, which a fleet begins with.
        day_hours: The hours of a burn by day, as "08:00-20:00". The default is the header's, or else 06:00-18:00.
        encoding: The code page of a table that is not in UTF-8, such as "koi8-r". By default it is guessed.
    """

    speed_out: Number | None = None
    speed_back: Number | None = None
    pump_rate: Number | None = None
    mooring: Number | None = None
    capacity: Number | None = None
    base_km: Number | None = None
    density: Number = "0.85"
    start: datetime | str | None = None
    fuel_at: datetime | int | str | None = None
    locks: Sequence[str] = ()
    only: str | None = None
    skip: str | None = None
    like: Scenario | None = None
    columns: Mapping[str, str] | Sequence[str] = field(default_factory=dict)
    sheet: str | None = None
    name: str | None = None
    skip_hidden: bool = False
    usual_columns: Sequence[tuple[str, str]] = ()
    speed_up: Number | None = None
    speed_down: Number | None = None
    upstream: str | None = None
    tanker_name: str | None = None
    hours: str | None = None
    ready: datetime | int | str | None = None
    trips: int | str | None = None
    reload: Number | None = None
    running_cost: Number | None = None
    tankers: Sequence[str] = ()
    tanker_sheet: str | None = None
    advance: Number | None = None
    ration: bool | None = None
    fuel_counts: str | None = None
    aboard: Number | None = None
    day_hours: str | None = None
    encoding: str | None = None

    @property
    def named_columns(self) -> Mapping[str, str]:
        """The header or letter by key, in whichever form `columns` was given."""
        if isinstance(self.columns, Mapping):
            return self.columns
        if isinstance(self.columns, str):
            return read_columns([self.columns])
        return read_columns(map(str, self.columns))


@dataclass(frozen=True)
class Day:
    """The options that every figure and time is read against."""

    density: Exact
    start: datetime | None
    fuel_at: datetime | int
    hours: Period | None = None  # those of a burn by day, if a flag gives them

    @property
    def anchor(self) -> datetime | None:
        """The later of departure and the reading of the tanks."""
        if self.start and isinstance(self.fuel_at, int):
            return self.start + timedelta(minutes=max(self.fuel_at, 0))
        if self.start and isinstance(self.fuel_at, datetime):
            return max(self.start, self.fuel_at)
        return None


def checked_density(given: Number, flag: str = "--density") -> Exact:
    """The density `given` for a `flag`, in tonnes to the cubic metre. One that no fuel has is refused."""
    density = exact(read_density(flag, given))
    if not DENSITIES[0] <= density <= DENSITIES[1]:
        raise InputError(
            tr("{flag} {text}: expected tonnes in a cubic metre, such as 0.85", flag=flag, text=quoted(given))
        )
    return density


def read_day(options: ImportOptions) -> Day:
    """The density, the departure and the time of the tanks' reading that `options` give."""
    if options.only is not None and options.skip is not None:
        raise InputError(tr("--only and --skip each choose the dredgers; give one of them"))
    encoding_to_use(options.encoding)
    density = checked_density(options.density)
    start = options.start
    if isinstance(start, str):
        start = read_date_time("--start", start)
    if start and start.year not in limits.TYPED_YEARS:
        raise InputError(tr("--start {text}: expected a year from 1900 to 9000", text=quoted(start)))
    hours = None
    if options.day_hours is not None:
        hours = read_day_hours(options.day_hours)
    return Day(density, start, _fuel_at(options.fuel_at, start), hours)


def read_columns(given: Iterable[str]) -> dict[str, str]:
    """The header or letter for each key, from the texts `given` to `--column`, such as fuel="ROB"."""
    columns = {}
    for text in given:
        key, equals, header = text.partition("=")
        if not equals:
            raise InputError(tr('--column {text}: expected a key and a header, such as fuel="ROB"', text=quoted(text)))
        columns[key.strip()] = header.strip().strip('"')
    return columns


def with_columns(options: ImportOptions, answers: Mapping[str, str]) -> ImportOptions:
    """`options`, with the columns that `answers` name by key. A column that is given a new key loses its old one."""
    taken = set(answers.values()) - {NO_COLUMN}
    kept = {key: text for key, text in options.named_columns.items() if text not in taken}
    return replace(options, columns={**kept, **answers})


def _fuel_at(given: datetime | int | str | None, start: datetime | None) -> datetime | int:
    """When the tanks were read, as a date-time or in minutes from the departure at `start`."""
    if isinstance(given, str) and start and is_bare_time(given):
        given = DateReader(start - timedelta(hours=12)).read(given)  # the nearest such time to departure
    if isinstance(given, str):
        moment = read_trip_time("--fuel-at", given, start)
    else:
        moment = given or 0
    if isinstance(moment, int) and abs(moment) > 10**7:
        raise InputError(tr("--fuel-at {minutes}: expected a time within 10^7 minutes of departure", minutes=moment))
    if isinstance(moment, datetime) and moment.year not in limits.TYPED_YEARS:
        raise InputError(
            at_place("--fuel-at", tr("found {cell}; expected a year from 1900 to 9000", cell=quoted(moment)))
        )
    return moment


def column_choices(options: ImportOptions) -> Choices:
    """The columns that `options` name: for this table, and for earlier ones."""
    usual = list(options.usual_columns)
    if options.like:
        usual = [*options.like.sheet.columns, *usual]
    return Choices(options.named_columns, [(key, text) for key, text in usual if key in KEYS])
