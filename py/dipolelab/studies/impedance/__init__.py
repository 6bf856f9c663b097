"""An antenna across frequencies: its resonances, its Q and its band."""
