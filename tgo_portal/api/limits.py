"""How much a caller may ask for. docs/api.md states these."""

TOKENS_A_MEMBER = 20
REQUESTS_A_MINUTE = 120
BODY_BYTES = 2_000_000
READINGS_A_REQUEST = 5_000
ROWS_A_REQUEST = 5_000
VALUES_A_CASE = 10_000
CELLS_A_CASE = 60_000  # series × months, since a few bytes can declare a great many
ITEMS_A_PAGE = 500
ERRORS_A_REPLY = 1_000
