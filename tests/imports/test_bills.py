"""Bills are matched to months by their names, and an unclear name is asked about."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from methodologies.engine.period import Period
from tgo_portal.evidence.models import Evidence
from tgo_portal.imports.bills.names import month_in

YEAR = Period(date(2024, 1, 1), date(2024, 12, 31))
SHORT = "ม.ค. ก.พ. มี.ค. เม.ย. พ.ค. มิ.ย. ก.ค. ส.ค. ก.ย. ต.ค. พ.ย. ธ.ค."
THAI = SHORT.split()
IN_FULL = "มกราคม กุมภาพันธ์ มีนาคม เมษายน พฤษภาคม มิถุนายน กรกฎาคม สิงหาคม กันยายน ตุลาคม พฤศจิกายน ธันวาคม"
MONTHS = [f"2024-{n:02}" for n in range(1, 13)]

OCTOBER = """บิลค่าไฟ ต.ค.67|บิลค่าไฟตค67|ค่าไฟ ต.ค. ๖๗|ค่าไฟเดือนตุลาคม พ.ศ. 2567|ตุลา67|ค่าไฟ ต.ค.
2567_ค่าไฟ_ต.ค.|67-ต.ค.|15 ต.ค. 67|มิเตอร์ 2 ต.ค.67 (1)|PEA Oct 2024|bill_oct24|BillOctober2024
October 15th, 2024|INV0045812 Oct-67|2024-10|bill_10-2567|กฟภ 10.67|202410|256710|bill 15-10-2567
๑๐-๒๕๖๗|meter 2 10-67|2024_10_31 invoice|ตุลาคม October 2024|สแกน ต.ค.67|ค่าไฟ 10 2567"""
UNCLEAR = """scan0001|บิลค่าไฟ|บิล 2567|bill 10|ต.ค.-พ.ย.67|Oct-Dec 2024|05-10-2567|INV 243900|45580
IMG_20241105_093012|Scan 2024-11-05|20241105_093012|ต.ค. ปีงบ 2568|summary|market report|6710
ต.ค.66 2567|ใบกำกับภาษี กฟภ|2024-10 2024-11|ใบชั่งกากมันสด|decay rate"""


def each(names):
    return names.replace("\n", "|").split("|")


@pytest.mark.parametrize("name", each(OCTOBER))
def test_a_name_gives_its_month(name):
    assert month_in(f"{name}.pdf", YEAR) == "2024-10"


@pytest.mark.parametrize("form", ["บิลค่าไฟ {}67", "ค่าไฟ{}2567", "{} พ.ศ.2567", "{} ค.ศ. 2024"])
@pytest.mark.parametrize("names", [THAI, [n.replace(".", "") for n in THAI], IN_FULL.split()])
def test_every_thai_month(form, names):
    assert [month_in(f"{form.format(name)}.pdf", YEAR) for name in names] == MONTHS


@pytest.mark.parametrize("name", each(UNCLEAR))
def test_an_unclear_name_gives_none(name):
    assert month_in(f"{name}.pdf", YEAR) is None


def test_a_month_with_no_year_is_unclear_in_a_long_period():
    assert month_in("ต.ค..pdf", Period(date(2023, 1, 1), date(2024, 12, 31))) is None


@pytest.fixture
def drop(signed_in, period, activity):
    def drop(names, route="evidence:attach"):
        uploads = [SimpleUploadedFile(name, b"%PDF-1.7 " + name.encode()) for name in names]
        data = {"attach": 1, "cell": [f"EC_PJ||{month}" for month in MONTHS], "uploads": uploads}
        return signed_in.post(reverse(route, args=[period.pk, activity.pk]), data)

    return drop


def proposals(client, url):
    return {row.field.name: row.field.initial for row in client.get(url).context["form"].rows}


def attached(period):
    return sorted(period.attachments.values_list("slot", "evidence__name"))


def test_twelve_bills_take_a_month_each_in_one_step(signed_in, drop, period):
    names = [f"บิลค่าไฟ {month}67.pdf" for month in THAI]
    url = drop(names).url
    assert attached(period) == []
    signed_in.post(url, proposals(signed_in, url))
    assert attached(period) == list(zip(MONTHS, names, strict=True))


def test_an_unclear_name_or_another_year_must_be_answered(signed_in, drop, period):
    url = drop(["scan1.pdf", "ธ.ค.66.pdf", "ม.ค.67.pdf"], "evidence:cells")["HX-Redirect"]
    answers = proposals(signed_in, url)
    page = signed_in.post(url, answers).text
    assert "no clear month" in page
    assert "The name says Dec 2023" in page
    assert attached(period) == []
    signed_in.post(url, dict(zip(answers, ["2024-05", "none", "2024-02"], strict=True)))
    assert attached(period) == [("2024-02", "ม.ค.67.pdf"), ("2024-05", "scan1.pdf")]


def test_too_many_files_are_refused_and_none_is_kept(drop):
    assert "at most 60 files" in drop([f"{n}.pdf" for n in range(61)]).text
    assert not Evidence.objects.exists()
