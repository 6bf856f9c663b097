"""What one solution says of an antenna: its figures, its currents and its warnings."""
