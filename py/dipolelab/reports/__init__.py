"""The answer of each command as plain data: what `--json` prints, and what the library's functions return."""
