"""The fields and the form for attaching files."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.functional import lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.core.files import StoredFile
from tgo_portal.core.forms import refusing_on_store_errors
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, Project

from . import file_types
from .actions.attachments import attach, list_evidence, list_evidence_at
from .actions.documents import add_document
from .models import Evidence, ProjectDocument
from .queries import files_shown_at, likely_files
from .uploads import store_uploads

CHOOSE = _("Choose…")
MOST_FILES, MOST_MB = 60, 200  # in one upload
KINDS_HINT = _("PDF, images or spreadsheets, up to 25 MB each.")
BATCH_HINT = _("PDF, images or spreadsheets: up to 60 at a time, of 25 MB each and 200 MB in all.")
_SOME_LISTED = _("If a file is not listed, upload it again. It is stored only once.")


def _too_many() -> str:
    message = gettext("Choose at most %(count)s files at a time, of %(size)s MB in all.")
    return message % {"count": MOST_FILES, "size": MOST_MB}


class EvidenceField(forms.FileField):
    """A file field whose cleaned value is a StoredFile, so that no action waits for the store.

    It refuses by size before anything is read into memory.
    """

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"accept": file_types.ACCEPT}

    def to_python(self, data: Any) -> Any:
        if isinstance(data, UploadedFile):
            file_types.check_size(data.size or 0, data.name or "")
        return super().to_python(data)

    def clean(self, data: Any, initial: Any = None) -> Any:
        return self.store([data])[0] if data else super().clean(None)

    def store(self, uploads: list["UploadedFile[bytes]"]) -> list[StoredFile]:
        for upload in uploads:
            super().clean(upload)
        with refusing_on_store_errors():
            return store_uploads(uploads)


class MultipleFileInput(forms.FileInput):
    allow_multiple_selected = True


class EvidenceListField(EvidenceField):
    widget = MultipleFileInput

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        """Add the limits, so that the page's script can refuse before anything is sent."""
        limits = {"data-most-files": MOST_FILES, "data-most-mb": MOST_MB}
        return super().widget_attrs(widget) | limits | {"data-too-many": lazy(_too_many, str)()}

    def unlabelled_input(self) -> str:
        """Render the input with no id, for a page that has one in each row."""
        return MultipleFileInput(self.widget_attrs(forms.FileInput())).render("uploads", None)

    def clean(self, data: Any, initial: Any = None) -> list[StoredFile]:
        if len(data or ()) > MOST_FILES or sum(f.size for f in data or ()) > MOST_MB * 1024 * 1024:
            raise forms.ValidationError(_too_many())
        return self.store(data or [])


class FileChoiceField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def __init__(self, **options: Any) -> None:
        label = _("Or a file that is already uploaded")
        options |= {"queryset": None, "label": label, "required": False, "empty_label": CHOOSE}
        super().__init__(**options)

    def label_from_instance(self, obj: Evidence) -> str:
        return " · ".join(filter(None, [obj.name, obj.description, formats.day(obj.added_at)]))


class AttachForm(forms.Form):
    uploads = EvidenceListField(label=_("New files"), help_text=BATCH_HINT, required=False)
    description = forms.CharField(label=_("Description (optional)"), max_length=300, required=False)
    existing = FileChoiceField()

    def __init__(
        self, project: Project, data: Any = None, files: Any = None, *, site: Activity | None = None
    ) -> None:
        super().__init__(data, files, auto_id="evidence_%s")
        self.project = project
        offer_files(self.fields["existing"], self.offered(project), likely_files(project, site))

    def offered(self, project: Project) -> QuerySet[Evidence]:
        return project.evidence.all()

    def clean(self) -> None:
        if not self.errors and not (self.cleaned_data["uploads"] or self.cleaned_data["existing"]):
            self.add_error("uploads", gettext("Choose a file to attach."))

    @transaction.atomic
    def chosen_files(self, user: User) -> list[Evidence]:
        """List the uploads among the project's files, and return them with any existing one."""
        data = self.cleaned_data
        new = [self.add(file, user, data["description"]) for file in data["uploads"]]
        return [*new, data["existing"]] if data["existing"] else new

    def add(self, file: StoredFile, user: User, description: str) -> Evidence:
        return list_evidence(project=self.project, file=file, user=user, description=description)

    @transaction.atomic
    def save(
        self, activity: Activity, period: MonitoringPeriod | None, cells: list[Cell], user: User
    ) -> None:
        """Attach all the files, or none."""
        if not cells and period is None:
            raise forms.ValidationError(gettext("Tick the choices that the file supports."))
        if not cells:
            raise forms.ValidationError(gettext("Choose the readings that the file supports."))
        for evidence in self.chosen_files(user):
            attach(evidence=evidence, activity=activity, period=period, cells=cells, user=user)


class SiteAttachForm(AttachForm):
    """The form on a page that a site's clerks use too. It offers them only their site's files."""

    def __init__(self, activity: Activity, user: User, data: Any = None, files: Any = None) -> None:
        self.activity, self.user = activity, user
        super().__init__(activity.project, data, files, site=activity)

    def offered(self, project: Project) -> QuerySet[Evidence]:
        return files_shown_at(self.activity, self.user)

    def add(self, file: StoredFile, user: User, description: str) -> Evidence:
        return list_evidence_at(
            activity=self.activity, file=file, user=user, description=description
        )


class DocumentForm(AttachForm):
    kind = forms.ChoiceField(label=_("Document"), choices=ProjectDocument.Kind.choices)
    field_order = ["kind"]

    def __init__(self, project: Project, data: Any, files: Any, suggested: str) -> None:
        super().__init__(project, data, files)
        self.initial = {"kind": suggested}

    @transaction.atomic
    def save_as(self, user: User) -> None:
        for evidence in self.chosen_files(user):
            add_document(evidence=evidence, kind=self.cleaned_data["kind"], user=user)


def offer_files(field: forms.Field, files: QuerySet[Evidence], likely: Q | None) -> None:
    """Accept any of these files, and list the `likely` ones or else all."""
    assert isinstance(field, FileChoiceField)
    field.queryset = kept = files.filter(removed=False).order_by("-id")
    if likely:
        labels = ((file.pk, field.label_from_instance(file)) for file in kept.filter(likely))
        field.widget.choices = [("", CHOOSE), *labels]
        field.help_text = _SOME_LISTED
