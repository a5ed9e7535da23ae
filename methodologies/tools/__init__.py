"""Parameters and equations that several methodologies share."""
