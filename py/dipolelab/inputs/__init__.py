"""From text as typed to checked values in SI. Input is checked here, once."""
