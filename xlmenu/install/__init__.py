"""Setting up a computer for the buttons. Only the standard library: this runs before anything else is installed."""
