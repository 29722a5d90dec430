"""A case's geometry alone, as the page draws it and picks on it: one module for each element family."""
