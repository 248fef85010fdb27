"""What a set of variants is to be like."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from app.language import later
from solvers import fields
from solvers.errors import InputError, excerpt
from solvers.registry import METHODS
from solvers.transport.starts import RULES

MOST_VARIANTS = 200
LARGEST_SEED = 10**18
FEATURES = {
    "degenerate": later("degenerate"),
    "unbalanced": later("unbalanced"),
    "forbidden": later("a forbidden cell"),
    "no-ties": later("no ties"),
    "unique": later("a unique optimum"),
    "alternative": later("an alternative optimum"),
    "artificials": later("needs artificial variables"),
}
_SPELLINGS = {
    "no_ties": "no-ties",
    "forbidden-cell": "forbidden",
    "unique-optimum": "unique",
    "alternative-optimum": "alternative",
    "needs-artificials": "artificials",
}
_OPTIMA = ("no-ties", "unique", "alternative")


class Scope(NamedTuple):
    """What a method's variants may be: the usual rows, columns and iterations, the largest size, and the features."""

    usual: tuple[int, int, int]
    largest: int
    features: tuple[str, ...]


_TRANSPORT = ("degenerate", "unbalanced", "forbidden", *_OPTIMA)
SCOPES = {
    **dict.fromkeys(("potentials", "stepping-stone"), Scope((3, 4, 2), 8, _TRANSPORT)),
    "egervary": Scope((3, 4, 3), 8, _TRANSPORT),
    **dict.fromkeys(RULES, Scope((3, 4, 0), 8, _TRANSPORT[:4])),
    **dict.fromkeys(("hungarian", "hungarian-lines", "mack"), Scope((5, 5, 2), 8, _TRANSPORT[1:])),
    **dict.fromkeys(("simplex", "dual-simplex"), Scope((3, 3, 2), 6, ("degenerate", *_OPTIMA))),
    **dict.fromkeys(("two-phase", "big-m"), Scope((3, 3, 3), 6, ("degenerate", *_OPTIMA, "artificials"))),
    "graphical": Scope((3, 2, 0), 6, ("unique", "alternative")),
    "branch-and-bound": Scope((2, 2, 5), 4, ("no-ties", "artificials")),
    **dict.fromkeys(("gomory", "gomory-mixed"), Scope((2, 2, 3), 4, ("no-ties", "artificials"))),
    "trius": Scope((3, 3, 2), 5, ("forbidden", "unique", "alternative")),
    "freezing": Scope((4, 1, 2), 8, ()),
    "decomposition": Scope((2, 2, 3), 3, ("unique", "alternative")),
}


@dataclass(frozen=True)
class Recipe:
    """`rows` are suppliers, constraints, items or scenarios. A method that does not iterate has 0 `iterations`."""

    method: str
    rows: int
    columns: int
    iterations: int
    features: frozenset[str] = frozenset()
    options: tuple[tuple[str, Any], ...] = ()
    profits: bool = False
    """Whether a table holds profits, and not costs."""

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> "Recipe":
        method = fields.read_at({"field": "method"}, lambda name: fields.read_word(name, METHODS), given.get("method"))
        (rows, columns, iterations), largest, offered = SCOPES[method]
        rows = read_count(given, "rows", rows, 2, largest)
        columns = (
            columns
            if method in ("graphical", "freezing")
            else read_count(given, "columns", rows if METHODS[method].type == "assignment" else columns, 2, largest)
        )
        if method == "mack" and rows > columns:  # Every row's least cost is then in a dummy column.
            iterations = rows - 1
        iterations = iterations and read_count(
            given, "iterations", iterations, int(method in ("branch-and-bound", "freezing", "decomposition")), 25
        )
        features = _read_features(given.get("features") or (), method, offered)
        if METHODS[method].type == "assignment" and "unbalanced" in features and rows == columns:
            raise InputError("square-unbalanced", {"field": "features"})
        options = fields.check_fields(
            given.get("options") or {},
            [],
            [option.name for option in METHODS[method].options if option.values],
            {"field": "options"},
        )
        return cls(
            method,
            rows,
            columns,
            iterations,
            features,
            tuple(sorted((name, excerpt(value)) for name, value in options.items())),
        )


def read_count(given: Mapping[str, Any], name: str, default: int, least: int, most: int) -> int:
    text = excerpt(default if given.get(name) in (None, "") else given[name]).strip()
    if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
        raise InputError(
            "not-a-count",
            {"field": "size" if name in ("rows", "columns") else name},
            found=text,
            least=least,
            most=most,
        )
    return int(text)


def _read_features(given: object, method: str, offered: tuple[str, ...]) -> frozenset[str]:
    where = {"field": "features"}
    names = (
        [name for name, wanted in given.items() if wanted]
        if isinstance(given, Mapping)
        else fields.as_list(given, where)
    )
    features = frozenset(
        fields.read_at(where, lambda name: fields.read_word(_SPELLINGS.get(excerpt(name), name), FEATURES), name)
        for name in names
    )
    if strange := sorted(features.difference(offered)):
        raise InputError("no-such-feature", where, found=strange[0], method=method, allowed=list(offered))
    if {"unique", "alternative"} <= features:
        raise InputError("unique-and-alternative", where)
    return features
