"""The audit entries about imports, in words."""

from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording

wording.register(
    {
        "import.accepted": _("%(activity)s: imported %(name)s (readings: %(count)s)"),
        "import.undone": _("%(activity)s: undid the import of %(name)s (readings: %(count)s)"),
        "import.rows_accepted": _(
            "%(activity)s: imported %(name)s (readings: %(count)s, log rows: %(rows)s)"
        ),
        "import.rows_undone": _(
            "%(activity)s: undid the import of %(name)s (readings: %(count)s, log rows: %(rows)s)"
        ),
    }
)
