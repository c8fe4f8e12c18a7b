"""The methods of analysis, a file each, found by name.

A method has `respond(structure) -> Response`, and raises InputError where it does not suit. It
may also have `displacement(structure, ask)`, and `APPROXIMATE = True`.
"""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType

from solvers.quantities.errors import InputError, suggestion


@cache
def method_names() -> tuple[str, ...]:
    return tuple(sorted(module.name.replace("_", "-") for module in iter_modules(__path__)))


def find_method(name: str) -> ModuleType:
    if name not in method_names():
        raise InputError.at(
            "method",
            f"there is no method '{name}'.{suggestion(str(name), method_names())} "
            f"The methods are: {', '.join(method_names())}.",
        )
    return import_module(f"{__name__}.{name.replace('-', '_')}")


def is_approximate(name: str) -> bool:
    return bool(getattr(find_method(name), "APPROXIMATE", False))
