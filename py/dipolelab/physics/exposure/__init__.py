"""RF exposure: the limits, and the field round an antenna as a search for its strongest places needs to know it."""
