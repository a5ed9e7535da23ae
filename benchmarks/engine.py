"""A 7-year landfill-gas case, against LibreOffice recalculating our workbook for it."""

import io
import math
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import openpyxl  # type: ignore[import-untyped]
from python_calamine import CalamineWorkbook

from methodologies import Result, calculate
from tgo_portal.calculation.cases.building import case_for
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.reports.workbook import render_workbook

from .activity_periods import is_long, open_activity_periods
from .databases import Sizes
from .measuring import Measurement, in_turn, seconds, written


def run(sizes: Sizes) -> Iterator[Measurement]:
    sizes.small.use()
    case = case_for(*next(filter(is_long, open_activity_periods())))
    result = calculate(case)
    with TemporaryDirectory() as folder:
        book = Path(folder) / "case.xlsx"
        # openpyxl drops the stored values, which LibreOffice would show without recalculating.
        content = render_workbook(Dossier.of_case(case, result), "en")
        openpyxl.load_workbook(io.BytesIO(content)).save(book)
        ours, theirs = in_turn(
            5,
            lambda: median(seconds(partial(calculate, case)) for _ in range(20)),
            lambda: seconds(partial(_recalculate, book)),
        )
        _check(book.parent / "out" / book.name, result)
    measured = f"{theirs / ours:.0f}× ({written(theirs)} / {written(ours)})"
    work = "A 7-year case with its trace: LibreOffice / ours"
    yield Measurement(work, measured, "at least 100×", theirs >= 100 * ours)


def _recalculate(book: Path) -> None:
    profile = f"-env:UserInstallation={(book.parent / 'profile').as_uri()}"
    convert = ["--convert-to", "xlsx", "--outdir", str(book.parent / "out"), str(book)]
    subprocess.run(["soffice", profile, "--headless", *convert], check=True, capture_output=True)


def _check(book: Path, result: Result) -> None:
    summary = CalamineWorkbook.from_path(book).get_sheet_by_index(0).to_python()
    figures = [cell for row in summary for cell in row if isinstance(cell, float)]
    if not any(math.isclose(figure, result.total["ER"] or math.nan) for figure in figures):
        raise RuntimeError("LibreOffice did not arrive at our ER.")
