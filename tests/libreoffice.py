"""LibreOffice as a second opinion on the files that xlmenu writes."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest


def soffice():
    """The program's path. Without it a test skips, except in CI, where a skip would hide a fault."""
    path = shutil.which("soffice")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs LibreOffice (soffice) on the PATH")
    return path


def convert(files, to, folder):
    """Open each file and save it in `folder` as `xlsx`, `ods`, `pdf`... Starting is slow, so pass many at once."""
    with tempfile.TemporaryDirectory() as profile:
        command = [soffice(), f"-env:UserInstallation={Path(profile).as_uri()}", "--headless", "--convert-to", to]
        subprocess.run([*command, "--outdir", folder, *files], check=True, capture_output=True, timeout=600)
    results = [Path(folder) / f"{Path(file).stem}.{to.partition(':')[0]}" for file in files]
    # LibreOffice exits with 0 even when it cannot open a file.
    assert [result.name for result in results if not result.exists()] == []
    return results
