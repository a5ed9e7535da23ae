"""Why a row, a column or a sheet is left out, in words."""

from methodologies.engine.text import Text

from .layout import Reason

REASONS: dict[Reason, Text] = {
    "chosen": Text("Left out by your choice.", "คุณเลือกไม่นำเข้า"),
    "total": Text("A total or an average.", "เป็นผลรวมหรือค่าเฉลี่ย"),
    "note": Text("A note.", "เป็นหมายเหตุ"),
    "undated": Text("It has no month.", "ไม่มีเดือนกำกับ"),
    "aside": Text("Row numbers or remarks.", "เป็นลำดับหรือหมายเหตุ"),
    "no_figures": Text("It holds no figures.", "ไม่มีตัวเลข"),
    "other_figure": Text(
        "A plan, a cost, an average or a running total.", "เป็นค่าตามแผน ค่าใช้จ่าย ค่าเฉลี่ย หรือยอดสะสม"
    ),
    "named_elsewhere": Text("Another column names it more exactly.", "มีคอลัมน์อื่นที่ระบุชื่อตรงกว่า"),
    "given": Text("The case has these readings already.", "มีค่าเหล่านี้อยู่แล้วในไฟล์ข้อมูลการคำนวณ (JSON)"),
    "weighing": Text(
        "A gross weight or a tare. Only the net weight is read.",
        "เป็นน้ำหนักรวมหรือน้ำหนักรถ จึงอ่านเฉพาะน้ำหนักสุทธิ",
    ),
    "unknown": Text("Not matched to a parameter yet.", "ยังไม่ได้จับคู่"),
    "not_a_reading": Text("Not one of this activity's readings.", "ไม่ใช่ค่าตรวจวัดของกิจกรรมนี้"),
    "unclear": Text("It is not clear what it holds.", "ยังไม่ชัดเจนว่าเป็นค่าใด"),
    "hidden": Text("It is hidden.", "ถูกซ่อนไว้"),
    "no_table": Text("The sheet has no table of readings.", "แผ่นงานนี้ไม่มีตารางค่าตรวจวัด"),
    "not_chosen": Text("The sheet was not chosen.", "ไม่ได้เลือกแผ่นงานนี้"),
}
