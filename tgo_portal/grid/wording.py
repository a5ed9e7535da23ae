"""The audit entries about notes, in words."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from tgo_portal.audit import wording
from tgo_portal.audit.fields import FieldChange, RowCache, subject_id
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import Edit
from tgo_portal.projects.field_wording import cell_of, series_in_words
from tgo_portal.projects.models import Activity


def _note(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    label = series_in_words(rows.get(Activity, subject_id(entry, 2)), cell_of(entry))
    yield FieldChange(label, entry.data["old"], entry.data["new"])


wording.register({"note.changed": Edit(_("%(activity)s: changed a note"), _note)})
