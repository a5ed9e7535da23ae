"""The audit entries about form templates, in words."""

from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording

wording.register(
    {
        "form_template.uploaded": _("Uploaded the Word form “%(name)s”"),
        "form_template.removed": _("Removed the Word form “%(name)s”"),
    }
)
