"""The Overview tab: the first charts, and in Wires the tables under the drawing."""
