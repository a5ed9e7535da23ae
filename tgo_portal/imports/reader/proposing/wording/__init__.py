"""The words that the steps of a proposal look for, in English and Thai."""
