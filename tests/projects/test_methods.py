"""Set-up asks how each series is measured."""

import pytest
from django.urls import reverse

from methodologies.engine.cells import SeriesKey
from tests.factories import LANDFILL_GAS
from tgo_portal.logs.queries import logs_in_use
from tgo_portal.projects.models import Activity

REDRAW = {"HX-Request": "true"}
SWINE = "T-VER-METH-WM-08"


@pytest.fixture
def add(signed_in, project):
    def add(answers, code=LANDFILL_GAS, headers=None):
        url = reverse("projects:add_activity", args=[project.pk, code])
        return signed_in.post(url, {"name": "Site"} | answers, headers=headers)

    return add


def offered(page):
    fields = page.context["form"].fields.items()
    return {name: list(dict(field.choices)) for name, field in fields if "method:" in name}


def test_only_the_methods_that_fit_are_offered_and_a_monthly_figure_comes_first(add):
    choices = offered(add({"source:EG_PJ": "on", "source:V_CH4": "on"}, headers=REDRAW))
    assert {methods[0] for methods in choices.values()} == {"monthly"}
    assert "register" in choices["method:EG_PJ|"]
    assert "gas" in choices["method:V_CH4|"]
    assert not {"gas", "batches"} & set(choices["method:EG_PJ|"])


def test_batches_give_the_days_too_so_those_are_not_asked_about(add):
    herd = {"items:N_p": ["sow", "fattening"], "method:N_p|fattening": "batches"}
    choices = offered(add(herd, SWINE, REDRAW))
    assert "every_day" in choices["method:N_da|sow"]
    assert "method:N_da|fattening" not in choices


@pytest.mark.parametrize(
    ("answer", "methods"),
    [
        ({}, {}),
        ({"method:EG_PJ|": "batches"}, {}),
        ({"method:EG_PJ|": "register"}, {SeriesKey("EG_PJ", ""): "register"}),
    ],
)
def test_a_method_that_fits_opens_a_log(add, answer, methods):
    add({"source:EG_PJ": "on"} | answer)
    logs = logs_in_use(Activity.objects.get())
    assert {key: log.method for key, log in logs.items()} == methods
