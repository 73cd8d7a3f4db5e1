"""The range checks that all parameter classes share."""

from dataclasses import dataclass, fields
from typing import Annotated

Share = Annotated[float, "from 0 to 1"]
Positive = Annotated[int, "at least 1"]
AboveZero = Annotated[float, "more than 0"]
Span = Annotated[tuple[float, float], "a least and a most value"]


@dataclass(frozen=True)
class Checked:
    """No number is negative, and a field of one of the types above is what that says."""

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if field.type == Share:
                in_range = 0 <= value <= 1
            elif field.type == Positive:
                in_range = value >= 1
            elif field.type == AboveZero:
                in_range = value > 0
            elif field.type == Span:
                in_range = 0 < value[0] <= value[1]
            else:
                in_range = not isinstance(value, int | float) or value >= 0
            if not in_range:
                raise ValueError(f"{type(self).__name__}.{field.name} is out of range: {value}")
