"""A draft, laid out for its page: the sheet with its marks, and the figures beside it."""
