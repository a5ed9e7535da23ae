"""The template tag that says what today's rules would change in a submitted version."""

from functools import lru_cache
from typing import Any

from django import template
from django.utils import translation

from tgo_portal.calculation.dossier.corrections import corrections_to, is_under_old_rules
from tgo_portal.calculation.models import Snapshot
from tgo_portal.core import formats

register = template.Library()


@register.inclusion_tag("calculation/corrections.html")
def corrections(snapshot: Snapshot | None) -> dict[str, Any]:
    if not snapshot or not is_under_old_rules(snapshot.outline):
        return {}
    release, lines = _worded(snapshot.sha256, formats.language())
    return {"release": release, "lines": lines}


@lru_cache(maxsize=256)  # neither a snapshot nor the rules can change while the process runs
def _worded(sha256: str, language: str) -> tuple[str, tuple[str, ...]]:
    found = corrections_to(Snapshot.objects.filter(sha256=sha256).latest("pk").dossier)
    with translation.override(language):
        return (found.release, tuple(found.lines())) if found else ("", ())
