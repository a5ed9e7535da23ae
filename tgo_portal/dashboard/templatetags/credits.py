"""The cells of a table of credits, which a template loop draws several times more slowly."""

import html
from collections.abc import Sequence

from django import template
from django.utils.safestring import SafeString

from tgo_portal.verification.credits import CreditSum

register = template.Library()


@register.filter
def stage_cells(added: CreditSum, labels: Sequence[str]) -> SafeString:
    """Draw a cell for each stage. `dashboard/credit_notes.html` explains the two marks."""
    marks = ("†" if added.incomplete else "", "", "", "*" if added.external else "")
    cells = (
        # Only the labels, which are translations, could need escaping.
        f'<td class="figure{"" if tonnes or mark else " nil"}" data-label="{html.escape(label)}">'
        f"{tonnes:,.0f}<sup>{mark}</sup></td>"
        for label, tonnes, mark in zip(labels, added.stages.values(), marks, strict=True)
    )
    return SafeString("".join(cells))
