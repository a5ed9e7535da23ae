"""The records that a site keeps, such as tickets and registers, and the readings they give."""
