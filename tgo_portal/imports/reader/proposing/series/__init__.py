"""Each series' method, unit and scale, and what the text around its table says of them."""
