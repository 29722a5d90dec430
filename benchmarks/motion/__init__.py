"""Loads that vary in time, against theory and CalculiX, and what they cost. See docs/vibration.md."""
