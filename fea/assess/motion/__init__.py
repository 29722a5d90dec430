"""Reading a response in time, alike for every element family. Start at `readings.py`."""
