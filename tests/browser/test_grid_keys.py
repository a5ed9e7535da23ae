"""Excel's keys and mouse gestures, and a farm's year on a laptop's screen."""

from datetime import date
from decimal import Decimal

from django.urls import reverse
from playwright.sync_api import expect

from methodologies.engine.cells import Cell
from tests import factories
from tests.logs.building import add, make_log
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.models import Reading

# Cells are named as in Excel: A1 is January's first column. Column C's January comes from a log.
COLUMNS = {"A": "EG_PJ|", "B": "HG_PJ|", "C": "EC_PJ|", "D": "FC_PJ|diesel"}
START = {"A1": 11, "A2": 12, "A3": 13, "A6": 16, "B1": 21, "B2": 22, "B3": 23, "C1": 50}
FIRST_ROWS = dict.fromkeys(("A1", "A2", "A3", "B1", "B2", "B3"))
FIRST_TWO_REPEATED = {"A3": 11, "A4": 12, "A5": 11, "A6": 12}

# What is done; then the active cell, the selection, and the stored figures that have changed.
# A step is a key to press, or else a method of `Sheet` and its arguments, joined by colons.
GESTURES = [
    ("click:A3 ArrowUp ArrowRight", "B2", "B2", {}),
    ("click:A1 Control+ArrowDown", "A3", "A3", {}),
    ("click:A3 Control+ArrowDown", "A6", "A6", {}),
    ("click:A6 Meta+ArrowDown", "A12", "A12", {}),
    ("click:B2 End PageDown", "D12", "D12", {}),
    ("click:B2 Home PageUp", "A1", "A1", {}),
    ("click:B2 Control+End Shift+Enter Shift+Tab", "C11", "C11", {}),
    ("click:A1 Control+Shift+ArrowDown Shift+ArrowRight", "A1", "A1:B3", {}),
    ("click:B2 Control+Shift+Home", "B2", "A1:B2", {}),
    ("click:B2 Shift+Space Shift+ArrowDown", "B2", "A2:D3", {}),
    ("click:B2 Control+Space", "B2", "B1:B12", {}),
    ("click:B2 Control+a Shift+Home", "B2", "A2:B12", {}),
    ("drag:B3:A2 Escape", "B3", "B3", {}),
    ("heading:#m1 heading:#m2:Shift", "A1", "A1:B12", {}),
    ("heading:#r2024-02", "A2", "A2:D2", {}),
    # Typing goes to the active cell, whatever is selected.
    ("click:A3 Control+a type:7 Enter", "A4", "A1:D12", {"A3": 7}),
    ("click:A3 Meta+a type:7 Shift+Tab", "D2", "A1:D12", {"A3": 7}),
    ("drag:A2:B3 type:1 Enter type:2 Enter Tab", "A3", "A2:B3", {"A2": 1, "A3": 2}),
    ("drag:A2:B3 Shift+Enter type:4 Tab", "A2", "A2:B3", {"B3": 4}),
    ("click:A4 type:1 Tab type:2 Enter", "A5", "A5", {"A4": 1, "B4": 2}),
    ("click:A2 click:A2 type:5 click:B2", "B2", "B2", {"A2": 5}),
    ("click:A2 type:5 click:A3:Shift", "A2", "A2:A3", {"A2": 5}),
    ("click:A2 type:5 Shift+ArrowDown type:6 ArrowRight", "B2", "B2", {"A2": 6}),
    ("drag:A3:B4 type:9 Control+Enter", "A3", "A3:B4", {"A3": 9, "A4": 9, "B3": 9, "B4": 9}),
    ("click:A2 Space Enter", "A3", "A3", {}),
    # Correcting and clearing.
    ("click:A2 F2 ArrowLeft type:0 F2 ArrowRight", "B2", "B2", {"A2": 102}),
    ("dblclick:A2 type:0 Home Delete Enter", "A3", "A3", {"A2": 20}),
    ("click:A2 F2 Control+a type:4 Enter", "A3", "A3", {"A2": 4}),
    ("drag:A2:A3 type:9 Escape", "A2", "A2:A3", {}),
    ("click:A2 Backspace Escape", "A2", "A2", {}),
    ("click:A2 Backspace Enter", "A3", "A3", {"A2": None}),
    ("click:A2 Control+Backspace Enter", "A3", "A3", {}),
    ("click:A1 click:A1 click:B3:Shift Delete", "A1", "A1:B3", FIRST_ROWS),
    ("click:B3 F2 click:A1:Shift Backspace", "B3", "A1:B3", FIRST_ROWS),
    # Filling, the clipboard and undo.
    ("drag:A3:B4 Control+d", "A3", "A3:B4", {"A4": 13, "B4": 23}),
    ("click:A4 type:5 Control+d Enter", "A5", "A5", {"A4": 5}),
    ("drag:A2:C2 Control+r", "A2", "A2:C2", {"B2": 12, "C2": 12}),
    ("click:A1 Control+c drag:C3:C2 Control+v", "C2", "C2:C3", {"C2": 11, "C3": 11}),
    ("drag:A1:A2 Control+c drag:A3:A6 Control+v", "A3", "A3:A6", FIRST_TWO_REPEATED),
    ("drag:A3:A4 Control+c click:B1 Control+v", "B1", "B1:B2", {"B1": 13, "B2": None}),
    ("click:A2 Control+x click:C5 Control+v", "C5", "C5", {"A2": None, "C5": 12}),
    ("drag:A1:B2 Delete click:C9 Meta+z", "A1", "A1:B2", {}),
    ("click:A2 type:5 Enter Control+z Meta+Shift+z", "A2", "A2", {"A2": 5}),
    ("click:A2 type:5 Control+z", "A2", "A2", {}),
    # A month from a log stays as it is.
    ("click:C1 type:5 Backspace Delete Enter", "C2", "C2", {}),
    ("drag:D1:C1 type:5 Control+Enter", "D1", "C1:D1", {"D1": 5}),
    # Other keyboards.
    ("click:A3 control:ฟ:KeyA type:๔๒ Enter", "A4", "A1:D12", {"A3": 42}),
    ("click:A2 Delete control:ผ:KeyZ", "A2", "A2", {}),
    ("click:A2 Delete control:z:KeyY", "A2", "A2", {}),  # a German layout
    ("click:A2 compose:35 Enter", "A3", "A3", {"A2": 35}),
]

SHOWN = """() => [
  [document.activeElement, ...document.querySelectorAll(".grid td.current input")],
  [...document.querySelectorAll(".grid td:is(.selected, .current) input")],
].map((inputs) => inputs.map((input) => input.dataset.cell))"""
STATE_AFTER_SAVING = """async () => {
  const status = document.getElementById("save-status").dataset;
  while (status.state === "saving") await new Promise(requestAnimationFrame);
  return status.state;
}"""
CENTRE = """selector => {
  const box = document.querySelector(selector).getBoundingClientRect();
  return [box.right - 12, box.top + box.height / 2];
}"""


def key_of(name):
    return f"{COLUMNS[name[0]]}|2024-{int(name[1:]):02}"


def stored():
    return {"|".join(reading.cell): reading.value for reading in Reading.objects.all()}


class Sheet:
    def __init__(self, page):
        self.page, self.devtools = page, page.context.new_cdp_session(page)

    def do(self, steps):
        for step in steps.split():
            name, *arguments = step.split(":")
            if arguments:
                getattr(self, name)(*arguments)
            else:
                self.page.keyboard.press(step)
        assert self.page.evaluate(STATE_AFTER_SAVING) == "saved", steps

    def place(self, name):
        return self.page.evaluate(CENTRE, f'[data-cell="{key_of(name)}"]')

    def press_at(self, place, held):
        for key in held:
            self.page.keyboard.down(key)
        self.page.mouse.click(*place)
        for key in held:
            self.page.keyboard.up(key)

    def click(self, name, *held):
        self.press_at(self.place(name), held)

    def heading(self, selector, *held):
        self.press_at(self.page.evaluate(CENTRE, selector), held)

    def dblclick(self, name):
        self.page.mouse.dblclick(*self.place(name))

    def drag(self, start, end):
        self.page.mouse.move(*self.place(start))
        self.page.mouse.down()
        self.page.mouse.move(*self.place(end))
        self.page.mouse.up()

    def type(self, text):
        self.page.keyboard.type(text)

    def control(self, key, code):
        """Press Ctrl with a key whose letter is not the one that it has on an English layout."""
        event = {"type": "rawKeyDown", "key": key, "code": code, "modifiers": 2}
        self.devtools.send("Input.dispatchKeyEvent", event)

    def compose(self, text):
        """Type through an input method, whose own Enter only confirms the text."""
        composition = {"text": text, "selectionStart": len(text), "selectionEnd": len(text)}
        self.devtools.send("Input.imeSetComposition", composition)
        enter = {"type": "rawKeyDown", "key": "Enter", "windowsVirtualKeyCode": 229}
        self.devtools.send("Input.dispatchKeyEvent", enter)
        self.page.keyboard.insert_text(text)


def test_each_key_and_gesture_does_what_it_does_in_excel(visit, developer, project, period):
    activity = factories.make_activity(
        project, sources=["EG_PJ", "EC_PJ", ("FC_PJ", "diesel"), "HG_PJ"]
    )
    factories.fill(period, activity, "EG_PJ", [11, 12, 13])
    factories.fill(period, activity, "HG_PJ", [21, 22, 23])
    june = ReadingChange(Cell("EG_PJ", "", "2024-06"), Decimal(16))
    save_readings(period=period, activity=activity, changes=[june], user=developer)
    log = make_log(activity, "EC_PJ", "register")
    add(log, {"date": "2023-12-31", "reading": "100"}, {"date": "2024-01-31", "reading": "150"})
    page = visit(developer)
    page.goto(reverse("grid:activity", args=[period.pk, activity.pk]))
    page.get_by_role("button", name="Cell details").click()  # so that no move asks the server
    sheet = Sheet(page)

    for steps, active, selection, changes in GESTURES:
        sheet.do(steps)
        focused, selected = page.evaluate(SHOWN)
        corners = selection.split(":")
        assert focused == [key_of(active)] * 2, steps
        assert [selected[0], selected[-1]] == [key_of(corners[0]), key_of(corners[-1])], steps
        expected = {key_of(name): value for name, value in (START | changes).items() if value}
        assert stored() == expected, steps
        while page.locator("#undo").is_enabled():  # so each row also tests that it can be undone
            sheet.do("Control+z")


OUT_OF_SIGHT = """() => {
  const frame = document.querySelector(".scroller").getBoundingClientRect();
  const [right, bottom] = [Math.min(frame.right, innerWidth), Math.min(frame.bottom, innerHeight)];
  const all = (selector) => [...document.querySelectorAll(selector)];
  const isOutside = (box) => box.right > right || box.bottom + scrollY > bottom;
  const isClipped = (one) =>
    one.scrollWidth > one.clientWidth || one.scrollHeight > one.clientHeight + 1;
  return [
    ...all(".grid tr > *").filter((one) => isOutside(one.getBoundingClientRect())),
    ...all(".grid .name, .grid input").filter(isClipped),
  ].map((one) => one.outerHTML);
}"""


def test_a_farms_year_fits_a_laptop(visit, developer):
    project = factories.make_project(
        developer,
        title_th="โครงการผลิตก๊าซชีวภาพจากน้ำเสียของฟาร์มสุกรสมมติ อำเภอสมมติ",
        title_en="Biogas from the wastewater of a fictional pig farm",
    )
    herd = [(name, kind) for name in ("N_p", "N_da") for kind in ("sow", "fattening")]
    farm = factories.make_activity(
        project,
        "T-VER-METH-WM-08",
        sources=[*herd, "EC_PJ"],
        options={"baseline": "volatile_solids", "herd_average": "period_days"},
    )
    # A fiscal year has three rows of totals, where a calendar year has one.
    period = factories.make_period(project, date(2023, 10, 1), date(2024, 9, 30))
    factories.fill(period, farm, "N_p", 18_420, "fattening")
    factories.fill(period, farm, "N_da", 28, "fattening")
    factories.fill(period, farm, "EC_PJ", Decimal("123456.78"))
    page = visit(developer)
    home = page.url
    page.set_viewport_size({"width": 1366, "height": 800})
    for language in ("th", "en"):
        page.context.add_cookies([{"name": "django_language", "value": language, "url": home}])
        page.goto(reverse("grid:activity", args=[period.pk, farm.pk]))
        page.evaluate("document.fonts.ready")
        expect(page.locator("html")).to_have_attribute("lang", language)
        expect(page.locator(".grid input")).to_have_count(8 * 12)
        assert page.evaluate(OUT_OF_SIGHT) == []
        expect(page.locator('[data-figure="ER@total"]')).to_be_in_viewport()
        assert page.locator(".grid input").first.bounding_box()["height"] >= 24  # WCAG 2.5.8
