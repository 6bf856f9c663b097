"""Mutation testing: make one small mistake at a time in a copy of the code, and see whether a test notices."""
