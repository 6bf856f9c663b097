"""Designing an antenna by the gradients of the full-wave model. It is imported when it is first used."""
