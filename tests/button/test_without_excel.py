import os
import subprocess
import sys

from tests.shared import ROOT


def test_when_excel_is_out_of_reach_standard_error_holds_one_sentence(tmp_path):
    command = [sys.executable, "-c", "import xlmenu.button; xlmenu.button.optimize()"]
    environment = os.environ | dict.fromkeys(("HOME", "LOCALAPPDATA", "TMPDIR"), str(tmp_path))
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    log = tmp_path / "xlmenu-button.log"
    (sentence,) = done.stderr.splitlines()
    assert (done.returncode, sentence.endswith(str(log))) == (0, True)
    assert "Traceback" in log.read_text()
