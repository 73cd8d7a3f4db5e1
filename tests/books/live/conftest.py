from tests.office.fixtures import office

__all__ = ["office"]
