"""`python -m templates.builder` rebuilds every example book."""

from templates.builder import TEMPLATES, write_book

for template in TEMPLATES:
    write_book(template.path, template)
    print(template.path)
