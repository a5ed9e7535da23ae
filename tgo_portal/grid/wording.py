"""The audit entries about notes, in words."""

from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.faults import series_name
from tgo_portal.audit import wording
from tgo_portal.core import formats


def _note(data: dict[str, Any]) -> str:
    name = f"{series_name(data['parameter'], data['item'])} {formats.slot(data['slot'])}"
    if data["new"]:
        return _("%(activity)s: noted on %(name)s: %(new)s") % (data | {"name": name})
    return _("%(activity)s: removed the note on %(name)s") % (data | {"name": name})


wording.register({"note.changed": _note})
