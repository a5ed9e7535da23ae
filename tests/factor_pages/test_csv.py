import csv
import io
from datetime import date

import pytest
from django.core.management import CommandError, call_command
from django.db import transaction

from tests.factors.builders import draft, release, starter, timeline
from tgo_portal.audit.models import Entry
from tgo_portal.factors.actions.publishing import confirm_factors
from tgo_portal.factors.models import Factor

pytestmark = pytest.mark.django_db

HEADER = "series,year,value,source_en,reason\n"


def run(*args):
    call_command(*args, stdout=(out := io.StringIO()))
    return out.getvalue()


@pytest.fixture
def load(tmp_path):
    def load(text, *flags, encoding="utf-8"):
        path = tmp_path / "factors.csv"
        path.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return run("import_factors", str(path), *flags)

    return load


def change_much(admin):
    confirm_factors(factors=[starter("gwp_ch4", "28")], checked_against="=Page 1", user=admin)
    release(admin, "gwp_ch4", "27", starts=date(2025, 7, 1), reason="-A new report")
    release(admin, "grid", "0.4682", 2023, corrects=starter("grid", "0.4682"), reason="Wrong year")
    release(admin, "grid", "0.4999", 2022, accept_unusual=True, source_th='@ประกาศ, "ทดสอบ"\nหน้า 2')
    for number in ("37", "38", "37"):
        release(admin, "ncv", number, item="diesel", unit="MJ/L", reason="Mistyped")
    release(admin, "truck", "61", unit="g/tkm", label_en="+Test truck", label_th="'=รถทดสอบ")
    draft(admin, "grid", "0.45", 2025)


def test_an_export_imports_back_unchanged(admin, load):
    change_much(admin)
    exported, entries = run("export_factors"), Entry.objects.count()
    assert load(exported) == "Nothing changed.\n"
    assert (run("export_factors"), Entry.objects.count()) == (exported, entries)


def test_an_export_makes_a_fresh_site_the_same(admin, load):
    with transaction.atomic():
        change_much(admin)
        exported = run("export_factors")
        transaction.set_rollback(True)
    assert Factor.objects.count() == 31
    load(exported)
    assert run("export_factors") == exported
    assert Factor.objects.get(item="test_truck").label == ("+Test truck", "'=รถทดสอบ")
    assert load(exported) == "Nothing changed.\n"


def test_no_cell_of_an_export_is_a_formula(admin):
    change_much(admin)
    cells = [cell for row in csv.reader(io.StringIO(run("export_factors"))) for cell in row]
    assert "'=Page 1" in cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_the_same_file_twice_changes_nothing(load, developer, filled_period):
    text = HEADER + "grid,2023,0.47,Test,\ngrid,2024,0.46,Test,\ngrid,2022,0.48,Test,Mistyped\n"
    assert load(text) == "Published 3, superseded 1, confirmed 0.\n"
    rows, entries = Factor.objects.count(), Entry.objects.count()
    assert load(text) == "Nothing changed.\n"
    assert (Factor.objects.count(), Entry.objects.count()) == (rows, entries)
    assert "3 factors were published" in developer.notifications.get().message_en


def test_an_old_export_does_not_undo_a_correction(admin, load):
    old = run("export_factors")
    release(admin, "grid", "0.47", 2022, reason="Mistyped")
    assert "has been superseded here" in load(old)
    assert timeline("grid")[-1][1] == "0.47"


def test_a_row_added_to_an_export_closes_its_predecessor(load):
    text = run("export_factors") + "gwp_ch4,,,,27,,,1/1/2568,,,Test,,,A new report\n"
    load(text)
    assert timeline("gwp_ch4")[1:] == [("2021-01-01..2024-12-31", "28"), ("2025-01-01..", "27")]
    assert load(text).endswith("Nothing changed.\n")


@pytest.mark.parametrize(
    ("encoding", "separator"),
    [("utf-8-sig", ","), ("cp874", ","), ("utf-16", "\t"), ("utf-8", ";")],
)
def test_excels_encodings_and_thai_years_are_read(load, encoding, separator):
    text = "Series,year,value,announced_on,source_th,confirmed,\r\n"
    text += "grid,๒๕๖๖,0.47,29/2/2567,ประกาศทดสอบ,TRUE,\r\n,,,,,,\r\n"
    load(text.replace(",", separator), encoding=encoding)
    new = Factor.objects.get(value="0.47")
    assert (new.starts, new.announced_on) == (date(2023, 1, 1), date(2024, 2, 29))
    assert (new.source_en, new.confirmed, new.status) == ("ประกาศทดสอบ", True, "published")


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("grids,2024,0.46,Test,", "Row 3, column series: “grids” is not one of: grid,"),
        ("grid,67,0.46,Test,", "Row 3, column year: “67” is not a year"),
        ("grid,,0.46,Test,", "Row 3, column year"),
        ('grid,2024,"0,46",Test,', "Row 3, column value: “0,46” is not a number"),
        ("grid,2024,NaN,Test,", "Row 3, column value"),
        ("grid,2024,-1,Test,", "Row 3, column value: -1 is negative"),
        ("grid,2024", "Row 3, column value"),
        ("grid,2024,0.46,,", "Row 3, column source_th"),
        ("grid,2024,0.46,Test,,more", "Row 3, column 6"),
        ('grid,2024,0.46,"Test,', "Row 3 cannot be read"),
        ("grid,2566,0.46,Test,", "Row 3, column year: This overlaps row 2"),
        ("grid,2022,0.46,Test,", "Row 3, column reason: This would supersede"),
        ("grid,2024,0.4999,Test,", "Row 3, column value: 0.4999 is one of TGO's carbon-footprint"),
        ("grid,2024,4.7,Test,", "Row 3, column value: 4.7 tCO₂/MWh is far from 0.47"),
    ],
)
def test_one_bad_row_stops_them_all(load, row, words):
    with pytest.raises(CommandError, match=words):
        load(f"{HEADER}grid,2023,0.47,Test,\n{row}\n")
    assert (Factor.objects.count(), Entry.objects.count()) == (31, 0)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "Row 1, column series: This column is missing"),
        (b"series,value,sauce\n", "Row 1, column sauce: There is no such column"),
        (b"series,value,value\n", "appears twice"),
        (b"PK\x03\x04\x00\x00\xff\xfe", "not a CSV file"),
        pytest.param(b"x" * (2**21 + 1), "larger than 2 MB", id="large"),
    ],
)
def test_a_file_that_is_not_a_library_is_refused(load, content, words):
    with pytest.raises(CommandError, match=words):
        load(content)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("published,,no,", "published,,yes,", "column checked_against"),
        ("published,,no,", "superseded,,no,", "column status: Add the value that supersedes"),
        ("published,,no,", "draft,,no,", "column status"),
    ],
)
def test_a_file_cannot_confirm_or_withdraw_a_value_unexplained(load, old, new, words):
    with pytest.raises(CommandError, match=f"Row 2, {words}"):
        load(run("export_factors").replace(old, new, 1))


def test_an_unusual_value_can_be_accepted_and_a_gap_is_reported(load):
    assert "has no value for 2023" in load(HEADER + "grid,2024,0.4999,Test,\n", "--accept-unusual")
    assert Factor.objects.get(value="0.4999").unusual


def test_an_upgrade_leaves_what_an_admin_entered(admin):
    change_much(admin)
    exported = run("export_factors")
    call_command("migrate", verbosity=0)
    assert run("export_factors") == exported
