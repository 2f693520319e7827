"""Words for people: whole sentences with named fields, which are put into a language only where they are shown.

    tr("{name} runs dry at {time}.", name=name, time=when)
    plural("{count:,} plan", "{count:,} plans", len(front))

A message is also a `str` of its English text, so JSON, errors and notices are English with no further step. Any
operation on that text, such as `+` or an f-string, gives a plain `str` that can no longer be translated. Put one
message inside another as a field, or use `layout` or `joined`.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from string import Formatter
from typing import Any, NamedTuple, Protocol, Self


class Translations(Protocol):
    """The part of `gettext.NullTranslations` that rendering uses."""

    def gettext(self, message: str, /) -> str: ...
    def ngettext(self, singular: str, plural: str, count: int, /) -> str: ...
    def pgettext(self, context: str, message: str, /) -> str: ...


class Template(NamedTuple):
    """A `str.format` pattern, and how it is looked up in a catalogue."""

    text: str
    plural: str = ""  # the English for a `count` other than 1
    context: str = ""
    translated: bool = True
    finish: Callable[[str], str] = str  # applied to the words, in whichever language they are


class Message(str):
    """A template with its fields. Make one with the functions below, which the catalogue is extracted from."""

    template: Template
    fields: Mapping[str, Any]

    def __new__(cls, template: Template, fields: Mapping[str, Any]) -> Self:
        english = template.text
        if template.plural and fields["count"] != 1:
            english = template.plural
        message = super().__new__(cls, template.finish(english.format_map(fields)))
        message.template = template
        message.fields = fields
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.template, self.fields)


def tr(text: str, /, **fields: Any) -> Message:
    """A sentence or a label. Give numbers as numbers, with their format in the text: `{litres:,}`."""
    return Message(Template(text), fields)


def plural(one: str, many: str, count: int, /, **fields: Any) -> Message:
    """A message whose form depends on a number, which is its field `count`."""
    return Message(Template(one, many), {"count": count, **fields})


def in_context(context: str, text: str, /, **fields: Any) -> Message:
    """A message whose English words stand elsewhere with another meaning."""
    return Message(Template(text, context=context), fields)


@dataclass(frozen=True)
class Unfilled:
    """A message that still lacks its fields. Calling it with them makes the message."""

    text: str

    def __call__(self, **fields: Any) -> Message:
        return Message(Template(self.text), fields)


def unfilled(text: str, /) -> Unfilled:
    """A message whose fields are given later, as keywords to the result."""
    return Unfilled(text)


def recognised(english: str, known: Sequence[Unfilled]) -> str:
    """Another program's words as the first known message that they fit, or else as they are.

    A field named `problem` holds more of its words.
    """
    for message in known:
        pattern = ""
        for words, name, _, _ in Formatter().parse(message.text):
            pattern += re.escape(words)
            if name:
                pattern += f"(?P<{name}>.*?)"
        if match := re.fullmatch(pattern, english, re.S):
            fields = match.groupdict()
            if "problem" in fields:
                fields["problem"] = recognised(fields["problem"], known)
            return message(**fields)
    return english


def reworded(text: str, change: Callable[[str], str]) -> str:
    """`change(text)`, such as cutting it short. A message stays one, and is changed after it is translated."""
    if isinstance(text, Message):
        return Message(Template("{text}", translated=False, finish=change), {"text": text})
    return change(text)


def layout(pattern: str, /, **fields: Any) -> Message:
    """Fields set out with punctuation alone, such as `{place}: {problem}`. There is nothing in it to translate."""
    return Message(Template(pattern, translated=False), fields)


def joined(separator: str, items: Iterable[object]) -> Message:
    """`items` with `separator` between them, as `str.join` gives, but with each still translatable."""
    fields = {f"item{index}": item for index, item in enumerate(items)}
    escaped = separator.replace("{", "{{").replace("}", "}}")
    return layout(escaped.join(f"{{{name}}}" for name in fields), **fields)


def render(text: str, translations: Translations, formatter: Formatter | None = None) -> str:
    """A message in the catalogue's language. Any other text is the user's own, and stays as it is.

    `formatter` writes the fields, for a language whose numbers look otherwise.
    """
    if not isinstance(text, Message):
        return text
    template = text.template
    if not template.translated:
        pattern = template.text
    elif template.plural:
        pattern = translations.ngettext(template.text, template.plural, text.fields["count"])
    elif template.context:
        pattern = translations.pgettext(template.context, template.text)
    else:
        pattern = translations.gettext(template.text)
    fields = {}
    for name, value in text.fields.items():
        if isinstance(value, str):
            value = render(value, translations, formatter)
        fields[name] = value
    if formatter:
        return template.finish(formatter.vformat(pattern, (), fields))
    return template.finish(pattern.format_map(fields))


def by_english(*messages: str) -> dict[str, str]:
    """Some `messages`, each to be found by its English, which is how a file has it."""
    return {message: message for message in messages}
