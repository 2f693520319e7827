"""A clock that runs through a stretch of a voyage."""

import time
from bisect import bisect_left
from collections.abc import Sequence

FRAME_SECONDS = 1 / 20
_DECADES = (1, 10, 100, 1_000, 10_000)
_HOURS = [digit * decade for decade in _DECADES for digit in (1, 2, 5)]
_SPEEDS = [1, 2, 5, 10, 20, 30, *(60 * hours for hours in _HOURS)]  # minutes of the voyage a second
_LONGEST_FRAME = 0.5  # seconds. A longer gap means that the tab was hidden


class Playback:
    """The minute that is shown, between `start` and `end`, and whether and how fast it is running."""

    def __init__(self, start: int, end: int, seconds: float = 40) -> None:
        """The first speed plays the whole stretch in `seconds` or somewhat less."""
        self.start = start
        self.end = end
        self.time: float = start
        self.playing = False
        self._speed_index = min(bisect_left(_SPEEDS, (end - start) / seconds), len(_SPEEDS) - 1)
        self._last_tick = 0.0

    @property
    def speed(self) -> int:
        """Minutes of the voyage in each second."""
        return _SPEEDS[self._speed_index]

    @property
    def share(self) -> float:
        """How much of the stretch has been played, from 0 to 1."""
        if self.end <= self.start:
            return 1
        return (self.time - self.start) / (self.end - self.start)

    @property
    def finished(self) -> bool:
        return self.time >= self.end

    def play(self) -> None:
        self.playing = not self.finished
        self._last_tick = time.monotonic()

    def toggle(self) -> None:
        """Pause, or play. From the end, it plays again from the start."""
        if self.playing:
            self.playing = False
        else:
            if self.finished:
                self.time = self.start
            self.play()

    def tick(self) -> None:
        """Move on by the real time since the last tick, so that slow frames do not slow the voyage."""
        now = time.monotonic()
        if self.playing:
            self.seek(self.time + self.speed * min(now - self._last_tick, _LONGEST_FRAME))
        self._last_tick = now

    def seek(self, minute: float) -> None:
        """Go to `minute`, kept within the stretch. Reaching the end stops the playing."""
        self.time = min(max(minute, self.start), self.end)
        if self.finished:
            self.playing = False

    def step(self, times: Sequence[int], step: int) -> None:
        """Go to the next of some `times` or, for a `step` below 0, to the one before. With none, go to that end."""
        if step > 0:
            self.seek(min((minute for minute in times if minute > self.time), default=self.end))
        else:
            self.seek(max((minute for minute in times if minute < self.time), default=self.start))

    def seek_share(self, share: float) -> None:
        self.seek(self.start + share * (self.end - self.start))

    def change_speed(self, steps: int) -> None:
        self._speed_index = min(max(self._speed_index + steps, 0), len(_SPEEDS) - 1)
