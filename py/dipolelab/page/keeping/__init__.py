"""Keeping the user's work: Undo, the autosave, and the browser's stores."""
