"""What a study keeps of motion from mesh to mesh, alike for every element family. Start at `dynamics.py`."""
