"""LibreOffice recalculates each workbook, with the stored values stripped, in one run."""

import copy
import io
import subprocess
from collections import Counter
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pytest

from methodologies import calculate
from methodologies.engine.text import same
from tests.reports import dossiers
from tests.reports.dossiers import LANDFILL, VALID, case_of, dossier_of, entered, expected, find
from tgo_portal.reports.workbook import render_workbook

NAMES = ("BE", "PE", "LE", "ER", "credits")
INPUT_SHEETS = ("Readings", "Fixed values")


def opened(dossier, language="en", **options):
    return openpyxl.load_workbook(io.BytesIO(render_workbook(dossier, language)), **options)


def typed_cells(book):
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    return [cell for cell in cells if cell.data_type == "n" and cell.value is not None]


def totals(book):
    places = (next(book.defined_names[f"{name}_total"].destinations) for name in NAMES)
    return {n: book[sheet][cell].value for n, (sheet, cell) in zip(NAMES, places, strict=True)}


def row_of(book, sheet, first):
    return next(row for row in book[sheet].iter_rows() if row[0].value == first)


def with_every_input_changed(name):
    """As a user would: a cell is known by the number in it, where only one has that number."""
    case = case_of(name)
    book = opened(dossier_of(case))
    in_book = Counter(cell.value for cell in typed_cells(book))
    cells = {cell.value: cell for cell in typed_cells(book)}
    rows = [row for row in case["values"] if "unit" not in row and str(row["value"])[0].isdigit()]
    in_case = Counter(float(row["value"]) for row in rows)
    changed = [
        row for row in rows if in_case[float(row["value"])] == 1 == in_book[float(row["value"])]
    ]
    for n, row in enumerate(changed):
        cell = cells[float(row["value"])]
        row["value"] = str(Decimal(row["value"]) * (Decimal("0.97") - Decimal(n % 7) / 1000))
        cell.value = float(row["value"])
    return book, calculate(case).total


def with_value(name, parameter, value, start=None):
    case = case_of(name)
    if start:
        find(case, parameter)["value"] = start
    book = opened(dossier_of(case))
    row_of(book, "Fixed values", parameter)[4].value = float(value)
    find(case, parameter)["value"] = value
    return book, calculate(case, provisional=True)


def with_flow_stopped():
    """A month without flow drops out of the mean concentration."""
    case = case_of("09-07-large-deep-pond")
    book = opened(dossier_of(case))
    flow = next(row for row in case["values"] if row["parameter"].startswith("Q_ww"))
    [cell] = (cell for cell in typed_cells(book) if cell.value == float(flow["value"]))
    cell.value, flow["value"] = 0, "0"
    return book, calculate(case).total


def with_larger_meter_error():
    """The maximum error is raised past the error that was found, and so takes its place."""
    case = case_of("meters-lapsed-and-estimated")
    book = opened(dossier_of(case))
    [cell] = (cell for cell in typed_cells(book) if cell.value == 1.5)
    cell.value, case["meter_errors"][0]["maximum_error"] = 8, "8"
    return book, calculate(case).total


def with_little_wastewater():
    """The activity falls under 20,000 t a year, so the wastewater no longer counts."""
    book, result = with_value("09-07-large-deep-pond", "GWP_CH4", "2")
    assert not any(year["PE_ww"] for year in result.years.values())
    return book, result.total


def with_many_fuels():
    case = case_of(LANDFILL)
    case["period"]["end"] = "2024-01-31"
    for n in range(1, 200):
        case["values"] += [
            {"parameter": "FC_PJ", "item": f"fuel {n}", "month": "2024-01", "value": n},
            {"parameter": "NCV", "item": f"fuel {n}", "value": 30},
            {"parameter": "EF_CO2", "item": f"fuel {n}", "value": 70000},
        ]
    return dossier_of(case)


def with_many_cycles():
    """Composting's factors are means over the measured cycles."""
    case = case_of("biomass-processing")
    for n in range(1, 300):
        cycle = {"Q_c": 100 + n, "ECC_CH4": "0.25", "ECC_N2O": "0.02"}
        case["values"] += [
            {"parameter": f"BRP.comp.{name}", "item": f"cycle {n}", "year": 2024, "value": value}
            for name, value in cycle.items()
        ]
    return dossier_of(case)


def unrecorded_year():
    """No power was used, so its missing factor leaves the provisional figures known."""
    case = case_of(LANDFILL)
    case["values"] = [v for v in case["values"] if "EC_PJ" not in v["parameter"]]
    return dossier_of(case | {"sources": [{"parameter": "EC_PJ"}]})


CROSSINGS = {
    "haul no longer far": ("09-07-decay-far", "distance", "200"),
    "haul now far": ("09-07-decay-far", "distance", "200.01", "150"),
    "pond now deep": ("09-07-large-shallow-pond", "pond_depth", "2.5"),
    "pond no longer deep": ("09-07-large-deep-pond", "pond_depth", "2"),
    "leftovers no longer far": ("09-09-distance-decay", "DD_LE", "199"),
}


def scenarios():
    """Each workbook, with the totals that it must come to."""
    for name in VALID:
        yield name, opened(dossier_of(case_of(name))), calculate(case_of(name)).total
        yield f"{name} changed", *with_every_input_changed(name)
    for name, change in CROSSINGS.items():
        book, result = with_value(*change)
        yield name, book, result.total
    yield "larger meter error", *with_larger_meter_error()
    yield "flow stopped", *with_flow_stopped()
    yield "little wastewater", *with_little_wastewater()
    yield "far without fuel", with_value("09-07-large-shallow-pond", "distance", "201")[0], None
    for name, dossier in (("many fuels", with_many_fuels()), ("many cycles", with_many_cycles())):
        yield name, opened(dossier), dossier.totals.total
    yield "unrecorded year", opened(unrecorded_year()), unrecorded_year().totals.total
    yield "provisional", opened(dossiers.provisional()), None
    yield "bundled", opened(dossiers.bundled(), "th"), None
    yield "float noise", opened(dossier_of(entered("1024.1", "1000.1"))), None
    yield "a hair under", opened(dossier_of(entered("100", "1e-20"))), None
    owing = opened(dossiers.bundled())
    [cell] = (cell for cell in typed_cells(owing) if cell.value == 120)
    cell.value = 40000
    yield "deficit raised", owing, None


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    folder, wanted = tmp_path_factory.mktemp("workbooks"), {}
    for name, book, figures in scenarios():
        book.save(folder / f"{name}.xlsx")  # openpyxl keeps the formulas and drops their values
        wanted[name] = figures
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command += ["--convert-to", "xlsx", "--outdir", folder / "out", *folder.glob("*.xlsx")]
    subprocess.run(command, check=True, capture_output=True, timeout=900)
    return {
        name: (
            totals(openpyxl.load_workbook(folder / "out" / f"{name}.xlsx", data_only=True)),
            figures,
        )
        for name, figures in wanted.items()
    }


def near(figures):
    return pytest.approx({name: float(figures[name]) for name in NAMES}, abs=1e-6, rel=0)


# One test, so that LibreOffice starts once however the tests are shared out.
def test_libreoffice_arrives_at_the_engines_figures(recalculated):
    got = {name: found for name, (found, _) in recalculated.items()}
    assert [
        n for n, (found, wanted) in recalculated.items() if wanted and found != near(wanted)
    ] == []

    for name in VALID:
        assert got[f"{name} changed"]["ER"] != pytest.approx(got[name]["ER"], abs=1e-5), name
        if "credits" in expected(name).get("total", {}):
            assert got[name]["credits"] == expected(name)["total"]["credits"], name
    assert got["haul no longer far"]["LE"] == 0 < got["haul now far"]["LE"]
    assert got["pond now deep"]["PE"] > got["09-07-large-shallow-pond"]["PE"] + 10_000
    assert got["pond no longer deep"]["PE"] < got["09-07-large-deep-pond"]["PE"] - 10_000
    assert got["far without fuel"]["credits"] == got["provisional"]["credits"] == "#N/A"
    assert got["float noise"]["credits"] == 24  # 23.999999999999886 in binary
    assert got["a hair under"]["credits"] == 99
    landfill = Decimal(expected(LANDFILL)["total"]["BE"]) * Decimal("0.88") / Decimal("0.9")
    reduction = landfill - Decimal(expected(LANDFILL)["total"]["PE"]) + Decimal("2888.25")
    assert got["bundled"]["ER"] == pytest.approx(float(reduction), abs=1e-5)
    assert got["bundled"]["credits"] == int(reduction) - 120
    assert got["deficit raised"]["credits"] == 0


def test_stored_values_are_the_dossiers_for_viewers_that_do_not_calculate():
    dossier = dossiers.bundled()
    assert totals(opened(dossier, data_only=True)) == near(dossier.totals.total)


@pytest.mark.parametrize("name", ["09-09-distance-decay", "biomass-processing"])
def test_only_the_input_sheets_hold_typed_numbers(name):
    book = opened(dossier_of(case_of(name)))
    assert {cell.parent.title for cell in typed_cells(book)} == set(INPUT_SHEETS)
    sheets = {next(book.defined_names[f"{n}_total"].destinations)[0] for n in NAMES}
    assert sheets == {book.sheetnames[0]}


@pytest.mark.parametrize("dossier", [with_many_fuels, with_many_cycles])
def test_no_formula_is_longer_than_excel_allows(dossier):
    book = opened(dossier())
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    assert "Partial sums" in book.sheetnames
    assert max(len(cell.value) for cell in cells if cell.data_type == "f") < 8192


@pytest.mark.parametrize(
    "words", ["=1+1", "+1", "-1", "@SUM(A1)", "{=1}", "<r><t>x</t></r>", "A&P"]
)
def test_users_text_stays_text(words):
    case = copy.deepcopy(case_of(LANDFILL))
    find(case, "GWP_CH4")["source"] = words
    case["values"] = [v | {"item": words} if v.get("item") else v for v in case["values"]]
    book = opened(replace(dossier_of(case), title=same(words)))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    holding = [cell for cell in cells if str(cell.value).strip() == words]
    assert len(holding) >= 3
    assert all(cell.data_type == "s" and cell.quotePrefix for cell in holding)


def test_a_statement_of_emissions_is_not_called_a_reduction():
    book = opened(dossier_of(dossiers.without_baseline()))
    words = {cell.value for sheet in book for row in sheet.iter_rows() for cell in row}
    assert "Balance (not a reduction)" in words
    assert "Emission reduction" not in words


def test_an_estimate_is_named_beside_its_readings_and_in_the_notes():
    book = opened(dossier_of(case_of("meters-lapsed-and-estimated")))
    said = [str(cell.value) for sheet in book for row in sheet.iter_rows() for cell in row]
    assert any(text.endswith("Estimated: Feb 2024") for text in said)
    assert "Estimated: 3 days · Another method · The mean of the week before" in said
