"""What the user has said that fleet tables' columns hold, remembered between runs."""

import re
from collections.abc import Sequence

from fuelrun.store.settings import Settings
from scenarios.tables.column_keys import NO_COLUMN
from scenarios.tables.layout import SheetColumn

_SETTING = "headers"  # by "key=choice", the one file that the answer is for, or "" if it is for any
_MOST_ANSWERS = 200


def usual_columns(settings: Settings, source: str) -> list[tuple[str, str]]:
    """The remembered (key, column) answers that may bear on the table `source`.

    They are for `ImportOptions.usual_columns`.
    """
    answers = []
    for answer, file in settings.form(_SETTING).items():
        if file in ("", source):
            key, _, choice = answer.partition("=")
            answers.append((key, choice))
    return answers


def remember_column(
    settings: Settings, source: str, key: str, choice: str, columns: Sequence[SheetColumn] = ()
) -> None:
    """Remembers that the column `choice` of the table `source` holds `key`.

    A header is remembered for every table. A letter, or "none", means nothing beyond this one. The answer replaces
    those that it contradicts: another of the `columns` for the key, or another key for the column.
    """
    rivals = {NO_COLUMN, *(column.choice for column in columns)}
    kept = {}
    for answer, file in settings.form(_SETTING).items():
        old_key, _, old_choice = answer.partition("=")
        contradicted = (old_key == key and old_choice in rivals) or (old_choice == choice and choice != NO_COLUMN)
        if not contradicted or file not in ("", source):
            kept[answer] = file
    is_header = choice != NO_COLUMN and not re.fullmatch("[A-Z]{1,2}", choice)
    kept[f"{key}={choice}"] = "" if is_header else source
    settings.keep(_SETTING, dict(list(kept.items())[-_MOST_ANSWERS:]))
