"""RF exposure: where the field round an antenna is stronger than a limit allows."""
