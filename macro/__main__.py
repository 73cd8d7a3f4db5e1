from macro.books import build, path_of
from templates.builder import TEMPLATES

for template in TEMPLATES:
    path_of(template).write_bytes(build(template))
    print(path_of(template))
