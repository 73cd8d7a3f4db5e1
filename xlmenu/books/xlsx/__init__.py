"""The inside of an .xlsx or .xlsm file: a zip of XML parts, of which as few as possible are ever rewritten."""
