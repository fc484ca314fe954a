"""Reading a nested format one token at a time."""

import re
from collections.abc import Iterator

from stochvis.errors import InputError


class Tokens:
    """The matches of a pattern's group "token", with one of lookahead. Its other matches are skipped."""

    def __init__(self, pattern: re.Pattern[str], text: str, format_name: str) -> None:
        self._text, self._format, self._at = text, format_name, 0
        self._matches: Iterator[re.Match[str]] = (match for match in pattern.finditer(text) if match["token"])
        self._ahead = next(self._matches, None)

    def peek(self) -> str:
        return self._ahead["token"] if self._ahead else ""

    def take(self) -> str:
        if not self._ahead:
            raise InputError(f"The {self._format} ends too soon: a bracket is still open.")
        token, self._at = self._ahead["token"], self._ahead.start()
        self._ahead = next(self._matches, None)
        return token

    def skip(self, *options: str) -> bool:
        return self.peek() in options and bool(self.take())

    def refuse(self, cause: str) -> InputError:
        line = self._text.count("\n", 0, self._at) + 1
        return InputError(f"Line {line:,}: the {self._format} {cause}.")
