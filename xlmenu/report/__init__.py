"""Output sheets, described once for files and for live Excel."""
