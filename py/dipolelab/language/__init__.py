"""Everything that the user reads: one catalogue per language, and numbers as each language writes them."""

from dipolelab.language.catalogue import LANGUAGES, Language, language

__all__ = ["LANGUAGES", "Language", "language"]
