"""The pictures that a document shows, as `<img src="picture:SHA-256">`."""

import re

from tgo_portal.core import files

_ADDRESS = re.compile("picture:([0-9a-f]{64})")
_SHOWN = re.compile(r'<img\s+src="(picture:[0-9a-f]{64})"')


def read_picture(address: str) -> bytes:
    """Return the JPEG or PNG at an address, or raise DamagedFile if it is not what was stored."""
    if not (found := _ADDRESS.fullmatch(address)):
        raise ValueError("Only the project's own assets and stored pictures may be loaded.")
    return files.read(found[1])


def pictures_in(html: str) -> dict[str, bytes]:
    """Read a page's pictures first, since WeasyPrint would silently leave a damaged one out."""
    return {address: read_picture(address) for address in _SHOWN.findall(html)}
