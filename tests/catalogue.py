"""What a language's catalogue must hold, read from the source code.

`python -m tests.catalogue CODE` prints the entries that the catalogue lacks, ready to paste and translate.
"""

import ast
import json
import sys
from functools import cache
from string import Formatter

from tests.shared import ROOT
from xlmenu.language import catalogue, languages
from xlmenu.sheets import schema

MESSAGE_CALLS = ("tr", "later")
WORD_CALLS = ("word", "spellings", "forms", "means")


@cache
def sources():
    paths = (path for folder in ("xlmenu", "templates", "macro") for path in sorted((ROOT / folder).rglob("*.py")))
    return {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text(encoding="utf-8")) for path in paths}


def calls(names):
    """Each call of these functions, with its file and line. The English text is the last positional argument."""
    for path, tree in sources().items():
        found = (node for node in ast.walk(tree) if isinstance(node, ast.Call) and node.args)
        for node in sorted(found, key=lambda node: (node.lineno, node.col_offset)):
            if getattr(node.func, "id", getattr(node.func, "attr", None)) in names:
                yield f"{path}:{node.lineno}", node


def choices(argument):
    """What an argument may be: both sides of a conditional."""
    if isinstance(argument, ast.IfExp):
        return choices(argument.body) + choices(argument.orelse)
    return [argument]


def literals(call):
    return [choice.value for choice in choices(call.args[-1]) if isinstance(choice, ast.Constant)]


def is_pieced_together(call):
    """Whether the text is made at run time, so that no catalogue could hold it."""
    return any(
        isinstance(choice, ast.JoinedStr | ast.BinOp)
        or (isinstance(choice, ast.Call) and getattr(choice.func, "attr", None) in ("format", "join"))
        for choice in choices(call.args[-1])
    )


def fields(text):
    return {(name, spec, conversion) for _, name, spec, conversion in Formatter().parse(text) if name is not None}


@cache
def needed():
    """The English keys of each table."""
    return {
        "words": list(dict.fromkeys([*schema.words(), *(t for _, call in calls(WORD_CALLS) for t in literals(call))])),
        "messages": list(dict.fromkeys(text for _, call in calls(MESSAGE_CALLS) for text in literals(call))),
    }


def faults(tables):
    """Everything that is missing, stale or malformed in a catalogue."""
    found = []
    for table, keys in needed().items():
        found += [f"missing from [{table}]: {key}" for key in keys if not tables[table].get(key)]
        found += [f"no longer used in [{table}]: {key}" for key in tables[table] if key not in keys]
    found += [f"not a list: {key}" for key, spelled in tables["words"].items() if not isinstance(spelled, list)]
    return found + [f"other fields: {key}" for key, text in tables["messages"].items() if fields(key) != fields(text)]


if __name__ == "__main__":
    for table, keys in needed().items():
        present = catalogue(sys.argv[1])[table] if sys.argv[1] in languages() else {}
        print(f"\n[{table}]")
        for key in (json.dumps(key, ensure_ascii=False) for key in keys if key not in present):
            print(f"{key} = [{key}]" if table == "words" else f"{key} = {key}")
