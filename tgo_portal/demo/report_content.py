"""A fictional project's process diagram, logo and monitoring team."""

import io
from collections.abc import Sequence
from importlib.resources import files

from django.core.files.base import ContentFile
from PIL import Image, ImageDraw, ImageFont

from tgo_portal.accounts.models import User
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.report_content.actions.pictures import save_pictures, store_picture
from tgo_portal.report_content.models import PictureKind
from tgo_portal.reports.actions.description import describe_period

_GREEN, _TINT = "#0f4c42", "#e9f2ef"
_BOX, _GAP = 300, 80  # widths in pixels
_MONITORING = """ข้อมูลทุกค่าผ่าน**สามขั้นตอน**ก่อนเข้ารายงาน
1. เจ้าหน้าที่หน้างานจดบันทึกและเก็บเอกสารต้นฉบับ
2. วิศวกรเทียบค่ากับเอกสารต้นฉบับ*ทุกเดือน*
3. ผู้จัดการโครงการทบทวนก่อนส่งทวนสอบ"""
_TEAM = {
    "ผู้จัดการโครงการ (สมมติ)": "ทบทวนและอนุมัติรายงาน",
    "วิศวกร (สมมติ)": "ตรวจสอบข้อมูลและดูแลการสอบเทียบ",
    "เจ้าหน้าที่หน้างาน (สมมติ)": "จดบันทึกและเก็บหลักฐาน",
}


def add_content(period: MonitoringPeriod, process: Sequence[str], user: User) -> None:
    """Give the first period its stable content, which the later ones then inherit."""
    team = [{"name": "", "position": position, "role": role} for position, role in _TEAM.items()]
    describe_period(period=period, monitoring=_MONITORING, team=team, user=user)
    caption = "กระบวนการของโครงการ (สมมติ)"
    pictures = [
        store_picture(upload=_logo(), kind=PictureKind.LOGO),
        store_picture(upload=_diagram(process), kind=PictureKind.DIAGRAM, caption=caption),
    ]
    save_pictures(owner=period, add=pictures, user=user)


def _diagram(process: Sequence[str]) -> "ContentFile[bytes]":
    image = Image.new("RGB", (len(process) * (_BOX + _GAP) - _GAP + 20, 230), "white")
    pen = ImageDraw.Draw(image)
    for number, step in enumerate(process):
        left = 10 + number * (_BOX + _GAP)
        pen.rounded_rectangle((left, 10, left + _BOX, 150), 16, _TINT, _GREEN, 4)
        pen.text((left + _BOX / 2, 80), step, _GREEN, _font(34), "mm")
        if number:
            pen.line((left - _GAP, 80, left - 20, 80), _GREEN, 5)
            pen.polygon([(left, 80), (left - 24, 66), (left - 24, 94)], _GREEN)
    pen.text((image.width / 2, 195), "ภาพสมมติ · FICTIONAL", "#55625f", _font(28), "mm")
    return _as_upload(image)


def _logo() -> "ContentFile[bytes]":
    image = Image.new("RGB", (560, 160), "white")
    pen = ImageDraw.Draw(image)
    pen.ellipse((10, 20, 130, 140), _TINT, _GREEN, 14)
    pen.text((155, 80), "FICTIONAL", _GREEN, _font(72), "lm")
    return _as_upload(image)


def _font(size: int) -> ImageFont.FreeTypeFont:
    font = files("fontpkg_sarabun") / "files" / "Sarabun-SemiBold.ttf"
    return ImageFont.truetype(io.BytesIO(font.read_bytes()), size)


def _as_upload(image: Image.Image) -> "ContentFile[bytes]":
    image.save(content := io.BytesIO(), "BMP")
    return ContentFile(content.getvalue(), "drawing.bmp")
