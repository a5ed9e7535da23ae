"""The tag behind the panel of a version's statement, report and working papers."""

from django import template

from tgo_portal.verification.access import access_of
from tgo_portal.verification.documents.downloads import DocumentPanel
from tgo_portal.verification.models import Submission

register = template.Library()


@register.simple_tag(takes_context=True)
def document_panel(context: template.Context, submission: Submission) -> DocumentPanel | None:
    """Use the page's own `access`, if it is to this version."""
    access = context.get("access")
    if access is None or access.submission != submission:
        access = access_of(context["user"], submission)
    return DocumentPanel(access) if access else None
