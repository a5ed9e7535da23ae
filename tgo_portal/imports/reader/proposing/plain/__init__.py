"""What a plain file is. Only such a file is read in silence.

The earlier steps act on what they understand. These go through all the rest, and look for no kind
of trouble: each thing must be shown to have one of the roles below, or it is doubted.

- A text is a title, a header, a note or a signature whose every word is understood (`texts`).
- A column that is not read has a role that its header claims and its figures bear out in every row
  (`columns`, with the list in `roles`). Readings that are formulas are borne out by such columns.
- Tickets skip no number, and each has its figure (`tickets`). Weekdays are their dates' own.
- Nothing else stands beside the tables or on other sheets, hidden or not (`elsewhere`).
- The readings keep to one level and do not climb (`shapes`), and recur only by chance (`repeats`).

The rows' remarks, references and looks are held to the same rule in `rows`, their dates in
`dates.sequence`, and their totals and sizes in `figures`, since answers there change what is read.
"""
