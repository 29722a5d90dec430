"""The response of M ü + C u̇ + K u = Σ f a(t), by modes and a static correction. Start at `response.py`."""
