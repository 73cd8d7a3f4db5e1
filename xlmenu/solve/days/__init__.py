"""Planning with whole days as columns: a master LP picks among valid days, and a search finds new ones."""
