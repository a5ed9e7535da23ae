"""What a verifier would find, found first."""
