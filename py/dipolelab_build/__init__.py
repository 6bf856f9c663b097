"""Builds, serves, checks and measures the app. Building needs only the standard library; it fetches the rest."""
