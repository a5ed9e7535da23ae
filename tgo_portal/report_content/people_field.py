"""A form field for a short table of people."""

from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from django import forms
from django.template.loader import render_to_string
from django.utils.functional import Promise
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

LONGEST = 200  # characters in a cell

Rows = list[dict[str, str]]


class PeopleWidget(forms.Widget):
    use_fieldset = True

    def __init__(self, columns: Mapping[str, Promise], most: int) -> None:
        super().__init__()
        self.columns, self.most = columns, most

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Rows:
        cells = (data.getlist(f"{name}-{column}") for column in self.columns)
        rows = zip_longest(*cells, fillvalue="")
        return [dict(zip(self.columns, row, strict=True)) for row in rows]

    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        rows = [row for row in value or () if any(row.values())]
        context = {"name": name, "rows": rows or [{}], "widget": self, "longest": LONGEST}
        return render_to_string("report_content/people_widget.html", context)


class PeopleField(forms.Field):
    """Rows of one-line texts, by column. Empty rows are dropped."""

    def __init__(self, *, columns: Mapping[str, Promise], most: int, **options: Any) -> None:
        super().__init__(widget=PeopleWidget(columns, most), required=False, **options)
        self.most = most

    def to_python(self, value: Any) -> Rows:
        cell = forms.CharField(max_length=LONGEST, required=False)
        rows = [
            {column: cell.clean(" ".join(text.split())) for column, text in row.items()}
            for row in value
        ]
        return [row for row in rows if any(row.values())]

    def validate(self, value: Rows) -> None:
        if len(value) > self.most:
            raise forms.ValidationError(_("List at most %(most)s people.") % {"most": self.most})
