"""The parts from which every place is drawn: buttons, fields, panels, help and the bar at the top."""
