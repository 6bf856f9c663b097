"""The optimiser. A `Brief` says what is wanted, `Search` looks for it, and `judge` says what came of it."""
