"""A burn that depends on the time of day."""

from fractions import Fraction
from typing import NamedTuple

from scenarios.model.calendar import DAY, Period
from scenarios.text.numbers import Exact


class DailyBurn(NamedTuple):
    """Litres an hour in some spans of each day, and nothing outside them.

    Attributes:
        spans: Each period of the day with its rate. They do not overlap, and one that crosses midnight ends past `DAY`.
        minute_of_day: What the clock shows at minute 0.
    """

    spans: tuple[tuple[Period, Exact], ...]
    minute_of_day: int = 0

    @property
    def mean(self) -> Exact:
        """Litres an hour over a whole day."""
        mean = Fraction(self._sixtieths_a_day, DAY)
        if mean.denominator == 1:
            return mean.numerator
        return mean

    def burnt(self, start: Exact, end: Exact) -> Exact:
        """The litres that are burnt between two moments."""
        return Fraction(self._sixtieths_by(end) - self._sixtieths_by(start), 60)

    def lasts_until(self, start: int, litres: Exact) -> Exact:
        """The first moment by which so many litres have been burnt since `start`. The mean must be above 0."""
        if litres <= 0:
            return start
        a_day = self._sixtieths_a_day
        days, left = divmod(self._sixtieths_by(start) + 60 * litres, a_day)
        if not left:  # they run out as the day's last span ends, which may be before midnight
            days -= 1
            left = a_day
        for first, last, rate in self._in_order():
            in_span = rate * (last - first)
            if left <= in_span:
                return days * DAY + first - self.minute_of_day + Fraction(left, rate)
            left -= in_span
        raise AssertionError("a day's spans burn a day's litres")

    def next_burning(self, time: Exact) -> Exact:
        """The first moment from `time` on at which anything is burnt. The mean must be above 0."""
        of_day = (time + self.minute_of_day) % DAY
        pieces = self._in_order()
        begins = next((first for first, last, _ in pieces if of_day < last), pieces[0][0] + DAY)
        return time + max(begins - of_day, 0)

    @property
    def _sixtieths_a_day(self) -> Exact:
        """A day's burn in sixtieths of a litre. In those, a minute burns a whole number, which is quick to add."""
        return sum((end - start) * rate for (start, end), rate in self.spans)

    def _sixtieths_by(self, time: Exact) -> Exact:
        """The same from the midnight before minute 0 until a moment."""
        days, of_day = divmod(time + self.minute_of_day, DAY)
        today = sum(rate * (min(of_day, last) - first) for first, last, rate in self._in_order() if first < of_day)
        return self._sixtieths_a_day * days + today

    def _in_order(self) -> list[tuple[int, int, Exact]]:
        """The spans that burn anything, cut at midnight and in the order of the day."""
        pieces = []
        for (start, end), rate in self.spans:
            if rate:
                pieces.append((start, min(end, DAY), rate))
            if rate and end > DAY:
                pieces.append((0, end - DAY, rate))
        return sorted(pieces)
