"""The release that this is. The wheel, the command and the page all take it from here."""

VERSION = "1.1.0"
