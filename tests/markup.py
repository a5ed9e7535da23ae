"""HTML as tests compare it."""

import re


def unindented(html):
    """Without the template's own line breaks inside a table's row, or at the start of an alert."""
    html = re.sub(r'"\s+(role="status")\s+>', r'" \1>', html)
    html = re.sub(r"(</t[dh]>)\s+(?=<t[dh]\b)", r"\1", html)
    html = re.sub(r'(<t[dh]\b[^>]*>|role="status">)\s+', r"\1", html)
    return re.sub(r"\s+(?=</t[dh]>)", "", html)
