"""The audit entry about the report's text, in words."""

from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording
from tgo_portal.monitoring.wording import about_period

wording.register({"period.described": about_period(_("Changed the report's text for %(span)s"))})
