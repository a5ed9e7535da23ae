"""The methods whose month is its rows added: entries, gas, rated power, fuel rate and heat."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from methodologies.engine.expressions import Number
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from .common import COMPLETE, COMPLETE_UNTIL, DATE
from .method import OWN_UNIT, LogColumn, LogMethod
from .months import MonthRows, MonthTerms, days_not_yet_complete, place_on_their_dates

if TYPE_CHECKING:
    from .setup import LogSetup


def _rows_added(setup: "LogSetup", month: MonthRows) -> MonthTerms:
    if later := days_not_yet_complete(setup, month):
        return MonthTerms(uncovered=later)
    terms = (month.added(month.positions),)
    if setup.settings.get(COMPLETE.key) or COMPLETE_UNTIL.key in setup.settings:
        return MonthTerms(terms, filled=not month.positions)
    return MonthTerms(terms if month.positions else (), month.uncovered())


_adding_method = partial(
    LogMethod,
    settings=(COMPLETE, COMPLETE_UNTIL),
    place_rows=place_on_their_dates,
    month_terms=_rows_added,
)

_AMOUNT = LogColumn(
    "amount",
    Text("Amount", "ปริมาณ"),
    OWN_UNIT,
    required=False,
    signed=True,
    note=Text("A correction may be negative.", "รายการปรับแก้ระบุเป็นค่าติดลบได้"),
)
_GROSS = LogColumn("gross", Text("Gross weight", "น้ำหนักรวม"), OWN_UNIT, required=False)
_TARE = LogColumn("tare", Text("Tare", "น้ำหนักรถหรือภาชนะเปล่า"), OWN_UNIT, required=False)
_WEIGHED = Text("We weigh each load", "เราชั่งน้ำหนักทุกเที่ยว")
ENTRIES = _adding_method(
    key="entries",
    label=Text("Entries added up", "รวมจากรายการที่บันทึก"),
    sentence=Text("We record each day's or hour's amount", "เราจดปริมาณของแต่ละวันหรือแต่ละชั่วโมง"),
    sentences_by_unit={
        "t": _WEIGHED,
        "kg": _WEIGHED,
        "unit": Text("We record each fill or purchase", "เราจดทุกครั้งที่เติมหรือซื้อเชื้อเพลิง"),
        "trip": Text("We record each trip", "เราจดทุกเที่ยว"),
        "day": Text("We record each day", "เราจดเป็นรายวัน"),
    },
    description=Text(
        "Each ticket, fill or amount is recorded with its date, and a month's are added up.",
        "บันทึกใบชั่ง การเติม หรือปริมาณแต่ละครั้งพร้อมวันที่ แล้วรวมเป็นรายเดือน",
    ),
    fits_kind=Kind.SUM,
    columns=(DATE, _AMOUNT, _GROSS, _TARE),
    formulas=(_AMOUNT, _GROSS - _TARE),
    amount_label=Text("Net amount", "ปริมาณสุทธิ"),
)

_VOLUME = LogColumn(
    "volume",
    Text("Gas volume", "ปริมาตรก๊าซ"),
    "Nm3",
    note=Text(
        "In Nm³; or in m³ as metered, if the row has a temperature and a pressure.",
        "หน่วย Nm³ หรือ m³ ตามที่วัดได้ หากระบุอุณหภูมิและความดันด้วย",
    ),
)
_METHANE = LogColumn("methane", Text("Methane content", "สัดส่วนมีเทน"), "%")
_TEMPERATURE = LogColumn(
    "temperature",
    Text("Gas temperature", "อุณหภูมิก๊าซ"),
    "°C",
    required=False,
    spellings=dict.fromkeys(["C", "degC", "℃", "°ซ", "องศาเซลเซียส"], 1),
    signed=True,
    above="-273.15",
)
_PRESSURE = LogColumn(
    "pressure",
    Text("Absolute pressure", "ความดันสัมบูรณ์"),
    "kPa",
    required=False,
    spellings={
        "Pa": Fraction(1, 1000),
        "hPa": Fraction(1, 10),
        "mbar": Fraction(1, 10),
        "bar": 100,
        "MPa": 1000,
        "atm": Fraction("101.325"),
        "กิโลปาสคาล": 1,
        "มิลลิบาร์": Fraction(1, 10),
        "บาร์": 100,
    },
    above="0",
)
# T-VER-S-METH-11-02 §8.1 gives methane's density at 0 °C and 1.013 bar.
_DENSITY, _FREEZING, _NORMAL_PRESSURE = Number("0.0007168"), Number("273.15"), Number("101.3")
_CORRECTED_VOLUME = (
    replace(_VOLUME, unit="m3") * _FREEZING / (_FREEZING + _TEMPERATURE)
    * _PRESSURE / _NORMAL_PRESSURE
)  # fmt: skip
GAS = _adding_method(
    key="gas",
    label=Text("Gas flow and methane content", "ปริมาตรก๊าซและสัดส่วนมีเทน"),
    sentence=Text("We log the gas flow and its methane content", "เราบันทึกปริมาตรก๊าซและสัดส่วนมีเทน"),
    description=Text(
        "Each volume of gas, at 0 °C and 101.3 kPa, is multiplied by its methane content and by "
        "methane's density, and a month's are added up.",
        "นำปริมาตรก๊าซแต่ละรายการที่ 0 °C และ 101.3 kPa คูณด้วยสัดส่วนมีเทนและความหนาแน่นของมีเทน "
        "แล้วรวมเป็นรายเดือน",
    ),
    columns=(DATE, _VOLUME, _METHANE, _TEMPERATURE, _PRESSURE),
    formulas=tuple(volume * _METHANE / 100 * _DENSITY for volume in (_VOLUME, _CORRECTED_VOLUME)),
    amount_label=Text("Methane", "ปริมาณมีเทน"),
    amount_unit="tCH4",
)

_POWER = LogColumn(
    "power",
    Text("Rated power", "พิกัดกำลังไฟฟ้า"),
    "kW",
    spellings={"W": Fraction(1, 1000), "MW": 1000, "วัตต์": Fraction(1, 1000), "กิโลวัตต์": 1},
)
_HOURS = LogColumn(
    "hours",
    Text("Hours run", "ชั่วโมงทำงาน"),
    "h",
    spellings=dict.fromkeys(["hr", "hour", "hours", "ชม.", "ชม", "ชั่วโมง"], Fraction(1))
    | dict.fromkeys(["min", "minutes", "นาที"], Fraction(1, 60)),
)
RATED_POWER = _adding_method(
    key="rated_power",
    label=Text("Rated power and hours run", "พิกัดกำลังไฟฟ้าและชั่วโมงทำงาน"),
    sentence=Text(
        "We have no meter, and record each machine's hours",
        "เราไม่มีมิเตอร์ แต่จดชั่วโมงทำงานของอุปกรณ์แต่ละเครื่อง",
    ),
    description=Text(
        "Each machine's rated power is multiplied by the hours that it ran, and a month's are "
        "added up.",
        "นำพิกัดกำลังไฟฟ้าของอุปกรณ์แต่ละเครื่องคูณด้วยชั่วโมงทำงาน แล้วรวมเป็นรายเดือน",
    ),
    columns=(DATE, _POWER, _HOURS),
    formulas=(_POWER * _HOURS,),
    amount_label=Text("Electricity", "ปริมาณไฟฟ้า"),
    amount_unit="kWh",
)

_DISTANCE = LogColumn("distance", Text("Distance", "ระยะทาง"), "km")
_RATE = LogColumn(
    "rate", Text("Distance for one unit of fuel", "อัตราสิ้นเปลืองเชื้อเพลิง"), "km/unit", above="0"
)
FUEL_RATE = _adding_method(
    key="fuel_rate",
    label=Text("Distance and rate of consumption", "ระยะทางและอัตราสิ้นเปลือง"),
    sentence=Text(
        "We record the distance, and know the vehicle's consumption",
        "เราจดระยะทาง และทราบอัตราสิ้นเปลืองของรถ",
    ),
    description=Text(
        "Each trip's distance is divided by the distance that the vehicle goes on one unit of "
        "fuel, and a month's are added up.",
        "นำระยะทางแต่ละเที่ยวหารด้วยระยะทางที่รถวิ่งได้ต่อเชื้อเพลิงหนึ่งหน่วย แล้วรวมเป็นรายเดือน",
    ),
    columns=(DATE, _DISTANCE, _RATE),
    formulas=(_DISTANCE / _RATE,),
    amount_label=Text("Fuel", "ปริมาณเชื้อเพลิง"),
)

_MASS = LogColumn("mass", Text("Mass of steam or water", "มวลของไอน้ำหรือน้ำร้อน"), "t")
_H_OUT = LogColumn("h_out", Text("Enthalpy out", "เอนทัลปีขาออก"), "kJ/kg")
_H_IN = LogColumn("h_in", Text("Enthalpy in", "เอนทัลปีขาเข้า"), "kJ/kg")
HEAT = _adding_method(
    key="heat",
    label=Text("Mass and enthalpy", "มวลและเอนทัลปี"),
    sentence=Text(
        "We log the steam or hot water, and its enthalpy", "เราบันทึกปริมาณไอน้ำหรือน้ำร้อนและค่าเอนทัลปี"
    ),
    description=Text(
        "Each mass of steam or water is multiplied by the enthalpy that it gained, and a month's "
        "are added up.",
        "นำมวลของไอน้ำหรือน้ำร้อนแต่ละรายการคูณด้วยเอนทัลปีที่เพิ่มขึ้น แล้วรวมเป็นรายเดือน",
    ),
    columns=(DATE, _MASS, _H_OUT, _H_IN),
    formulas=(_MASS * (_H_OUT - _H_IN),),
    amount_label=Text("Heat", "ปริมาณความร้อน"),
    amount_unit="MJ",
)
