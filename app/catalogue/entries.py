"""The forms of the catalogue's entries. Their texts are English messages, translated where they are shown."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from app.language import gettext
from app.tasks import Task
from solvers.registry import read_problem


@dataclass(frozen=True)
class Kind:
    name: str
    type: str
    title: str
    summary: str
    picture: tuple[str, str]
    """The example, and the kind of its step, whose table stands for this kind on the home page."""
    short: str
    """Its name in the masthead."""


@dataclass(frozen=True)
class Guide:
    """A method's page. Its marks are gathered from the steps of its example."""

    method: str
    title: str
    idea: Sequence[str]
    rules: Sequence[str]
    credit: str
    example: str
    start_only: bool = False


@dataclass(frozen=True)
class Example:
    name: str
    title: str
    point: str
    problem: Mapping[str, Any]
    method: str
    options: Mapping[str, Any] = field(default_factory=dict)
    choices: Mapping[int, str] = field(default_factory=dict)

    def task(self, method: str | None = None) -> Task:
        """The example in the current language, by its own method or another."""
        data = {**self.problem, "title": gettext(self.title)}
        data |= {side: [gettext(label) for label in data[side]] for side in ("rows", "columns") if side in data}
        data = _with_names(data)
        if "scenarios" in data:
            data["scenarios"] = list(map(_with_names, data["scenarios"]))
        own = method in (None, self.method)
        return Task.picking(read_problem(data), method or self.method, self.options, self.choices if own else None)


def _with_names(block: dict[str, Any]) -> dict[str, Any]:
    """With the names of its constraints translated."""
    rows = [row | {"name": gettext(row["name"])} if "name" in row else row for row in block.get("constraints", ())]
    return block | {"constraints": rows} if rows else block
