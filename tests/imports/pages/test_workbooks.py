import io
from decimal import Decimal

import openpyxl
import pytest
from django.urls import reverse

from methodologies import catalogue
from methodologies.engine.cells import Cell
from tests import factories
from tests.imports.pages.steps import (
    accept,
    stored,
)
from tests.imports.sheets import BIOMASS, SWINE
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings


def download(client, route, period, activity):
    return client.get(reverse(route, args=[period.pk, activity.pk])).getvalue()


AWKWARD = ("=1+1", "@total", "-2 (kg)", "รวม", "a] [b", "2567")
SET_UPS = [
    (factories.LANDFILL_GAS, {}, ["EG_PJ", ("FC_PJ", "diesel"), *(("EC_PJ", a) for a in AWKWARD)]),
    (SWINE, {"baseline": "volatile_solids", "herd_average": "period_days"}, [("N_p", "sow")]),
    (BIOMASS, {"scale": "small"}, ["BE_host", "BP.EC", "BRP.EC", ("BR", "แกลบ")]),
]


@pytest.mark.parametrize("language", ["en", "th"])
@pytest.mark.parametrize(("code", "options", "sources"), SET_UPS, ids=[s[0] for s in SET_UPS])
def test_an_export_imports_back_unchanged(
    upload, signed_in, settings, developer, project, period, language, code, options, sources
):
    signed_in.cookies[settings.LANGUAGE_COOKIE_NAME] = language
    blocks = [block.key for block in catalogue.find(code).blocks if block.optional]
    activity = factories.make_activity(
        project, code, name="=cmd()", options=options, sources=sources, blocks=blocks
    )
    figures = [Decimal(0), Decimal("0.1"), Decimal(1) / 3, Decimal("1e-9")]
    changes = [
        ReadingChange(Cell(one.parameter.name, one.item, slot), figures[(n + 1) % 4])
        for one in activity.setup.requirements.readings
        for n, slot in enumerate(one.slots(period.span)[:9])
    ]
    save_readings(period=period, activity=activity, changes=changes, user=developer)
    content = download(signed_in, "imports:export", period, activity)
    page = upload(content, "export.xlsx", activity)
    plan = page.context["plan"]
    assert plan.faults == []
    assert not any(question.doubt.stated for question in page.context["questions"])
    assert [one.status for one in plan.readings] == ["same"] * len(changes)
    sheets = openpyxl.load_workbook(io.BytesIO(content))
    assert "f" not in {cell.data_type for sheet in sheets for row in sheet for cell in row}


def test_the_template_can_be_filled_in_and_imported(upload, signed_in, filled_period, activity):
    book = openpyxl.load_workbook(
        io.BytesIO(download(signed_in, "imports:template", filled_period, activity))
    )
    sheet, output = book["Monthly"], io.BytesIO()
    assert [cell.value for cell in sheet[3]] == ["Jan 2024", None, None]
    sheet["B2"], sheet["B3"] = "EG_PJ (MWh)", 450.5
    book.save(output)
    accept(upload(output.getvalue(), "filled.xlsx"))
    assert stored()["EG_PJ 2024-01"] == 450_500
    assert stored()["EG_PJ 2024-02"] == 500_000
