"""The help on a tab: what it is for, and its keys."""

from collections.abc import Iterable

from scenarios.text.messages import layout, tr
from tui.dashboard.dialogs.text_page import TextPage
from tui.drawing.chart import Span

Keys = Iterable[tuple[str, str]]  # each key, with what it does
_BLANK: Span = ("", "plain")


def help_page(tab: str, explanation: Iterable[str], own_keys: Keys, common_keys: Keys) -> TextPage:
    """The page for the tab of this title, whose `explanation` is in paragraphs."""
    lines: list[Span] = []
    for paragraph in explanation:
        lines += [(paragraph, "plain"), _BLANK]
    lines += [*_key_list(tr("On this tab"), own_keys), _BLANK, *_key_list(tr("Everywhere"), common_keys)]
    return TextPage(tr("Help: {tab}", tab=tab), lines)


def _key_list(heading: str, keys: Keys) -> list[Span]:
    lines: list[Span] = [(heading, "accent")]
    for key, text in keys:
        lines.append((layout("{key:>7}  {text}", key=key, text=text), "plain"))
    return lines
