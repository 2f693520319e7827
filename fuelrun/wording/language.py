"""The languages that messages can be put into."""

from typing import Literal

Language = Literal["en", "ru"]
