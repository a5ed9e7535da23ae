"""Files that support a figure, and the register of meters."""
