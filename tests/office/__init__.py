"""Headless LibreOffice standing in for Excel."""
