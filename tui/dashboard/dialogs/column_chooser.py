"""Asking which of a fleet table's own columns holds a figure."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.containers import Vertical

from fuelrun.wording.imports import KEY_MEANINGS, columns_table
from scenarios.tables.column_keys import NO_COLUMN
from scenarios.tables.fleet_sheet import ESSENTIAL
from scenarios.tables.layout import SheetColumn, column_to_offer
from scenarios.text.messages import tr
from tui.dashboard.dialogs.base import Dialog
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.ink import Prose, entitle
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Ink
from tui.drawing.words import capitalised

_MOST_IN_VIEW = 15


class ColumnChooser(Dialog[str]):
    """Asks which of `columns` holds the figure `key`. It closes with what names that one in `ImportOptions.columns`."""

    BINDINGS: ClassVar[Bindings] = [bind("enter", "choose")]

    def __init__(self, key: str, columns: Sequence[SheetColumn], doubt: str = "") -> None:
        super().__init__()
        self._doubt = doubt
        self._key = key
        self._columns = list(columns)
        if key not in ESSENTIAL:
            self._columns.append(SheetColumn("", tr("None of these"), (), NO_COLUMN, None))

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog reading") as box:
            entitle(box, tr("The table's columns"), tr("enter chooses, esc cancels"))
            yield Prose(
                [
                    (tr("Choose the column for: {meaning}", meaning=KEY_MEANINGS[self._key]), "strong"),
                    (capitalised(self._doubt), "warn"),
                    (tr("Your answer is remembered for the next table with the same header."), "muted"),
                ]
            )
            rows = Rows()
            yield rows
        rows.styles.height = min(len(self._columns), _MOST_IN_VIEW) + 1
        rows.show(columns_table(self._columns), column_to_offer(self._key, self._columns), self._ink)

    def _ink(self, index: int) -> Ink:
        """A row's ink, which is dim for a column that already has a meaning."""
        if self._columns[index].key:
            return "muted"
        return "plain"

    def action_choose(self) -> None:
        self.close(self._columns[self.query_one(Rows).cursor or 0].choice)

    def on_rows_moved(self, event: Rows.Moved) -> None:
        if event.chosen:
            self.action_choose()
