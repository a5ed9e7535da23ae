"""The instruments that documents require."""

from methodologies.definition import Text

KWH_METER = Text("a kWh meter", "มิเตอร์ไฟฟ้า (kWh Meter)")
SCALE = Text("a weighing device", "เครื่องชั่ง")
CALIBRATED_SCALE = Text("a calibrated weighing device", "เครื่องชั่งที่สอบเทียบแล้ว")
FLOW_METER = Text("a flow meter", "เครื่องวัดการไหล")
CALIBRATED_FLOW_METER = Text("a calibrated flow meter", "เครื่องวัดการไหลที่สอบเทียบแล้ว")
