"""Which parameters a document lists as monitored, and which as not monitored."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .parameters import Kind, Parameter


@dataclass(frozen=True, kw_only=True)
class ParameterLists:
    """The two clauses in which a document lists its parameters.

    A parameter's own clause says which list has it. One that several documents share has no such
    clause, so each document places it by name in `shared`.
    """

    not_monitored: str = "§8.1"
    monitored: str = "§8.2"
    shared: Mapping[str, str] = field(default_factory=dict)

    def clause_of(self, parameter: Parameter) -> str:
        """Return the clause that lists the parameter, or nothing if neither list has it."""
        clause = self.shared.get(parameter.name, parameter.clause)
        return clause if clause.startswith((self.not_monitored, self.monitored)) else ""

    def is_monitored(self, parameter: Parameter) -> bool:
        """Follow the document. What it does not list is monitored if each period measures it."""
        if clause := self.clause_of(parameter):
            return clause.startswith(self.monitored)
        return parameter.kind is not Kind.YEARLY
