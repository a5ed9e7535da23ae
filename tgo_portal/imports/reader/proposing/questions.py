"""Making doubts, with the answers that have been given so far."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from methodologies.engine.faults import Notice
from methodologies.engine.text import Text

from ..cells.addresses import Place
from ..results import Doubt

MOST_PLACES = 200

AS_TYPED = Text("It is right: read it as it stands", "ถูกต้องแล้ว ให้อ่านตามที่เขียน")
LEAVE_OUT = Text("Leave these figures out", "ไม่นำเข้าตัวเลขเหล่านี้")

# What a step has to say, beside the part of the layout that it returns.
Remark = Doubt | Notice


@dataclass(frozen=True)
class Answers:
    """A key that names only a series holds for later files too; one with a `digest` does not."""

    given: Mapping[str, str]

    def stated(
        self,
        key: str,
        text: Text,
        places: Iterable[Place],
        choices: Mapping[str, Text],
        code: str = "ambiguous",
    ) -> Doubt:
        """Ask about something that the file says, and that cannot be honoured unasked."""
        answer = self.given.get(key)
        some = tuple(dict.fromkeys(places))[:MOST_PLACES]
        return Doubt(key, text, some, choices, True, answer if answer in choices else None, code)

    def suspected(
        self,
        key: str,
        text: Text,
        places: Iterable[Place],
        choices: Mapping[str, Text] | None = None,
    ) -> Doubt:
        """Ask about something that is only suspected. The first choice holds meanwhile."""
        doubt = self.stated(key, text, places, choices or {"keep": AS_TYPED})
        return doubt._replace(stated=False, code="doubtful_reading")


def any_open(remarks: Iterable[Remark]) -> bool:
    return any(isinstance(one, Doubt) and one.answer is None for one in remarks)


def digest(*contents: object) -> str:
    """Return a short name for these contents, so that an answer holds only while they do."""
    return hashlib.sha256(repr(contents).encode()).hexdigest()[:8]
