"""Forms whose fields depend on their own answers, and are redrawn as those change."""

import hashlib
from html import escape
from typing import Any

from django import forms
from django.forms.utils import ErrorDict
from django.utils.safestring import SafeString, mark_safe


def field_id(name: str) -> str:
    """Return a field's id. Its name may hold an item's own words, which an id cannot."""
    return "f" + hashlib.sha256(name.encode()).hexdigest()[:12]


class PlainTextInput(forms.TextInput):
    """A text box written without Django's three templates, for a form that has hundreds."""

    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        own = {"type": self.input_type, "name": name, "value": self.format_value(value)}
        written = " ".join(
            key if text is True else f'{key}="{escape(str(text))}"'
            for key, text in (own | self.build_attrs(self.attrs, attrs)).items()
            if text is not None and text is not False
        )
        return mark_safe(f"<input {written}>")


class LiveForm(forms.Form):
    """A form that is redrawn as it is filled in. While `redrawing`, it reports no errors."""

    use_required_attribute = False

    def __init__(self, data: Any, *, redrawing: bool = False, **kwargs: Any) -> None:
        super().__init__(None if data is None else data.copy(), **kwargs)
        self.redrawing = redrawing

    def full_clean(self) -> None:
        if self.redrawing:
            self._errors = ErrorDict()
        else:
            super().full_clean()
            # These forms are many screens long, so the page opens at the first mistake.
            if first := next((name for name in self.fields if name in self.errors), None):
                self.fields[first].widget.attrs["autofocus"] = True

    def is_valid(self) -> bool:
        return not self.redrawing and super().is_valid()

    def add(self, name: str, field: forms.Field, *, redraws: bool = False) -> forms.BoundField:
        field.widget.attrs["id"] = field_id(name)
        if redraws:
            field.widget.attrs["hx-post"] = ""
        is_text = isinstance(field.widget, forms.TextInput | forms.Textarea)
        is_list = isinstance(field.widget, forms.Select)
        if self.redrawing and (is_text or (is_list and not redraws)):
            field.widget.attrs["hx-preserve"] = True  # keeps what is entered meanwhile
        # A browser always posts these, so one that is absent has only just come into the form.
        if self.is_bound and (is_text or is_list) and name not in self.data:
            shown = field.prepare_value(field.initial)
            self.data[name] = shown or ""  # type: ignore[index]
        self.fields[name] = field
        return self[name]
