"""What the operating system and Python's parsers say in English, as messages that can be translated."""

from scenarios.text.messages import recognised, unfilled

_SYSTEM = (
    unfilled("no such file or directory"),
    unfilled("permission denied"),
    unfilled("operation not permitted"),
    unfilled("is a directory"),
    unfilled("not a directory"),
    unfilled("file exists"),
    unfilled("file name too long"),
    unfilled("file too large"),
    unfilled("no space left on device"),
    unfilled("disk quota exceeded"),
    unfilled("read-only file system"),
    unfilled("input/output error"),
    unfilled("too many levels of symbolic links"),
    unfilled("invalid argument"),
    unfilled("could not determine home directory."),
    unfilled("database is locked"),
    unfilled("file is not a database"),
    unfilled("unable to open database file"),
    unfilled("attempt to write a readonly database"),
)
_SYNTAX = (
    unfilled("{problem} (at end of document)"),
    unfilled("Invalid value"),
    unfilled("Invalid statement"),
    unfilled("Invalid date or datetime"),
    unfilled("Invalid initial character for a key part"),
    unfilled("Expected newline or end of document after a statement"),
    unfilled("Expected '=' after a key in a key/value pair"),
    unfilled("Expected ']' at the end of a table declaration"),
    unfilled("Expected ']]' at the end of an array declaration"),
    unfilled("Cannot overwrite a value"),
    unfilled("Cannot declare {key} twice"),
    unfilled("Duplicate inline table key {key}"),
    unfilled("Unclosed array"),
    unfilled("Unclosed inline table"),
    unfilled("Unterminated string"),
    unfilled("Unescaped '\\' in a string"),
    unfilled("Illegal character {character}"),
    unfilled("Expecting value"),
    unfilled("Expecting {sign} delimiter"),
    unfilled("Expecting property name enclosed in double quotes"),
    unfilled("Unterminated string starting at"),
    unfilled("Extra data"),
)


def system_words(complaint: str) -> str:
    """The operating system's or SQLite's `complaint`, as a message if it is a known one."""
    return recognised(complaint, _SYSTEM)


def parser_words(complaint: str) -> str:
    """The TOML or JSON parser's `complaint`, as a message if it is a known one."""
    return recognised(complaint, _SYNTAX)
