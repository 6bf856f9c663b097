"""Changes to a table of wires that keep its expressions: what dragging, turning and copying do to its cells."""
