"""A few text fields. What is wrong with them is shown in place, and nothing typed is lost."""

from collections.abc import Callable, Sequence
from typing import ClassVar, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Button, Input, Label

from fuelrun.workspace.form_field import Field
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.dashboard.dialogs.base import Dialog
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.ink import Prose, entitle, refusal_spans
from tui.drawing.chart import Span
from tui.drawing.screen_terms import in_screen_terms
from tui.drawing.words import printable

T = TypeVar("T")
_MOVES = {"up": -1, "shift+tab": -1, "down": 1, "tab": 1}


class Form(Dialog[T]):
    """A dialog of text fields. It closes with what `read` makes of them, unless that raises InputError.

    `following` gives the texts that go with what is typed. Each replaces its field's, until that is typed over.
    """

    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[Bindings] = [bind(key, f"move({step})") for key, step in _MOVES.items()]

    def __init__(
        self,
        title: str,
        fields: Sequence[Field],
        read: Callable[[dict[str, str]], T],
        note: str = "",
        following: Callable[[dict[str, str]], dict[str, str]] = lambda _: {},
    ) -> None:
        super().__init__()
        self._heading = title
        self._fields = fields
        self._read = read
        self._note = note
        self._following = following
        self._offered = {field.key: field.value for field in fields}

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as box:
            entitle(box, self._heading, tr("enter accepts, esc cancels"))
            with _FieldList():
                for field in self._fields:
                    with Horizontal(classes="field"):
                        yield Label(printable(field.label), markup=False)
                        hint = printable(field.hint)
                        yield Input(printable(field.value), hint, name=field.key, select_on_focus=False, compact=True)
            yield Prose([(self._note, "muted")], id="remarks")
            with Horizontal(classes="buttons"):
                yield Button(Content(printable(tr("OK"))), "primary", id="ok", compact=True)
                yield Button(Content(printable(tr("Cancel"))), compact=True)

    def on_mount(self) -> None:
        for field in self.query(Input)[:1]:
            field.select_all()

    async def take_key(self, event: events.Key) -> bool:
        """Handle a key typed into a field at once, and say whether it was.

        Textual queues letters and bindings apart. Over a slow link Tab would overtake digits, and change a figure.
        """
        field = self.focused
        if event.is_forwarded or not isinstance(field, Input):
            return False
        if event.is_printable and event.character:
            field.replace(event.character, *field.selection)
        elif event.key == "enter":
            self.on_input_submitted()
        elif event.key in _MOVES:
            self.action_move(_MOVES[event.key])
        elif active := self.active_bindings.get(event.key):
            await self.app.run_action(active.binding.action, active.node)
        return True

    def _typed(self) -> dict[str, str]:
        """The text of each field, by its key.

        A value that is left as it was offered comes back as it was given, whatever language it was shown in.
        """
        typed = {field.name or "": field.value.strip() for field in self.query(Input)}
        for key, offered in self._offered.items():
            if typed[key] == printable(offered):
                typed[key] = offered
        return typed

    def _filled_in(self) -> dict[str, str]:
        """What is `_typed`. Raises InputError if a field that is needed is empty."""
        typed = self._typed()
        for field in self._fields:
            if field.is_needed and not typed[field.key]:
                raise InputError(tr("Fill in “{field}”.", field=field.label))
        return typed

    def on_input_changed(self) -> None:
        """Bring up to date the fields that follow from others, except those that have been typed over."""
        texts = self._following(self._typed())
        for field in self.query(Input):
            key = field.name or ""
            if key not in texts:
                continue
            is_as_offered = field.value == printable(self._offered[key])
            if is_as_offered and field.value != printable(texts[key]):
                self._offered[key] = texts[key]
                field.value = printable(texts[key])

    def remark(self, lines: Sequence[Span]) -> None:
        """Show `lines` under the fields, in place of the note."""
        self.query_one(Prose).show([(in_screen_terms(text, on_a_form=True), ink) for text, ink in lines])

    def accept(self, typed: dict[str, str]) -> None:
        """Act on the `typed` fields. If this raises InputError, the form stays open and shows it."""
        self.close(self._read(typed))

    def action_move(self, step: int) -> None:
        self.on_input_changed()  # its message may still be on the way
        if step > 0:
            focused = self.focus_next()
        else:
            focused = self.focus_previous()
        if isinstance(focused, Input):
            focused.select_all()

    def on_button_pressed(self, event: Button.Pressed) -> None:
        if event.button.id == "ok":
            self.on_input_submitted()
        else:
            self.close()

    def on_input_submitted(self) -> None:
        try:
            if self.is_active:
                self.on_input_changed()
                self.accept(self._filled_in())
        except InputError as error:
            self.remark(refusal_spans(error, on_a_form=True))


class _FieldList(VerticalScroll, can_focus=False, inherit_bindings=False):
    """A form's fields, which scroll. It binds no keys, which leaves up and down to move between them."""
