import pytest

from tests.office.office import Office, require_libreoffice


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    require_libreoffice()
    started = Office(tmp_path_factory.mktemp("libreoffice"))
    yield started
    started.stop()
