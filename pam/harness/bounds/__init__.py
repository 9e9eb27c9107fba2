"""How far a run looks, word by word and at random."""
