"""What a dredger burns, minute by minute. It takes its rates from the model, and none of that one's arithmetic."""

from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction

from scenarios.model.calendar import DAY
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact


class SteadyEngine:
    """Burns the same litres in every minute."""

    def __init__(self, per_minute: Exact) -> None:
        self._per_minute = per_minute

    def stretches(self, start: int, end: int) -> Iterator[tuple[int, Exact]]:
        """The last minute of each stretch of even burning from `start` to `end`, and the litres burnt in it."""
        yield end, (end - start) * self._per_minute

    def dry_time(self, start: int, litres: Exact) -> int | None:
        """The end of the last whole minute that so many litres cover from `start`. None if it burns nothing."""
        if not self._per_minute:
            return None
        return start + litres // self._per_minute


class DailyEngine:
    """Burns by the time of day, and in at least some part of it."""

    def __init__(self, spans: tuple[tuple[tuple[int, int], Exact], ...], minute_of_day: int) -> None:
        """`spans` are periods of the day with their litres an hour. `minute_of_day` is the clock's at minute 0."""
        self._minute_of_day = minute_of_day
        self._changes = sorted({0, DAY, *(minute % DAY for period, _ in spans for minute in period)})
        self._per_minute: list[Exact] = []  # from each of those minutes to the next
        for minute in self._changes[:-1]:
            rates = [rate for (start, end), rate in spans if (minute - start) % DAY < end - start]
            self._per_minute.append(Fraction(sum(rates), 60))
        self._per_day = sum(litres for _, litres in self.stretches(0, DAY))

    def _stretch_from(self, time: int) -> tuple[int, Exact]:
        """The minute at which the burn next changes, and the litres a minute until then."""
        on_the_clock = (time + self._minute_of_day) % DAY
        passed = bisect_right(self._changes, on_the_clock)
        return time + self._changes[passed] - on_the_clock, self._per_minute[passed - 1]

    def stretches(self, start: int, end: int) -> Iterator[tuple[int, Exact]]:
        """The last minute of each stretch of even burning from `start` to `end`, and the litres burnt in it."""
        changes, per_minute = self._stretch_from(start)
        while changes < end:
            yield changes, (changes - start) * per_minute
            start = changes
            changes, per_minute = self._stretch_from(start)
        yield end, (end - start) * per_minute

    def dry_time(self, start: int, litres: Exact) -> int | None:
        """The first minute from `start` at which so many litres are gone, or will not last that minute out."""
        whole_days = max(litres // self._per_day - 1, 0)
        time = start + whole_days * DAY
        litres -= whole_days * self._per_day
        while litres:
            changes, per_minute = self._stretch_from(time)
            if litres < (changes - time) * per_minute:
                return time + litres // per_minute
            litres -= (changes - time) * per_minute
            time = changes
        return time


class ScaledEngine:
    """Burns so many times what another engine does."""

    def __init__(self, engine: "Engine", factor: Exact) -> None:
        self._engine = engine
        self._factor = factor

    def stretches(self, start: int, end: int) -> Iterator[tuple[int, Exact]]:
        """The last minute of each stretch of even burning from `start` to `end`, and the litres burnt in it."""
        for time, litres in self._engine.stretches(start, end):
            yield time, litres * self._factor

    def dry_time(self, start: int, litres: Exact) -> int | None:
        """The end of the last whole minute that so many litres cover from `start`."""
        return self._engine.dry_time(start, Fraction(litres, self._factor))


Engine = SteadyEngine | DailyEngine | ScaledEngine


def engine_of(tank: Tank) -> Engine:
    """The engine that burns from a tank."""
    if tank.daily_burn and tank.burn:
        return DailyEngine(tank.daily_burn.spans, tank.daily_burn.minute_of_day)
    return SteadyEngine(Fraction(tank.burn, 60))
