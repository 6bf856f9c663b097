"""The Build tab: the sheet, the power and the feed, and measuring the result."""
