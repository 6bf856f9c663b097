"""Showing the page inside another page."""
