"""Logs in the report, the workbook and the bundle."""

import io
import json
import re
import subprocess
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from django.utils import translation

from methodologies import calculate, logs
from tests.methodologies.logs.building import log
from tests.reports import logged
from tests.reports.dossiers import BILL, EVIDENCE, case_of, dossier_of, pdf_text
from tests.reports.test_bundle import bundle_of, mended, unzipped, zipped
from tests.reports.test_workbook import near, opened, totals
from tgo_portal.calculation.dossier.records import Dossier, EvidenceRecord
from tgo_portal.reports.evidence_index import exhibits
from tgo_portal.reports.report import render_html, render_pdf
from tgo_portal.reports.verify import verify
from tgo_portal.reports.workbook import logs as log_sheets

COLUMNS = {c.label.en: c.key for method in logs.METHODS.values() for c in method.columns}


def table_of(sheet):
    """A log sheet's rows, each as its cells by the column's key."""
    head, *rows = sheet.iter_rows(min_row=int(sheet.freeze_panes[1:]) - 1)
    keys = [COLUMNS.get(str(cell.value).partition(" (")[0], cell.value) for cell in head]
    return [dict(zip(keys, row, strict=True)) for row in rows]


def with_column_changed(case, position, key):
    """Make one column of one log a little lower, in the workbook and in the case alike."""
    book = opened(dossier_of(case))
    for row in table_of(book[f"Log {position + 1}"]):
        if row[key].value is not None:
            row[key].value *= 0.97
    for row in case["logs"][position]["rows"]:
        if key in row:
            row[key] = str(Decimal(row[key]) * Decimal("0.97"))
    return book, case


def scenarios():
    for name, case in logged.cases().items():
        yield name, opened(dossier_of(case)), case
        for position, written in enumerate(case["logs"]):
            numbers = {column.key for column in logs.METHODS[written["method"]].number_columns}
            for key in sorted(numbers & {key for row in written["rows"] for key in row}):
                changed = with_column_changed(logged.cases()[name], position, key)
                yield f"{name} {position} {key}", *changed
    case = logged.landfill()
    book = opened(dossier_of(case))
    next(row for row in book["Log 1"].iter_rows() if row[0].value == "Multiplier")[1].value = 50
    case["logs"][0]["settings"]["multiplier"] = "50"
    yield "multiplier", book, case
    case = logged.farm()
    book = opened(dossier_of(case))
    table_of(book["Log 1"])[-1]["head"].value = case["logs"][0]["rows"][-1]["head"] = 40
    yield "empty pens filled", book, case
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(log_sheets, "MOST_LIVE_ROWS", 2)
        yield "long", opened(dossier_of(logged.landfill())), logged.landfill()


def test_libreoffice_follows_every_column_of_every_method(tmp_path):
    cases = {}
    for name, book, case in scenarios():
        book.save(tmp_path / f"{name}.xlsx")  # openpyxl keeps the formulas and drops their values
        cases[name] = case
    command = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    command += ["--convert-to", "xlsx", "--outdir", tmp_path / "out", *tmp_path.glob("*.xlsx")]
    subprocess.run(command, check=True, capture_output=True, timeout=600)
    assert {log["method"] for case in cases.values() for log in case["logs"]} == set(logs.METHODS)
    for name, case in cases.items():
        found = totals(openpyxl.load_workbook(tmp_path / "out" / f"{name}.xlsx", data_only=True))
        assert found == near(calculate(case).total), name


def test_a_long_log_has_values_and_says_so(monkeypatch):
    monkeypatch.setattr(log_sheets, "MOST_LIVE_ROWS", 3)
    book = opened(dossier_of(logged.landfill()))

    def has_formulas(sheet):
        return any(cell.data_type == "f" for row in sheet.iter_rows() for cell in row)

    def says_so(sheet):
        return any("more than 3 rows" in str(cell.value) for cell in sheet["A"])

    assert (has_formulas(book["Log 1"]), says_so(book["Log 1"])) == (False, True)  # 5 rows
    assert (has_formulas(book["Log 2"]), says_so(book["Log 2"])) == (True, False)  # 3 rows


def test_a_month_of_very_many_batches_stays_within_excels_limit():
    case = logged.farm()
    lines = (f"2023-12-01 2024-01-{2 + n % 29:02} {100 + n} 99" for n in range(600))
    case["logs"][1] = log("batches", *lines)
    cells = (cell for row in opened(dossier_of(case))["Readings"].iter_rows() for cell in row)
    assert max(len(cell.value) for cell in cells if cell.data_type == "f") < 8192


def test_a_rows_words_stay_text():
    case = logged.landfill()
    case["logs"][1]["rows"][0] |= {"ref": "=1+1", "note": "<b>wet</b>"}
    cell = table_of(opened(dossier_of(case))["Log 2"])[0]["Reference"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def words_of(case, language="en"):
    return " ".join(render_html(dossier_of(case), language).split())


def test_the_report_names_the_method_that_was_used_and_not_every_row():
    words = words_of(case_of("logs-tickets-and-samples"))
    assert "Entries added up" in words
    assert "Net amount [t] = (Gross weight [kg] − Tare [kg]) × 0.001" in words
    assert re.search("Methodology asks</span>[^<]*Weighed wet, after draining", words)
    assert "T1-0" not in words


def test_the_report_says_which_months_a_log_gave():
    case = logged.landfill()
    case["values"].append({"parameter": "HG_PJ", "month": "2024-01", "value": "5"})
    words = words_of(case)
    assert "(1 row, for Feb 2024)" in words


def test_the_report_works_out_each_shared_month_and_prints_the_ruling():
    text = " ".join(pdf_text(render_pdf(dossier_of(logged.farm()), "en")).split())
    assert "(((1,010 + 990) / 2) × 10 + ((505 + 495) / 2) × 15) / 20" in text
    assert "its day of sale does not" in text
    assert "เฉลี่ยเท่ากันทุกวัน" in words_of(logged.landfill(), "th")


def with_evidence(*row_ids):
    dossier = dossier_of(logged.landfill())
    record = EvidenceRecord(
        id=1, name="slip.pdf", sha256=next(iter(EVIDENCE)), size=len(BILL), rows=row_ids
    )
    return replace(dossier, activities=(replace(dossier.activities[0], evidence=(record,)),))


def test_the_index_of_evidence_names_the_rows_that_a_file_supports():
    [one], [two] = (exhibits(with_evidence(*ids)) for ids in (["fill2"], ["fill1", "fill3"]))
    assert one.supports[0].endswith("(T-2)")
    assert " 2 " in two.supports[0]


def test_evidence_without_rows_is_stored_as_it_was_before_there_were_logs():
    [stored] = json.loads(with_evidence().content)["activities"][0]["evidence"]
    assert stored.keys() == {"id", "name", "sha256", "size", "description", "supports"}
    loaded = Dossier.load(with_evidence("fill2").content)
    assert list(loaded.activities[0].row_evidence) == ["fill2"]


@pytest.fixture
def members(english):
    return unzipped(bundle_of(dossier_of(logged.landfill())))


@pytest.fixture
def english():
    with translation.override("en"):
        yield


def differences(members):
    return verify(io.BytesIO(mended(members))).differences


def edited(members, name, edit):
    data = json.loads(members[name])
    edit(data)
    return members | {name: json.dumps(data).encode()}


def test_a_bundle_with_logs_holds(members):
    assert differences(members) == []


def test_a_changed_row_is_named_and_its_month_recalculated(members):
    found = differences(
        edited(
            members, "cases/01.json", lambda case: case["logs"][1]["rows"][0].update(amount="0.4")
        )
    )
    assert (
        "cases/01.json: FC_PJ[diesel] row 2024-01-05 (T-1) amount is 0.4, but the dossier has 0.5."
        in found
    )
    assert any(
        "FC_PJ[diesel] 2024-01 is reported as 1100" in line and "recalculates to 1000" in line
        for line in found
    )


def test_a_row_taken_out_and_a_changed_setting_are_named(members):
    def edit(case):
        del case["logs"][1]["rows"][1]
        case["logs"][0]["settings"]["multiplier"] = "41"

    found = "\n".join(differences(edited(members, "cases/01.json", edit)))
    assert "FC_PJ[diesel] row 2024-01-06 (T-2) is —, but the dossier has amount -0.1." in found
    assert "EG_PJ log settings" in found


def test_a_row_changed_only_in_the_trace_is_caught(members):
    def edit(dossier):
        dossier["activities"][0]["result"]["logs"][1]["rows"][0][1] = "0.4"

    found = "\n".join(differences(edited(members, "dossier.json", edit)))
    assert "row 2024-01-05 (T-1) amount is reported as 0.4, but recalculates to 0.5." in found


@pytest.mark.parametrize("written", [5, [5], [{"rows": 5}], [{"rows": [[1], None], "item": []}]])
def test_logs_of_any_shape_are_a_difference_and_no_crash(members, written):
    assert differences(edited(members, "cases/01.json", lambda case: case.update(logs=written)))


def test_a_row_changed_in_the_workbook_is_caught(members):
    book = unzipped(members["workbook.xlsx"])
    sheet = "xl/worksheets/sheet6.xml"
    assert book[sheet].count(b"<v>88</v>") == 1
    book[sheet] = book[sheet].replace(b"<v>88</v>", b"<v>98</v>")
    [found] = differences(members | {"workbook.xlsx": zipped(book)})
    assert "is 98, but the dossier has 88" in found


def test_a_month_that_a_readings_file_gives_too_is_refused(tmp_path):
    case, readings = tmp_path / "case.json", tmp_path / "readings.csv"
    case.write_text(json.dumps(logged.landfill()))
    readings.write_text("Month,EG_PJ (kWh)\n2024-01,500\n2024-02,600\n")
    with pytest.raises(CommandError, match="EG_PJ 2024-01, 2024-02: The month is given twice"):
        call_command("calculate", case, "--readings", readings)
