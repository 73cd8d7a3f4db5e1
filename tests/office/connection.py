"""Reaching a running LibreOffice from Python."""

import builtins
import os
import sys
import time
from functools import lru_cache

UNO_FOLDER = os.environ.get("UNO_FOLDER", "/usr/lib/python3/dist-packages")


def import_uno():
    """From the system's Python, without letting its other packages in, or its hook into every later import."""
    plain_import = builtins.__import__
    sys.path.append(UNO_FOLDER)
    try:
        import uno
    finally:
        sys.path.remove(UNO_FOLDER)
        builtins.__import__ = plain_import
    return uno


def connect(pipe, seconds=120):
    context = import_uno().getComponentContext()
    resolver = context.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", context)
    deadline = time.monotonic() + seconds
    while True:
        try:
            remote = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return remote.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", remote)
        except import_uno().getClass("com.sun.star.connection.NoConnectException"):
            if time.monotonic() > deadline:
                raise
            time.sleep(0.2)


def struct(name, *fields):
    return import_uno().createUnoStruct(f"com.sun.star.{name}", *fields)


def properties(**values):
    return tuple(struct("beans.PropertyValue", name, 0, value, 0) for name, value in values.items())


def run_macro(document, name, *arguments):
    return _script(document, name).invoke(arguments, (), ())[0]


@lru_cache(maxsize=4)
def _script(document, name):
    return document.ScriptProvider.getScript(f"vnd.sun.star.script:VBAProject.{name}?language=Basic&location=document")
