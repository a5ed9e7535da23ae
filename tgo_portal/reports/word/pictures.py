"""Pictures. Only stored ones are embedded, and nothing is fetched."""

import io

from docx.oxml.shape import CT_Inline
from docx.shared import Emu
from PIL import Image

from tgo_portal.reports.pictures import read_picture

from .markup import EMU_PER_TWIP, Element, w
from .target import Target

_EMU_PER_PIXEL = 9525  # at 96 to the inch, as in CSS


def drawing(target: Target, img: Element, room: int) -> Element | None:
    """Draw the picture at its width if there is room, or return None if it is not a stored one."""
    address = img.get("src", "")
    if not address.startswith("picture:"):
        return None
    content = _recognisable(read_picture(address))
    relationship, picture = target.part.get_or_add_image(io.BytesIO(content))
    asked = float(img.get("width", picture.px_width)) * _EMU_PER_PIXEL
    width = Emu(round(min(asked, room * EMU_PER_TWIP)))
    height = Emu(round(width * picture.px_height / picture.px_width))
    name = f"picture.{picture.ext}"
    inline = CT_Inline.new_pic_inline(next(target.ids), relationship, name, width, height)
    inline.docPr.set("descr", img.get("alt", ""))
    return w("drawing", inline)


def _recognisable(content: bytes) -> bytes:
    """Convert all but a PNG, or a JPEG with one of the two headers that python-docx knows."""
    if content.startswith(b"\x89PNG") or content[6:10] in (b"JFIF", b"Exif"):
        return content
    converted = io.BytesIO()
    with Image.open(io.BytesIO(content)) as picture:
        picture.convert("RGBA").save(converted, "PNG")
    return converted.getvalue()
