"""Libraries that only some users install."""

from importlib import import_module
from types import ModuleType

from scenarios.errors import InputError


def optional_module(name: str, extra: str, feature: str) -> ModuleType:
    try:
        return import_module(name)
    except ImportError:
        package = name.partition(".")[0]
        raise InputError(
            f'{feature} needs {package}, which is not installed. In fuelrun\'s folder run: pip install ".[{extra}]"'
        ) from None
