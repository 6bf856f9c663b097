"""The Wires place: any wire antenna, from a template, a table or a file."""
