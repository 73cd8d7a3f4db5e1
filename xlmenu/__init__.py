"""The cheapest menu that keeps every rule, planned from an Excel workbook."""
