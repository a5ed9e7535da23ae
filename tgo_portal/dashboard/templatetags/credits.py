"""The cells of a table of credits, which a template loop draws several times more slowly."""

from collections.abc import Sequence

from django import template
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from tgo_portal.verification.credits import CreditSum, Stage

register = template.Library()


@register.filter
def stage_cells(added: CreditSum, labels: Sequence[str]) -> SafeString:
    """Draw a cell for each stage. `dashboard/credit_notes.html` explains the two marks."""
    marks = {
        Stage.UNSUBMITTED: "†" if added.incomplete else "",
        Stage.CERTIFIED: "*" if added.external else "",
    }
    cells = (
        (
            "" if tonnes or marks.get(stage) else " nil",
            label,
            f"{tonnes:,.0f}",
            marks.get(stage, ""),
        )
        for label, (stage, tonnes) in zip(labels, added.stages.items(), strict=True)
    )
    return format_html_join("", '<td class="figure{}" data-label="{}">{}<sup>{}</sup></td>', cells)
