"""The Safety tab: RF exposure."""
