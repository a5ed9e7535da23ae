import pytest

from tests.imports.sheets import SWINE, figures, refusal, workbook


def column(*cells, separator="\t"):
    rows = (f"2024-{month:02}{separator}{cell}" for month, cell in enumerate(cells, 1))
    return "|".join([f"month{separator}EG_PJ", *rows])


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        *(
            ([one], ["1234.5"])
            for one in ("1,234.50", "1 234,50", "1.234,50", "๑,๒๓๔.๕๐", "1234,5")
        ),
        *(([one], ["1234.5"]) for one in ("1\xa0234.5", "1\u202f234,5", "\xa01234.5 ", "1'234.5")),
        *(([one], ["1234.5"]) for one in ("'1234.5", '="1234.5"', "+1234.5", "\u200b1234.5")),
        (["1.2E+05"], ["120000"]),
        (["1,2E+05"], ["120000"]),
        (["1,234"], ["1234"]),
        (["1.234"], ["1.234"]),
        (["0,234"], ["0.234"]),
        (["1,234", "5,5"], ["1.234", "5.5"]),
        (["1.234", "5,5"], ["1234", "5.5"]),
        (["0", ""], ["0"]),
    ],
)
def test_a_number_however_it_is_written(cells, expected):
    assert list(figures(column(*cells)).values()) == expected


@pytest.mark.parametrize(
    "cell", ["#REF!", "n/a", "<5", "1,23,4", "NaN", "10³", "(5)", "5 kWh", "1_0"]
)
def test_what_is_not_a_number_is_refused_by_cell(cell):
    assert f"EG_PJ 2024-02: Cell B3: “{cell}” is not a number" in refusal(column(1, cell))


def test_impossible_figures_are_refused_by_cell():
    assert "B2: -5 is negative" in refusal(column("-5"))
    assert "B2: 1e99 is too large" in refusal(column("1e99"))
    assert "MS_P 2024-01: Cell B2" in refusal("month,MS_P|2024-01,85", SWINE)


def test_a_file_has_one_decimal_mark():
    assert "B3: “2,5” does not fit" in refusal(column("1.5", "2,5"))


def test_points_between_semicolons_may_be_thousands():
    text = column("435.410", separator=";")
    assert "B2: “435.410” may be" in refusal(text)
    assert figures(text, answer=",") == {"EG_PJ 2024-01": "435410"}


def test_totals_and_ignored_columns_also_show_the_decimal_mark():
    assert figures("month;EG_PJ;temp|2024-01;4,640;28,5") == {"EG_PJ 2024-01": "4.64"}
    assert figures("month;EG_PJ;note|2024-01;4,640;1,2") == {"EG_PJ 2024-01": "4640"}
    assert "B2: “435.410” may be" in refusal(column("435.410", "580.876") + "|Total\t1.016.286")


def test_a_dash_is_asked_about():
    text = column(1, " - ")
    assert "B3: EG_PJ for 2024-02 is a lone “-”" in refusal(text)
    assert list(figures(text, answer="zero").values()) == ["1", "0"]
    assert list(figures(text, answer="missing").values()) == ["1"]


def test_a_percentage_keeps_its_meaning():
    assert figures("month,MS_P|2024-01,85%", SWINE) == {"MS_P 2024-01": "85 %"}
    assert "cannot be converted" in refusal(column("85%"))


def test_a_workbooks_numbers_are_as_excel_shows_them():
    rows = [["month", "EG_PJ"], ["2024-01", 0.1 + 0.7], ["2024-02", "1.234,5"]]
    assert list(figures(workbook(rows)).values()) == ["0.8", "1234.5"]
    assert "“TRUE” is not a number" in refusal(workbook([rows[0], ["2024-01", True]]))


def test_one_stray_comma_does_not_shrink_every_other_figure():
    cells = [*(f'"1,20{n}"' for n in range(6)), '"1,21"']
    year = {"period": ("2024-01-01", "2024-12-31")}
    text = column(*cells, separator=",")
    assert "B2: “1,200” may be" in refusal(text, **year)
    assert "B8: “1,21” does not fit" in refusal(text, **year, answer=".")
    assert figures(text, **year, answer=",")["EG_PJ 2024-01"] == "1.2"
    assert figures(column(*cells, separator=";"), **year)["EG_PJ 2024-01"] == "1.2"
