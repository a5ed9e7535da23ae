"""The forms of the import pages."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import Invalid, series_name
from tgo_portal.core import formats
from tgo_portal.projects.models import Activity

from .old_reader import Target, Understanding
from .old_reader.files import limits
from .old_reader.understanding import Column
from .plans import units_of

MOST_COLUMNS = 500
MOST_ANSWERS = 500

_LEAVE_OUT = "-"
_ANSWER = "answer:"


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
        help_text=_("Include the headers and the months."),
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


class ColumnForm(forms.Form):
    """What a header means. Only a change counts, so each field carries its first value."""

    header = forms.CharField(max_length=200, strip=False, widget=forms.HiddenInput)
    series = forms.ChoiceField(
        required=False,
        show_hidden_initial=True,
        widget=forms.Select(attrs={"class": "form-select form-select-sm"}),
    )
    unit = forms.CharField(
        required=False,
        max_length=60,
        show_hidden_initial=True,
        widget=forms.TextInput(attrs={"class": "form-control form-control-sm", "size": 8}),
    )

    def __init__(self, *args: Any, choices: list[tuple[str, str]], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["series"].choices = choices  # type: ignore[attr-defined]

    def mapping(self) -> dict[str, Target]:
        if not (self.is_valid() and {"series", "unit"} & set(self.changed_data)):
            return {}
        header, series, unit = (self.cleaned_data[name] for name in ("header", "series", "unit"))
        if series == _LEAVE_OUT:
            return {header: Target()}
        parameter, _bar, item = series.partition("|")
        return {header: Target(parameter, item, unit)} if series else {}


def column_forms(activity: Activity, found: Understanding) -> list[tuple[Column, ColumnForm]]:
    """Those that need the user come first."""
    columns = sorted(found.columns.values(), key=lambda column: not column.unclear)[:MOST_COLUMNS]
    choices, units, pairs = _choices(activity), units_of(activity), []
    for number, column in enumerate(columns):
        initial = {"header": column.key, "series": "" if column.unclear else _LEAVE_OUT}
        if target := column.target:
            initial |= {"series": f"{target.parameter}|{target.item}", "unit": target.unit}
        offered = [("", str(_("Choose…"))), *choices] if column.unclear else choices
        form = ColumnForm(initial=initial, prefix=f"c{number}", choices=offered)
        if target:
            form.fields["unit"].widget.attrs["placeholder"] = units.get(target[:2], "")
        pairs.append((column, form))
    return pairs


def posted_mappings(activity: Activity, data: QueryDict) -> dict[str, Target]:
    choices = _choices(activity)
    prefixes = (f"c{n}" for n in range(MOST_COLUMNS) if f"c{n}-header" in data)
    posted = (ColumnForm(data, prefix=prefix, choices=choices) for prefix in prefixes)
    return {header: target for form in posted for header, target in form.mapping().items()}


def posted_answers(data: QueryDict) -> dict[str, str]:
    """The reader ignores any that is not a choice of a question that it asks."""
    names = [name for name in data if name.startswith(_ANSWER)][:MOST_ANSWERS]
    answers = {name.removeprefix(_ANSWER): str(data[name]) for name in names}
    return {key: answer for key, answer in answers.items() if "\0" not in key + answer}


def _choices(activity: Activity) -> list[tuple[str, str]]:
    series = [
        (f"{p.name}|{item}", f"{series_name(p.name, item)} · {formats.say(p.label)}")
        for p, item in activity.setup.requirements.readings
    ]
    return [*series, (_LEAVE_OUT, str(_("Leave out")))]
