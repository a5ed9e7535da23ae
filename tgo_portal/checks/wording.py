"""The audit entries about warnings, in words."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import Text
from tgo_portal.audit import wording
from tgo_portal.core.formats import say

from .problems import Words


def _about_warning(words: Words) -> Callable[[dict[str, Any]], str]:
    return lambda data: str(words) % (data | {"warning": say(Text(*data["warning"]))})


wording.register(
    {
        "warning.explained": _about_warning(_("Explained the warning “%(warning)s”: %(text)s")),
        "warning.unexplained": _about_warning(_("Withdrew the explanation of “%(warning)s”")),
    }
)
