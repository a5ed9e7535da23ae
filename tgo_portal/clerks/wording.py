"""The audit entries about clerks, in words."""

from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording
from tgo_portal.audit.fields import one_field
from tgo_portal.audit.wording import Edit

_SITES = one_field(_("Sites"), "old", "new", ", ".join)

wording.register({"clerk.sites_changed": Edit(_("Chose the sites of %(name)s"), _SITES)})
