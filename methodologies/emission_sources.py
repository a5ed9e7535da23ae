"""The facts of each document's table of emission sources, its §3, in our own words."""

from .definition import EmissionSource, Text

_FUEL = Text("Fossil fuel", "เชื้อเพลิงฟอสซิล")
_ELECTRICITY = Text("Electricity", "ไฟฟ้า")
_FOOD_IN_LANDFILL = Text("Food waste in a landfill", "ขยะอาหารในหลุมฝังกลบ")
_FOOD_DECAYS = Text(
    "Without the project, the food would decay without air in a landfill.",
    "หากไม่มีโครงการ อาหารจะถูกฝังกลบและเน่าสลายโดยไม่มีอากาศ",
)
_FUEL_BURNT = EmissionSource(
    "PE", _FUEL, "CO2", Text("The project burns fuel.", "โครงการเผาไหม้เชื้อเพลิง"), ("PE_FF",)
)
_ELECTRICITY_USED = EmissionSource(
    "PE",
    _ELECTRICITY,
    "CO2",
    Text("The project uses power made from fossil fuel.", "โครงการใช้ไฟฟ้าที่มาจากเชื้อเพลิงฟอสซิล"),
    ("PE_EL",),
)

LANDFILL_GAS = (
    EmissionSource(
        "BE",
        Text("Municipal waste in a landfill", "ขยะชุมชนในหลุมฝังกลบ"),
        "CH4",
        Text("Its organic matter decays without air.", "สารอินทรีย์ในขยะเน่าสลายโดยไม่มีอากาศ"),
        ("BE",),
    ),
    _FUEL_BURNT,
    _ELECTRICITY_USED,
)

SWINE_WASTEWATER = (
    EmissionSource(
        "BE",
        Text("Anaerobic treatment of wastewater", "การบำบัดน้ำเสียแบบไร้อากาศ"),
        "CH4",
        Text("Methane escapes from an open lagoon.", "ก๊าซมีเทนลอยออกจากบ่อบำบัดแบบเปิด"),
        ("BE",),
    ),
    _FUEL_BURNT,
    EmissionSource(
        "PE",
        _ELECTRICITY,
        "CO2",
        Text("The project draws power from the grid.", "โครงการรับไฟฟ้าจากระบบสายส่ง"),
        ("PE_EL",),
    ),
    EmissionSource(
        "PE",
        Text("Gas storage", "ระบบกักเก็บก๊าซ"),
        "CH4",
        Text("Some of the captured methane leaks.", "ก๊าซมีเทนที่กักเก็บไว้รั่วออกบางส่วน"),
        ("PE_leak",),
    ),
)

ANIMAL_FEED = (
    EmissionSource("BE", _FOOD_IN_LANDFILL, "CH4", _FOOD_DECAYS, ("BE",)),
    _FUEL_BURNT,
    _ELECTRICITY_USED,
    EmissionSource(
        "PE",
        Text("Anaerobic treatment of wastewater", "การบำบัดน้ำเสียแบบไร้อากาศ"),
        "CH4",
        Text("Its organic matter decays without air.", "สารอินทรีย์ในน้ำเสียเน่าสลายโดยไม่มีอากาศ"),
        ("PE_ww",),
    ),
    EmissionSource(
        "LE",
        _FUEL,
        "CO2",
        Text("Vehicles carry the food waste.", "ยานพาหนะที่ขนส่งเศษอาหารเผาไหม้เชื้อเพลิง"),
        ("LE_FF",),
    ),
)

FOOD_DONATION = (
    EmissionSource("BE", _FOOD_IN_LANDFILL, "CH4", _FOOD_DECAYS, ("BE_WFS",)),
    EmissionSource(
        "BE",
        _FUEL,
        "CO2",
        Text("Vehicles would carry it to the landfill.", "หากไม่มีโครงการ ต้องขนอาหารไปหลุมฝังกลบ"),
        ("BE_TR",),
    ),
    EmissionSource(
        "PE",
        _FUEL,
        "CO2",
        Text(
            "The food is collected and delivered, and may be reheated or cooked.",
            "ใช้รวบรวมและนำส่งอาหาร และอาจใช้อุ่นหรือปรุงอาหาร",
        ),
        ("PE_TR", "PE_FF"),
    ),
    EmissionSource(
        "PE",
        _ELECTRICITY,
        "CO2",
        Text("The food may be stored, reheated or cooked.", "อาจใช้เก็บรักษา อุ่น หรือปรุงอาหาร"),
        ("PE_EL",),
    ),
    EmissionSource(
        "LE",
        Text("Donated food that is not eaten", "อาหารบริจาคที่เหลือทิ้ง"),
        "CH4",
        Text("It decays without air in a landfill.", "ถูกฝังกลบและเน่าสลายโดยไม่มีอากาศ"),
        ("LE_WFS",),
    ),
    EmissionSource(
        "LE",
        _FUEL,
        "CO2",
        Text("Vehicles carry the leftovers to the landfill.", "ใช้ขนอาหารที่เหลือทิ้งไปหลุมฝังกลบ"),
        ("LE_TR",),
    ),
    EmissionSource(
        "LE",
        Text("Paper packaging", "บรรจุภัณฑ์กระดาษ"),
        "CH4",
        Text("It decays without air in a landfill.", "ถูกฝังกลบและเน่าสลายโดยไม่มีอากาศ"),
        ("LE_PK",),
    ),
)
