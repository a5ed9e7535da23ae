"""The methodologies that exist: every module or package here that defines METHODOLOGY."""

import pkgutil
from functools import cache
from importlib import import_module
from pathlib import Path

from .engine import messages
from .engine.faults import Invalid
from .engine.methodology import Methodology
from .engine.numbers import shorten


@cache
def editions() -> tuple[Methodology, ...]:
    """List every edition by code and version, with the stand-in for entered figures last."""
    modules = pkgutil.iter_modules([str(Path(__file__).parent)], prefix=f"{__package__}.")
    found = (getattr(import_module(module.name), "METHODOLOGY", None) for module in modules)
    return tuple(sorted(filter(None, found), key=lambda m: (m.entered, m.code, m.version)))


def find(code: object, version: object = None) -> Methodology:
    """Find an edition. With no version it is the first, so that a new one changes no old result."""
    for edition in editions():
        if edition.code == code and version in (None, edition.version):
            return edition
    if versions := [f"“{edition.version}”" for edition in editions() if edition.code == code]:
        message = messages.UNKNOWN_VERSION.format(
            code=code, version=shorten(version), known=", ".join(versions)
        )
    else:
        known = ", ".join(dict.fromkeys(edition.code for edition in editions()))
        message = messages.UNKNOWN_METHODOLOGY.format(name=shorten(code or ""), known=known)
    raise Invalid("unknown_methodology", message)
