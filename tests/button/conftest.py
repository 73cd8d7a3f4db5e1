import shutil

import pytest

from tests.office.fixtures import office
from tests.shared import ROOT

__all__ = ["office"]


@pytest.fixture
def path(tmp_path):
    return shutil.copyfile(ROOT / "menu_workbook.xlsm", tmp_path / "Ann's menu.xlsm")


@pytest.fixture
def book(office, path):
    with office.open(path) as opened:
        yield opened
