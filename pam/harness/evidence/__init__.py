"""What checks found, as typed values, and the verdicts that follow from it."""
