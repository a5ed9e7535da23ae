"""The quicker widgets and fields give the HTML of Django's and crispy's own."""

from importlib.resources import files

import pytest
from crispy_forms.templatetags.crispy_forms_filters import as_crispy_field
from django import forms
from django.forms.renderers import DjangoTemplates
from django.template import engines
from django.test.html import parse_html
from django.utils.translation import gettext_lazy

from tgo_portal.core.widgets import WidgetRenderer

MARKUP = "</textarea>\"><b x='1'>ก & ข"
CHOICES = [("", "—"), (1500, gettext_lazy("Total")), (MARKUP, [(MARKUP, MARKUP), ("b", "B")])]


@pytest.mark.parametrize("value", [None, "", 0, 1500, True, MARKUP, "\nsecond line"])
@pytest.mark.parametrize(
    "widget",
    [
        forms.TextInput(),
        forms.HiddenInput(),
        forms.CheckboxInput(),
        forms.Textarea(),
        forms.Select(choices=CHOICES),
        forms.SelectMultiple(choices=CHOICES),
    ],
    ids=lambda widget: type(widget).__name__,
)
def test_a_widget_is_written_as_django_writes_it(widget, value):
    attrs = {"title": MARKUP, "required": True, "disabled": False, "maxlength": 2000, "hx-post": ""}
    ours, djangos = (
        widget.render(MARKUP, value, attrs, renderer)
        for renderer in (WidgetRenderer(), DjangoTemplates())
    )
    assert parse_html(ours) == parse_html(djangos)
    if not isinstance(widget, forms.Select):
        assert ours == djangos


class EveryKind(forms.Form):
    hidden = forms.CharField(widget=forms.HiddenInput)
    text = forms.CharField(help_text="Help")
    unlabelled = forms.CharField(label="")
    optional = forms.CharField(required=False, widget=forms.Textarea)
    tick = forms.BooleanField(help_text="Help")
    listed = forms.ChoiceField(choices=CHOICES)
    radio = forms.ChoiceField(choices=CHOICES, widget=forms.RadioSelect, help_text="Help")
    ticks = forms.MultipleChoiceField(choices=CHOICES, widget=forms.CheckboxSelectMultiple)
    upload = forms.FileField()


@pytest.mark.parametrize("data", [None, {}], ids=["blank", "with errors"])
def test_a_field_is_laid_out_as_crispy_lays_it_out(data):
    source = (files("crispy_bootstrap5") / "templates/bootstrap5/field.html").read_text()
    crispys = engines["django"].from_string(source)
    shown = {"form_show_errors": True, "form_show_labels": True}
    for field, twin in zip(EveryKind(data), EveryKind(data), strict=True):
        expected = crispys.render(shown | {"field": twin})
        assert parse_html(as_crispy_field(field)) == parse_html(expected)
