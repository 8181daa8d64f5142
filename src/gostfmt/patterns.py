"""Regular expressions that are compiled on first use: a short run needs few of the hundreds there are."""

import re
from typing import Any, cast


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """Like `re.compile`, for a pattern that is used only through its methods."""
    return cast("re.Pattern[str]", _Pattern(source, flags))


class _Method:
    """Leaves the compiled pattern's method on the instance, where later calls find it at no extra cost."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, lazy: "_Pattern", owner: type) -> Any:
        method = getattr(re.compile(lazy.pattern, lazy.flags), self._name)
        setattr(lazy, self._name, method)
        return method


class _Pattern:
    match, fullmatch, search, findall, finditer, split, sub, subn = (_Method() for _ in range(8))

    def __init__(self, source: str, flags: int) -> None:
        self.pattern = source
        self.flags = flags
