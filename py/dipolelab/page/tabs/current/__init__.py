"""The Current tab: the current in the wires, and the field that it makes."""
