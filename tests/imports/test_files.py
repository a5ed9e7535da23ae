import io
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.imports.sheets import SWINE, figures, refusal, understand, workbook

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "tests" / "readings"
TABLE = "เดือน{0}EG_PJ{1}ม.ค. 67{0}10.5{1}"
ROWS = [["month", "EG_PJ"], ["2024-01", 1]]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp874"]
)
def test_encodings(encoding):
    assert figures(TABLE.format(",", "\n").encode(encoding)) == {"EG_PJ 2024-01": "10.5"}


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_separators_and_line_endings(separator, ending):
    assert figures(TABLE.format(separator, ending)) == {"EG_PJ 2024-01": "10.5"}


@pytest.mark.parametrize(
    "text",
    [
        "sep=^|month^EG_PJ|2024-01^10.5",
        "Site A, B, C|month;EG_PJ,y|Jan 1, 2024;10,5",
        'month,EG_PJ,note|2024-01,10.5,"a;b;c|d;e"',
        '"Site" A|month, "EG_PJ",note|2024-01, "10.5",5" pipe',
    ],
)
def test_other_marks_do_not_mislead(text):
    assert figures(text) == {"EG_PJ 2024-01": "10.5"}


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_errors_percentages_and_merged_cells_in_each_kind_of_workbook(kind):
    found = understand((SAMPLES / f"cells.{kind}").read_bytes(), SWINE)
    assert [(r.parameter, r.item, str(r.value), r.unit, r.cell) for r in found.readings] == [
        ("MS_P", "", "85", "%", "B3"),
        ("MS_P", "", "0.9", "", "B4"),
        ("N_p", "sow", "30", "", "C3"),
        ("N_p", "boar", "2", "", "D3"),
        ("N_p", "boar", "3", "", "D4"),
    ]
    assert [fault.message.en for fault in found.faults] == [
        "Cell Herd!C4: “#DIV/0!” is not a number."
    ]


@pytest.mark.parametrize("stored", ["", 0])
def test_a_formula_that_was_never_calculated(stored):
    content = workbook(ROWS, edit=lambda _, sheet: sheet.write_formula("B2", "=1+2", None, stored))
    assert "Sheet1!B2: The formula has no stored value" in refusal(content)


def test_a_formulas_stored_value():
    content = workbook(ROWS, edit=lambda _, sheet: sheet.write_formula("B2", "=1+2", None, 3))
    assert figures(content) == {"EG_PJ 2024-01": "3"}


def zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, chunks in parts.items():
            with archive.open(name, "w") as part:
                part.writelines(chunks)
    return output.getvalue()


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: [archive.read(name)] for name in archive.namelist()}


def changed(content, name, old, new):
    parts = parts_of(content)
    assert old in parts[name][0]
    return zipped(parts | {name: [parts[name][0].replace(old, new, 1)]})


def test_a_sheet_that_only_claims_to_be_huge_is_read():
    content = changed(workbook(ROWS), "xl/worksheets/sheet1.xml", b'"A1:B2"', b'"A1:XFD1048576"')
    assert figures(content) == {"EG_PJ 2024-01": "1"}


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (b"", "empty"),
        (b"%PDF-1.7\n", "not a spreadsheet"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "not a spreadsheet"),
        (zipped({"word/document.xml": [b"<a/>"]}), "not a spreadsheet"),
        (workbook(ROWS)[:-40], "damaged"),
        (b'month,EG_PJ,note\n2024-01,1,"open\n2024-02,2,\n', "row 2 is never closed"),
    ],
    ids=["empty", "pdf", "image", "document", "cut short", "open quote"],
)
def test_what_cannot_be_read_says_why(content, named):
    assert named in refusal(content)


def with_stray_cell(address):
    return workbook(ROWS, edit=lambda _, sheet: sheet.write(address, 1))


def repeated_rows():
    content, row = (SAMPLES / "cells.ods").read_bytes(), b"<table:table-row "
    return changed(content, "content.xml", row, row + b'table:number-rows-repeated="900000000" ')


TOO_MUCH = [
    (lambda: b"1" * (20 * 2**20 + 1), "larger than 20 MB"),
    (
        lambda: zipped(parts_of(workbook(ROWS)) | {"x": [bytes(2**20)] * 201}),
        "200 MB when unpacked",
    ),
    (lambda: b"2024-01,1\n" * 500_001, "more than 500,000 rows"),
    (lambda: b"a," * 501, "more than 500 columns"),
    (lambda: with_stray_cell("A1048576"), "more than 500,000 rows"),
    (lambda: with_stray_cell("XFD1"), "more than 500 columns"),
    (lambda: with_stray_cell("SF500000"), "more than 10,000,000 cells"),
    (repeated_rows, "more than 500,000 rows"),
]
UNDER_A_CAP = """
import resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (300 * 2**20,) * 2)
from tests.imports.sheets import refusal
for path in sys.argv[1:]:
    print(refusal(open(path, "rb").read()))
"""


def test_each_limit_is_named_under_a_memory_cap(tmp_path):
    paths = [tmp_path / str(number) for number in range(len(TOO_MUCH))]
    for path, (make, _) in zip(paths, TOO_MUCH, strict=True):
        path.write_bytes(make())
    command = [sys.executable, "-c", UNDER_A_CAP, *paths]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    for line, (_, named) in zip(run.stdout.splitlines(), TOO_MUCH, strict=True):
        assert named in line


def check_outcome(content):
    found = understand(content, period=("2023-10-01", "2024-09-30"))
    assert all(fault.message.en and fault.message.th for fault in found.obstacles)
    assert all(reading.value >= 0 and reading.cell for reading in found.readings)
    assert found.readings or found.obstacles or found.columns


WORDS = (
    "month ปี วันที่ parameter item value unit EG_PJ EC_PJ[a] FC_PJ ดีเซล MWh (kg) รวม 2567 67 1 31 0 "
    '2024-01 1/2/67 30/02/2024 ม.ค. Feb 9999-12 1,234 5.5 - #REF! 1e400 85% " [ ๑'
)
CELLS = st.sampled_from([*WORDS.split(), "", "", ""]) | st.text(max_size=4)


@settings(derandomize=True, deadline=None, max_examples=200, database=None)
@given(
    st.binary() | st.lists(st.lists(CELLS, max_size=6).map("\t".join), max_size=7).map("\n".join)
)
def test_any_bytes_give_readings_or_a_refusal(content):
    check_outcome(content)


@settings(derandomize=True, deadline=None, max_examples=80, database=None)
@given(st.sampled_from(sorted(SAMPLES.glob("[sc][ae][ml]*"))), st.randoms(use_true_random=False))
def test_a_damaged_sample_gives_readings_or_a_refusal(path, random):
    def damage(content):
        content = bytearray(content)
        for _ in range(3):
            at = random.randrange(len(content) + 1)
            content[at : at + 1] = random.randbytes(1)
        return bytes(content)

    content = path.read_bytes()
    if content.startswith(b"PK") and random.random() < 0.7:
        parts = parts_of(content)
        name = max(
            parts, key=lambda name: ("sheet" in name or "content" in name, len(parts[name][0]))
        )
        check_outcome(zipped(parts | {name: [damage(parts[name][0])]}))
    else:
        check_outcome(damage(content))
