"""A clock that runs through a stretch of a voyage."""

import time
from bisect import bisect_left

FRAME_SECONDS = 1 / 20
_SPEEDS = [digit * 10**power for power in range(7) for digit in (1, 2, 5)]  # minutes of the voyage a second


class Playback:
    def __init__(self, start: int, end: int, seconds: float = 40) -> None:
        """The first speed plays the whole stretch in `seconds` or somewhat less."""
        self.start = start
        self.end = end
        self.time: float = start
        self.playing = False
        self._speed = min(bisect_left(_SPEEDS, (end - start) / seconds), len(_SPEEDS) - 1)
        self._ticked = 0.0

    @property
    def speed(self) -> int:
        return _SPEEDS[self._speed]

    @property
    def share(self) -> float:
        return (self.time - self.start) / (self.end - self.start) if self.end > self.start else 1

    @property
    def finished(self) -> bool:
        return self.time >= self.end

    def play(self) -> None:
        self.playing = not self.finished
        self._ticked = time.monotonic()

    def toggle(self) -> None:
        if self.playing:
            self.playing = False
        else:
            if self.finished:
                self.time = self.start
            self.play()

    def tick(self) -> None:
        """By the real time gone by, so that slow frames do not slow the voyage. A long gap was a hidden tab."""
        now = time.monotonic()
        if self.playing:
            self.seek(self.time + self.speed * min(now - self._ticked, 0.5))
        self._ticked = now

    def seek(self, minute: float) -> None:
        self.time = min(max(minute, self.start), self.end)
        if self.finished:
            self.playing = False

    def seek_share(self, share: float) -> None:
        self.seek(self.start + share * (self.end - self.start))

    def change_speed(self, steps: int) -> None:
        self._speed = min(max(self._speed + steps, 0), len(_SPEEDS) - 1)
