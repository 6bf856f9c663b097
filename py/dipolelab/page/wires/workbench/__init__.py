"""Editing wires in a drawing, by pointer and by keyboard. It is imported when the Model tab is first opened."""
