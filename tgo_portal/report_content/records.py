"""The developer's own content as plain data, which a dossier freezes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from .models import PictureKind

# The most room that each kind takes on an A4 page, in CSS pixels, of which an inch has 96.
_PRINTED = {"logo": (190, 72), "diagram": (640, 760), "photo": (310, 280)}


@dataclass(frozen=True, kw_only=True)
class Person:
    """A member of the monitoring team, or someone who signs."""

    name: str = ""
    position: str = ""
    role: str = ""

    def __str__(self) -> str:
        return " · ".join(filter(None, [self.name, self.position, self.role]))


@dataclass(frozen=True, kw_only=True)
class PictureRecord:
    kind: str
    sha256: str
    extension: str
    width: int
    height: int
    caption: str = ""

    @property
    def printed_size(self) -> tuple[int, int]:
        """Its width and height in a document. A small picture is not enlarged."""
        most_width, most_height = _PRINTED[self.kind]
        scale = min(1, most_width / self.width, most_height / self.height)
        return max(round(self.width * scale), 1), max(round(self.height * scale), 1)


class NumberedPicture(NamedTuple):
    record: PictureRecord
    number: int  # among those of its kind

    @property
    def label(self) -> str:
        kind = PictureKind(self.record.kind)
        return str(kind.label) if kind is PictureKind.LOGO else f"{kind.label} {self.number}"


@dataclass(frozen=True, kw_only=True)
class DeveloperContent:
    description: str = ""
    monitoring: str = ""
    other: str = ""
    team: tuple[Person, ...] = ()
    signatories: tuple[Person, ...] = ()
    pictures: tuple[PictureRecord, ...] = ()
    is_formatted: bool = False  # whether the front table's two texts are narratives

    @property
    def logo(self) -> NumberedPicture | None:
        return next(iter(self._of_kind(PictureKind.LOGO)), None)

    @property
    def diagrams(self) -> list[NumberedPicture]:
        return self._of_kind(PictureKind.DIAGRAM)

    @property
    def photos(self) -> list[NumberedPicture]:
        return self._of_kind(PictureKind.PHOTO)

    @property
    def numbered_pictures(self) -> list[NumberedPicture]:
        return [picture for kind in PictureKind for picture in self._of_kind(kind)]

    def labelled_texts(self) -> Iterator[tuple[str, str]]:
        """Yield all that it says, part by part, so that two versions can be compared."""
        yield _("Project description"), self.description
        yield _("How monitoring is organised"), self.monitoring
        yield _("Other information"), self.other
        yield _("Monitoring team"), in_lines(self.team)
        yield _("Signatures"), in_lines(self.signatories)
        for picture in self.numbered_pictures:
            lines = picture.record.caption, f"SHA-256 {picture.record.sha256[:16]}"
            yield picture.label, "\n".join(filter(None, lines))

    def _of_kind(self, kind: PictureKind) -> list[NumberedPicture]:
        records = (record for record in self.pictures if record.kind == kind)
        return [NumberedPicture(record, number) for number, record in enumerate(records, 1)]


def in_lines(people: Iterable[Person]) -> str:
    return "\n".join(map(str, people))
