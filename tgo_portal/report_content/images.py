"""Making an uploaded picture fit to print: upright, in sRGB, scaled, and with no metadata."""

import io
import struct
from contextlib import suppress
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.core.files import File
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _
from PIL import ExifTags, Image, ImageCms, UnidentifiedImageError

from methodologies.engine.numbers import shorten

from .models import PictureKind

MOST_MB = 25
MOST_MEGAPIXELS = 65
LONGEST_SIDE = {PictureKind.LOGO: 800, PictureKind.DIAGRAM: 2400, PictureKind.PHOTO: 1600}

_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF")
_LARGEST_PNG = 2**20  # beyond this a drawing is really a photograph, which JPEG holds better
_DAMAGED = (OSError, ValueError, SyntaxError, EOFError, OverflowError, struct.error)
_UPRIGHT = {  # by EXIF orientation
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
_TOO_MANY_PIXELS = _("“%(name)s” has more than %(megapixels)s million pixels. Make it smaller.")


class PrintableImage(NamedTuple):
    content: bytes
    extension: str
    width: int
    height: int


def make_printable(upload: "File[bytes]", kind: PictureKind) -> PrintableImage:
    """Re-encode an upload, or refuse it. The limits are checked before any pixel is decoded."""
    if upload.size > MOST_MB * 2**20:
        raise _refusal(_("“%(name)s” is larger than %(mb)s MB."), upload)
    try:
        with Image.open(upload, formats=_FORMATS) as image:
            if image.width * image.height > MOST_MEGAPIXELS * 10**6:
                raise _refusal(_TOO_MANY_PIXELS, upload)
            is_drawing = kind != PictureKind.PHOTO and image.format not in ("JPEG", "MPO")
            return _encode(_redraw(image, LONGEST_SIDE[kind]), is_drawing)
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise _refusal(_TOO_MANY_PIXELS, upload) from None
    except UnidentifiedImageError:
        raise _refusal(_why_unknown(upload), upload) from None
    except _DAMAGED:
        raise _refusal(_("“%(name)s” is damaged or incomplete."), upload) from None


def _redraw(source: Image.Image, longest: int) -> Image.Image:
    """Draw the picture on new white paper, which has none of the source's metadata."""
    source.draft(None, (longest, longest))  # a JPEG is then decoded at a fraction of its size
    source.load()
    image = _in_eight_bits(source)
    image.thumbnail((longest, longest), Image.Resampling.LANCZOS)
    paper = Image.new("RGB", image.size, "white")
    opacity = image.getchannel("A") if image.mode == "RGBA" else None
    paper.paste(_in_srgb(image, source.info.get("icc_profile")), mask=opacity)
    turn = _UPRIGHT.get(_orientation(source))
    return paper if turn is None else paper.transpose(turn)


def _in_eight_bits(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):  # deep greys, which `convert` would clip to white
        greys = image.convert("F")
        brightest = greys.getextrema()[1]
        white = next((top for top in (1, 255, 65535) if brightest <= top), brightest)  # type: ignore[operator]
        return greys.point(lambda grey: grey * (255 / white)).convert("L")  # type: ignore[operator]
    if image.has_transparency_data:
        return image.convert("RGBA")
    return image if image.mode in ("RGB", "L", "CMYK") else image.convert("RGB")


def _in_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    if profile:
        with suppress(ImageCms.PyCMSError):  # a faulty profile is no reason to refuse a picture
            srgb = ImageCms.createProfile("sRGB")
            converted = ImageCms.profileToProfile(
                image, io.BytesIO(profile), srgb, outputMode="RGB"
            )
            return converted or image
    return image.convert("RGB")


def _orientation(image: Image.Image) -> int:
    try:
        return int(image.getexif().get(ExifTags.Base.Orientation, 1))
    except (*_DAMAGED, TypeError):
        return 1


def _encode(image: Image.Image, is_drawing: bool) -> PrintableImage:
    if is_drawing:
        image.save(png := io.BytesIO(), "PNG")
        if png.tell() <= _LARGEST_PNG:
            return PrintableImage(png.getvalue(), "png", *image.size)
    image.save(jpeg := io.BytesIO(), "JPEG", quality=85)
    return PrintableImage(jpeg.getvalue(), "jpg", *image.size)


def _why_unknown(upload: "File[bytes]") -> Promise:
    upload.seek(0)
    head = upload.read(2048)
    if head[4:8] == b"ftyp" and any(brand in head[8:40] for brand in (b"hei", b"mif1", b"avif")):
        return _("“%(name)s” is a HEIC or AVIF picture. Save or export it as JPEG, and add that.")
    if b"<svg" in head or head.startswith(b"%PDF-"):
        return _("“%(name)s” is an SVG or PDF drawing. Export it as PNG, and add that.")
    return _("“%(name)s” is not a JPEG, PNG, WebP, GIF, BMP or TIFF picture.")


def _refusal(message: Promise, upload: "File[bytes]") -> ValidationError:
    facts = {"name": shorten(upload.name), "mb": MOST_MB, "megapixels": MOST_MEGAPIXELS}
    return ValidationError(str(message) % facts)
