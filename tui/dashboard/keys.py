"""Key bindings that also work under a Russian keyboard layout."""

from textual.binding import Binding, BindingType

Bindings = list[BindingType]

_LATIN = "qwertyuiop[]asdfghjkl;'zxcvbnm,."
_RUSSIAN = "йцукенгшщзхъфывапролджэячсмитьбю"
_NAMES = {"[": "left_square_bracket", "]": "right_square_bracket", ",": "comma", ".": "full_stop"}
# The Russian letter on each key, by Textual's name for the key; and then the same in capitals.
_TWINS = {_NAMES.get(latin, latin): russian for latin, russian in zip(_LATIN, _RUSSIAN, strict=True)}
_TWINS |= {latin.upper(): russian.upper() for latin, russian in _TWINS.items() if len(latin) == 1 and latin.isalpha()}


def bind(keys: str, action: str, label: str = "", help: str = "", *, priority: bool = False) -> Binding:
    """A binding of `keys`, and of the Russian letters on them, to `action`.

    One with a `label` is offered in the footer, and one with `help` in the help and the command palette.
    """
    listed = keys.split(",")
    return Binding(
        ",".join([*listed, *(_TWINS[key] for key in listed if key in _TWINS)]),
        action,
        label,
        show=bool(label),
        priority=priority,
        tooltip=help,
    )


def first_key(binding: Binding) -> Binding:
    """`binding` with only the first of its keys, which is the one to show."""
    return binding.with_key(binding.key.split(",")[0])
