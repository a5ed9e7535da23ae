"""The fields and the form for attaching files."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, Project

from . import file_types
from .actions.attachments import add_evidence, attach
from .models import Evidence

CHOOSE = _("Choose…")
KINDS_HINT = _("PDF, images or spreadsheets, up to 25 MB each.")


class EvidenceField(forms.FileField):
    """A file field that refuses by size before anything is read into memory."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"accept": file_types.ACCEPT}

    def to_python(self, data: Any) -> Any:
        if isinstance(data, UploadedFile):
            file_types.check_size(data.size or 0, data.name or "")
        return super().to_python(data)


class MultipleFileInput(forms.FileInput):
    allow_multiple_selected = True


class EvidenceListField(EvidenceField):
    widget = MultipleFileInput

    def clean(self, data: Any, initial: Any = None) -> list["UploadedFile[bytes]"]:
        clean_one = super().clean
        return [clean_one(upload) for upload in data or ()]


class FileChoiceField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def __init__(self, **options: Any) -> None:
        label = _("Or a file that is already uploaded")
        options |= {"queryset": None, "label": label, "required": False, "empty_label": CHOOSE}
        super().__init__(**options)

    def label_from_instance(self, obj: Evidence) -> str:
        return " · ".join(filter(None, [obj.name, obj.description, formats.day(obj.added_at)]))


class AttachForm(forms.Form):
    uploads = EvidenceListField(label=_("New files"), help_text=KINDS_HINT, required=False)
    description = forms.CharField(label=_("Description (optional)"), max_length=300, required=False)
    existing = FileChoiceField()

    def __init__(self, project: Project, data: Any = None, files: Any = None) -> None:
        super().__init__(data, files, auto_id="evidence_%s")
        self.project = project
        offer_files(self.fields["existing"], project)

    def clean(self) -> None:
        if not self.errors and not (self.cleaned_data["uploads"] or self.cleaned_data["existing"]):
            self.add_error("uploads", gettext("Choose a file to attach."))

    def chosen_files(self, user: User) -> list[Evidence]:
        """Store the uploads among the project's files, and return them with any existing one."""
        data = self.cleaned_data
        new = [
            store_upload(file, self.project, user, data["description"]) for file in data["uploads"]
        ]
        return [*new, data["existing"]] if data["existing"] else new

    @transaction.atomic
    def save(
        self, activity: Activity, period: MonitoringPeriod | None, cells: list[Cell], user: User
    ) -> None:
        """Attach all the files, or none."""
        if not cells:
            raise forms.ValidationError(gettext("Choose the readings that the file supports."))
        for evidence in self.chosen_files(user):
            attach(evidence=evidence, activity=activity, period=period, cells=cells, user=user)


def offer_files(field: forms.Field, project: Project) -> None:
    assert isinstance(field, FileChoiceField)
    field.queryset = project.evidence.filter(removed=False).order_by("-id")


def store_upload(
    upload: "UploadedFile[bytes]", project: Project, user: User, description: str = ""
) -> Evidence:
    name, content = upload.name or "", upload.read()
    upload.close()
    return add_evidence(
        project=project, content=content, name=name, user=user, description=description
    )
