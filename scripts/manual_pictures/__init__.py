"""The pictures of the manual, made from its own examples. Run `python -m scripts.manual_pictures`."""
