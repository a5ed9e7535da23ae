"""Form fields for figures and dates, and the bridge from a refused action to its form."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.http import HttpRequest, QueryDict
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from . import formats, typed
from .stores.errors import as_store_error

LONGEST_NARRATIVE = 20_000


class NumberField(forms.Field):
    """An exact, non-negative Decimal. Thousands separators and Thai digits are accepted."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"inputmode": "decimal", "autocomplete": "off", "class": "figure"}

    def prepare_value(self, value: Any) -> Any:
        return formats.exact(value) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Decimal | None:
        written = "" if value is None else str(value).strip()
        return typed.number(written) if written else None


class DayField(forms.Field):
    """A date shown in the language's era and read in either, which a date picker cannot do."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"placeholder": _("dd/mm/yyyy"), "autocomplete": "off", "class": "day"}

    def prepare_value(self, value: Any) -> Any:
        return f"{value:%d/%m}/{formats.year(value.year)}" if isinstance(value, date) else value

    def to_python(self, value: Any) -> date | None:
        written = "" if value is None else str(value).strip()
        return typed.day(written) if written else None


class ProseField(forms.CharField):
    """Text of several lines, however they end: CR LF from a browser, a vertical tab from Word."""

    def __init__(self, *, max_length: int, rows: int = 4, **options: Any) -> None:
        super().__init__(max_length=max_length, widget=forms.Textarea({"rows": rows}), **options)

    def to_python(self, value: Any) -> str:
        return "\n".join((super().to_python(value) or "").splitlines())


class NarrativeWidget(forms.Textarea):
    """A text box with buttons for emphasis and lists, and a preview."""

    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        box = super().render(name, value, attrs, renderer)
        context = {"box": box, "name": name, "id": (attrs or {}).get("id")}
        return render_to_string("core/narrative_widget.html", context)


class NarrativeField(ProseField):
    """Prose with lists and emphasis, which the `narrative` filter renders."""

    def __init__(
        self, *, max_length: int = LONGEST_NARRATIVE, rows: int = 4, **options: Any
    ) -> None:
        super().__init__(max_length=max_length, rows=rows, **options)
        self.widget = NarrativeWidget(self.widget.attrs)


def posted(request: HttpRequest) -> QueryDict | None:
    """The data to bind a form to. Unlike `request.POST or None`, an empty post counts."""
    return request.POST if request.method == "POST" else None


@contextmanager
def refusing_on_store_errors() -> Iterator[None]:
    """Turn a failed store or a full disk into a refusal, so that the form keeps what was typed."""
    try:
        yield
    except Exception as error:
        if failure := as_store_error(error):
            raise ValidationError(failure.message, code="store_failed") from error
        raise


@contextmanager
def errors_on(form: forms.BaseForm) -> Iterator[None]:
    """Show an action's refusal on the form that asked for it, and carry on after the block."""
    try:
        with refusing_on_store_errors():
            yield
    except ValidationError as error:
        by_field = error.update_error_dict({})
        for name, errors in by_field.items():
            form.add_error(
                name if name in form.fields else NON_FIELD_ERRORS, ValidationError(errors)
            )
