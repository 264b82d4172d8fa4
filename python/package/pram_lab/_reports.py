"""What results show of themselves, at a prompt and in a notebook."""

from __future__ import annotations

import os
from typing import Any

from ._options import Path
from ._stored import Stored


def _escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")


class Report(Stored):
    """A result with the reports of the `pram` command."""

    text: str
    """What the command prints."""
    json: dict[str, Any]
    """What the command prints with `--json`."""

    def __init__(self, answer: dict[str, Any]) -> None:
        self.text, self.json = answer["text"], answer["json"]

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return f'<pre style="white-space: pre-wrap">{_escape(self.text)}</pre>'


class Page(Stored):
    """A web page that needs no network. A notebook shows it as a cell's result."""

    html: str
    height: int
    """In a notebook, in pixels. Its corner can be dragged too."""

    def __init__(self, html: str, height: int = 720) -> None:
        self.html, self.height = html, height

    def save(self, path: str | Path) -> None:
        """Write it to a file, whole or not at all."""
        target = os.path.realpath(path)
        if os.path.exists(target) and not os.path.isfile(target):
            raise OSError(f"{os.fspath(path)} is not a plain file")
        draft = f"{target}.{os.urandom(4).hex()}.part"
        try:
            with open(draft, "x", encoding="utf-8", newline="") as file:
                file.write(self.html)
            os.replace(draft, target)
        finally:
            if os.path.exists(draft):
                os.remove(draft)

    def __repr__(self) -> str:
        return "<a web page: a notebook shows it, and .save(path) writes it>"

    def _repr_html_(self) -> str:
        # In a frame, its styles and scripts never meet the notebook's. Without a base, its links to
        # its own parts would lead to the notebook.
        html = self.html.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            f'<div style="height: {int(self.height)}px; resize: vertical; overflow: auto">'
            '<iframe title="pram" sandbox="allow-scripts allow-downloads"'
            ' style="display: block; width: 100%; height: calc(100% - 12px); border: 0"'
            f' srcdoc="{_escape(html)}"></iframe></div>'
        )
