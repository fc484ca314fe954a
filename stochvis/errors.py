"""The one error that users are meant to see."""


class InputError(ValueError):
    """Input that cannot be used. The message is one line of plain text that names the cause."""

    def _render_traceback_(self) -> list[str]:
        """What a notebook shows in place of a traceback through our code."""
        return [f"InputError: {self}"]


def quoted(text: object, most: int = 40) -> str:
    """A user's text as it goes into a message: in quotes, on one line, and short."""
    shown = "".join(char if char.isprintable() else " " for char in str(text)[: most + 1])
    return f'"{shown[:most]}…"' if len(shown) > most else f'"{shown}"'
