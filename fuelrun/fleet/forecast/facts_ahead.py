"""Facts that were entered ahead of their time. Of those, a schedule allows only for halts."""

from collections.abc import Iterator, Sequence

from fuelrun.fleet.books.doubts import MAY_BE_FORESEEN
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import fact_phrase
from scenarios.model.fact import Fact
from scenarios.text.messages import tr

_NOT_ALLOWED_FOR = [kind for kind in MAY_BE_FORESEEN if kind not in ("halt", "note")]
_MOST_NAMED = 4


def facts_ahead(file: FleetFile, minute: int, until: int) -> list[Fact]:
    """The changes that fall within the days of a schedule from `minute` to `until`, and that it does not allow for."""
    return file.facts(minute + 1, until, kinds=_NOT_ALLOWED_FOR)


def ahead_lines(facts: Sequence[Fact]) -> Iterator[str]:
    """The sentences that tell of them."""
    for fact in facts[:_MOST_NAMED]:
        yield tr("The schedule does not allow for {fact}. Plan again then.", fact=fact_phrase(fact))
    if len(facts) > _MOST_NAMED:
        yield tr("Later changes that it does not allow for either: {count:,}.", count=len(facts) - _MOST_NAMED)
