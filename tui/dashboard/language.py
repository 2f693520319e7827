"""Changing the language of a running dashboard. Widgets keep their messages, so nothing is rebuilt or lost."""

from textual.screen import Screen
from textual.widget import Widget

from fuelrun.store.settings import Settings
from fuelrun.wording.language import LANGUAGES
from scenarios.text.messages import joined, layout, tr
from tui.dashboard.widgets.ink import Inked, Prose, retitle
from tui.language import SETTING, choose, spoken

# Each language in its own words, so that someone who cannot read the screen still finds the key.
LANGUAGE_HELP = layout("{label}: {names}", label=tr("Language"), names=joined(" / ", LANGUAGES.values()))


def next_language(screen: Screen[object], settings: Settings) -> None:
    """Switch to the next language, remember it in `settings`, and redraw `screen` in it."""
    codes = list(LANGUAGES)
    choose(codes[(codes.index(spoken()) + 1) % len(codes)])
    settings.keep(SETTING, spoken())
    for widget in screen.walk_children(Widget):
        retitle(widget)
        if isinstance(widget, Inked | Prose):
            widget.reword()
    screen.refresh_bindings()
