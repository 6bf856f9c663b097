"""The field at very many points, near and far, to about 1 %. It is what a search for RF exposure works with."""
