"""A script: a workbook on standard input, its sheets' cells pickled on standard output.

When a damaged file makes calamine ask for more memory than there is, it aborts the process,
which no `except` can catch. So it runs in this one, which has a ceiling and nothing to lose.
"""

import io
import pickle
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MEMORY = 1024**3


def main() -> None:
    with suppress(ImportError, ValueError):  # Windows has no ceilings; a lower one may be set
        import resource  # noqa: PLC0415

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [
        (
            sheet.name,
            sheet.visible != SheetVisibleEnum.Visible,
            book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            if sheet.typ == SheetTypeEnum.WorkSheet
            else [],
        )
        for sheet in book.sheets_metadata
    ]
    pickle.dump(sheets, sys.stdout.buffer)


if __name__ == "__main__":
    main()
