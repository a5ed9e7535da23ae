"""The template tag that shows a user's kept forms."""

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from tgo_portal.form_guard import keeping

register = template.Library()


@register.simple_tag(takes_context=True)
def kept_forms(context: template.Context) -> SafeString:
    """Offer each kept form, and have the script put those of this page back."""
    request = context.get("request")
    if request is None or not hasattr(request, "user") or request.method != "GET":
        return SafeString()
    if not (kept := keeping.kept_forms(request)):
        return SafeString()
    return render_to_string("form_guard/kept.html", {"kept_forms": kept}, request)
