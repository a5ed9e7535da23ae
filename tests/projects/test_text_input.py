"""The text box that is written without templates."""

import pytest
from django import forms

from tgo_portal.projects.forms.live import PlainTextInput


@pytest.mark.parametrize("value", [None, "", 0, "1,250.5", "\"><b>ฟาร์ม & 'บ่อ'</b>"])
def test_it_writes_what_djangos_own_does(value):
    own = {"class": "figure", "placeholder": "<1>", "autofocus": True, "disabled": False}
    given = {"name": 'value:FC|"B7" & oil|', "value": value, "attrs": {"maxlength": 0}}

    assert PlainTextInput(own).render(**given) == forms.TextInput(own).render(**given)
