"""The audit entries about requests for factors, in words."""

from typing import Any

from django.utils.translation import gettext as _

from tgo_portal.audit import wording

from .models import title_of


def _title(data: dict[str, Any]) -> str:
    return title_of(data["series"], data["item"], data["unit"], data["years"])


def _made(data: dict[str, Any]) -> str:
    return _("Asked the admins for a factor: %(factor)s") % {"factor": _title(data)}


def _answered(data: dict[str, Any]) -> str:
    return _("Answered the request for a factor: %(factor)s") % {"factor": _title(data)}


wording.register({"factor_request.made": _made, "factor_request.answered": _answered})
