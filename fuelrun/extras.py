"""Libraries that only some users install."""

from importlib import import_module
from types import ModuleType

from scenarios.text.errors import InputError
from scenarios.text.messages import tr


def optional_module(name: str, extra: str, feature: str) -> ModuleType:
    """Imports the module `name`. If it is missing, an InputError says that `feature` needs this `extra`."""
    try:
        return import_module(name)
    except ImportError:
        raise InputError(
            tr(
                '{feature} needs {package}, which is not installed. In fuelrun\'s folder run: pip install ".[{extra}]"',
                feature=feature,
                package=name.partition(".")[0],
                extra=extra,
            )
        ) from None
