"""The example books, their text sources and the code that builds them."""
