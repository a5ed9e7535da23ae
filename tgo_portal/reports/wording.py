"""The audit entries about the report's text and form templates, in words."""

from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording
from tgo_portal.audit.fields import model_fields
from tgo_portal.audit.wording import Edit
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.monitoring.wording import about_period

_DESCRIBED = about_period(_("Changed the report's text for %(span)s"))

wording.register({"period.described": Edit(_DESCRIBED, model_fields(MonitoringPeriod))})
wording.register(
    {
        "form_template.uploaded": _("Uploaded the Word form “%(name)s”"),
        "form_template.removed": _("Removed the Word form “%(name)s”"),
    }
)
