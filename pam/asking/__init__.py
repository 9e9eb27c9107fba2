"""pam without pytest: verdicts, guesses and derivations as values."""
