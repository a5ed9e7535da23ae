"""Small files, and what the reader makes of them."""

import io
from datetime import date

import xlsxwriter

from methodologies import Refused, catalogue
from methodologies.engine.faults import Fault, Invalid, series_name
from methodologies.engine.numbers import plain
from methodologies.engine.period import Period
from tgo_portal.imports import reader

LANDFILL, FEED, DONATION = "T-VER-S-METH-11-02", "T-VER-S-METH-09-07", "T-VER-S-METH-09-09"
SWINE, BIOMASS = "T-VER-METH-WM-08", "T-VER-P-TOOL-02-02"
YEAR = ("2024-01-01", "2024-12-31")


class Outcome:
    """A proposal, with its logs worked out into months."""

    def __init__(self, proposal, scope):
        self.proposal, self.layout, self.notices = proposal, proposal.layout, proposal.notices
        self.logs, self.doubts = proposal.result.logs, proposal.open_doubts
        months = [reader.months_of(log, scope) for log in self.logs]
        self.readings = [r for result in (proposal.result, *months) for r in result.readings]
        faults = (fault for result in (proposal.result, *months) for fault in result.faults)
        self.faults = [fault.as_fault() for fault in dict.fromkeys(faults)]
        self.obstacles = self.faults + [Fault(d.code, d.message) for d in self.doubts if d.stated]
        self.suspicions = [doubt.message.en for doubt in self.doubts if not doubt.stated]
        self.columns = [column for table in self.layout.tables for column in table.columns]


def understand(
    content,
    code=LANDFILL,
    period=("2024-01-01", "2024-02-29"),
    *,
    answer=None,
    decisions=None,
    saved=None,
    **scope,
):
    """In a text file, | stands for the end of a line. `answer` settles all that offer it."""
    if isinstance(content, str):
        content = content.replace("|", "\n").encode()
    span = Period(*map(date.fromisoformat, period))
    scope = reader.ImportScope(catalogue.find(code), span, **scope)
    try:
        sheets = reader.open_sheets(content)
    except Invalid as problem:
        result = reader.ParseResult(faults=(reader.CellFault(problem.code, problem.message),))
        return Outcome(reader.Proposal(reader.Layout(format=1, tables=()), (), result), scope)
    decisions = decisions or reader.Decisions()
    proposal = reader.propose(sheets, scope, decisions, saved)
    if answer:
        answers = {doubt.key: answer for doubt in proposal.doubts if answer in doubt.choices}
        assert answers, proposal.doubts
        proposal = reader.propose(sheets, scope, decisions.but(answers=answers), saved)
    check_replay(proposal, sheets, scope)
    return Outcome(proposal, scope)


def check_replay(proposal, sheets, scope):
    """Whatever is proposed, the layout's JSON alone must give the same readings and logs."""
    replayed = reader.apply_layout(
        reader.Layout.from_json(proposal.layout.to_json()), sheets, scope
    )
    assert (replayed.readings, replayed.logs) == (proposal.result.readings, proposal.result.logs)


def figures(content, *args, **scope):
    """Like {"FC_PJ[diesel] 2024-01": "5 L"}, from a file that the command would not refuse."""
    found = understand(content, *args, **scope)
    assert not found.obstacles, str(Refused(found.obstacles))
    return {
        f"{series_name(r.parameter, r.item)} {r.slot}": f"{plain(r.value)} {r.unit}".strip()
        for r in found.readings
    }


def refusal(content, *args, **scope):
    found = understand(content, *args, **scope)
    assert found.obstacles, found.readings
    return str(Refused(found.obstacles))


def suspicion(content, *args, **scope):
    """The doubts of a file that is read nonetheless, or "" if it has none."""
    found = understand(content, *args, **scope)
    assert not found.obstacles, str(Refused(found.obstacles))
    return "\n".join(found.suspicions)


def workbook(*sheets, merge=(), edit=None):
    """Each sheet is a list of rows, or a name and that list."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"default_date_format": "d/m/yy", "in_memory": True}) as book:
        for one in sheets:
            name, rows = one if isinstance(one, tuple) else (None, one)
            sheet = book.add_worksheet(name)
            for cells in merge:
                sheet.merge_range(cells, "")
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if edit:
            edit(book, sheet)
    return output.getvalue()
