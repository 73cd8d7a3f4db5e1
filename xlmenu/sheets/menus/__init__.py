"""Sheets in the Menu's layout, read back: pins and bans, the last menu, the history, and a menu to check."""
