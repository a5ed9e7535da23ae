"""The API's audit entries, in words."""

from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording

wording.register(
    {
        "token.created": _("Made the API token “%(name)s” (…%(ending)s)"),
        "token.revoked": _("Revoked the API token “%(name)s” (…%(ending)s) of %(member)s"),
    }
)
