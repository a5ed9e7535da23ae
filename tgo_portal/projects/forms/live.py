"""Forms whose fields depend on their own answers, and are redrawn as those change."""

import hashlib
from typing import Any

from django import forms
from django.forms.utils import ErrorDict


class LiveForm(forms.Form):
    """With `redrawing`, it shows what was posted and finds no fault yet."""

    use_required_attribute = False

    def __init__(self, data: Any, *, redrawing: bool = False, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.redrawing = redrawing

    def full_clean(self) -> None:
        if self.redrawing:
            self._errors = ErrorDict()
        else:
            super().full_clean()

    def is_valid(self) -> bool:
        return not self.redrawing and super().is_valid()

    def add(self, name: str, field: forms.Field, *, redraws: bool = False) -> forms.BoundField:
        # A name may hold an item's own words, which an id cannot.
        field.widget.attrs["id"] = "f" + hashlib.sha256(name.encode()).hexdigest()[:12]
        if redraws:
            field.widget.attrs["hx-post"] = ""
        if isinstance(field.widget, forms.TextInput | forms.Textarea) and self.redrawing:
            field.widget.attrs["hx-preserve"] = True  # keeps what is typed meanwhile
        self.fields[name] = field
        return self[name]
