"""What an import does, counted in words."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from tgo_portal.imports.plans.plan import Plan


def readings_and_rows(readings: int, rows: int) -> str:
    of_readings = ngettext("%(count)s reading", "%(count)s readings", readings)
    of_rows = ngettext("%(count)s log row", "%(count)s log rows", rows)
    words = {
        "readings": of_readings % {"count": f"{readings:,}"},
        "rows": of_rows % {"count": f"{rows:,}"},
    }
    if readings and rows:
        return _("%(readings)s and %(rows)s") % words
    return words["rows" if rows else "readings"]


def summary(plan: Plan) -> str:
    """Say what the button that accepts the plan will do."""
    what = readings_and_rows(len(plan.differing), plan.row_count)
    if not (plan.differing or plan.row_count):
        sentence = _("Only the date up to which the record is complete will change.")
    elif len(plan.file.sheets) > 1 and len(plan.file.chosen) == 1:
        words = _("Ready to import %(what)s from the sheet “%(name)s”.")
        sentence = words % {"what": what, "name": plan.file.chosen[0]}
    else:
        sentence = _("Ready to import %(what)s.") % {"what": what}
    if count := plan.replaced_count:
        replacing = ngettext(
            "%(count)s stored figure will be replaced.",
            "%(count)s stored figures will be replaced.",
            count,
        )
        return f"{sentence} {replacing % {'count': count}}"
    return sentence
