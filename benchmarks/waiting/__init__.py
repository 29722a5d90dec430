"""How long a user waits."""
