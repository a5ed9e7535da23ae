from decimal import Decimal

from django import template

from tgo_portal.core import formats
from tgo_portal.verification import access
from tgo_portal.verification.inputs import Figure
from tgo_portal.verification.models import Submission

register = template.Library()

register.simple_tag(access.step_url)


@register.filter
def url_in(figure: Figure, submission: Submission) -> str:
    return access.step_url(submission.pk, *figure.address)


@register.filter
def signed(change: Decimal | None, places: int = 2) -> str:
    return ("+" if change and change > 0 else "") + formats.tonnes(change, places)
