"""How large a file may be."""

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

MEGABYTE = 1024 * 1024
FILE_MB = 20
UNPACKED_MB = 200
ROWS = 500_000
COLUMNS = 500
# Rows times columns, empty cells included: one stray cell can make a tiny file span millions.
CELLS = 10_000_000
CELL_LENGTH = 500

TOO_LARGE = Text("The file is larger than {limit} MB.", "ไฟล์มีขนาดเกิน {limit} MB")
TOO_LARGE_UNPACKED = Text(
    "The workbook is larger than {limit} MB when unpacked.",
    "ไฟล์มีขนาดเกิน {limit} MB เมื่อคลายการบีบอัด",
)
TOO_MANY_ROWS = Text("A sheet has more than {limit:,} rows.", "แผ่นงานมีมากกว่า {limit:,} แถว")
TOO_MANY_COLUMNS = Text("A sheet has more than {limit:,} columns.", "แผ่นงานมีมากกว่า {limit:,} คอลัมน์")
TOO_MANY_CELLS = Text(
    "The file's rows and columns span more than {limit:,} cells. Copy the table to a new file.",
    "แถวและคอลัมน์ในไฟล์ครอบคลุมมากกว่า {limit:,} เซลล์ โปรดคัดลอกเฉพาะตารางไปไว้ในไฟล์ใหม่",
)


def check_size(size: int) -> None:
    if size > FILE_MB * MEGABYTE:
        raise Invalid("too_large", TOO_LARGE.format(limit=FILE_MB))


def check_unpacked(size: int) -> None:
    if size > UNPACKED_MB * MEGABYTE:
        raise Invalid("too_large_unpacked", TOO_LARGE_UNPACKED.format(limit=UNPACKED_MB))


def check_extent(rows: int, columns: int) -> None:
    if rows > ROWS:
        raise Invalid("too_many_rows", TOO_MANY_ROWS.format(limit=ROWS))
    if columns > COLUMNS:
        raise Invalid("too_many_columns", TOO_MANY_COLUMNS.format(limit=COLUMNS))


def check_cells(cells: int) -> None:
    if cells > CELLS:
        raise Invalid("too_many_cells", TOO_MANY_CELLS.format(limit=CELLS))
