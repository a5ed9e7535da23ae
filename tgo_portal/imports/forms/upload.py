"""The form that takes a file or pasted cells."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import Invalid
from tgo_portal.core import formats
from tgo_portal.imports.reader.files import limits


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("Choose a file"),
        required=False,
        max_length=200,
        help_text=_("Excel, OpenDocument or text, up to 20 MB."),
        widget=forms.FileInput(attrs={"accept": ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt"}),
    )
    pasted = forms.CharField(
        label=_("Or paste cells from Excel"),
        required=False,
        strip=False,  # a leading tab is an empty corner cell
        help_text=_("Include the headers and the dates."),
        widget=forms.Textarea(attrs={"rows": 4, "wrap": "off", "spellcheck": "false"}),
    )

    def clean_file(self) -> Any:
        file = self.cleaned_data["file"]
        try:
            limits.check_size(file.size if file else 0)
        except Invalid as problem:
            raise ValidationError(formats.say(problem.message)) from None
        return file

    def clean(self) -> None:
        file, pasted = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "")
        if not self.errors and bool(file) == bool(pasted.strip()):
            raise ValidationError(_("Either choose a file or paste cells."))

    def named_content(self) -> tuple[str, bytes]:
        if file := self.cleaned_data["file"]:
            return file.name, file.read()
        name = _("Pasted cells")
        return f"{name}.tsv", self.cleaned_data["pasted"].encode("utf-8-sig")
