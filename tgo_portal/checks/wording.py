"""The audit entries about warnings, in words."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import Text
from tgo_portal.audit import wording
from tgo_portal.audit.fields import one_field
from tgo_portal.audit.wording import Edit
from tgo_portal.core.formats import say

from .problems import Words

_EXPLANATION = one_field(_("Explanation"), "old", "text")


def _about_warning(words: Words) -> Callable[[dict[str, Any]], str]:
    return lambda data: str(words) % (data | {"warning": say(Text(*data["warning"]))})


wording.register(
    {
        "warning.explained": Edit(
            _about_warning(_("Explained the warning “%(warning)s”")), _EXPLANATION
        ),
        "warning.unexplained": Edit(
            _about_warning(_("Withdrew the explanation of “%(warning)s”")), _EXPLANATION
        ),
    }
)
