"""The wording of the methods' options, and the sets of them that match a textbook."""

from collections.abc import Mapping
from typing import NamedTuple

from app.language import later


class Wording(NamedTuple):
    title: str
    values: Mapping[str, str]
    hint: str = ""
    in_editor: bool = True


class Preset(NamedTuple):
    title: str
    options: Mapping[str, str]
    """Where it differs from the defaults."""


WORDING = {
    "start": Wording(
        later("Starting plan"),
        {"least-cost": later("Least cost"), "northwest": later("North-west corner"), "vogel": later("Vogel’s method")},
    ),
    "balance": Wording(
        later("When supply is short"),
        {"dummy": later("add a dummy supplier"), "proportional": later("cut all demands in proportion")},
    ),
    "must_serve": Wording(later("Consumers to serve in full"), {}, later("column numbers, like 1, 3")),
    "penalty": Wording(
        later("Vogel’s penalty for equal minima"),
        {"two-smallest": later("is zero"), "next-distinct": later("is the gap to the next dearer cell")},
    ),
    "ties": Wording(
        later("A tie in the starting plan goes to"),
        {
            "first": later("the first in reading order"),
            "cheapest": later("the cheapest cell"),
            "largest-shipment": later("the largest shipment"),
        },
    ),
    "dummy_last": Wording(
        later("The dummy line is filled"), {"false": later("like any other"), "true": later("after the real ones")}
    ),
    "degeneracy": Wording(
        later("When a row and a column run out together"),
        {"strike-one": later("cross out only one"), "epsilon": later("cross out both, add an ε-zero")},
    ),
    "signs": Wording(later("Estimates"), {"c-u-v": "c − (u + v)", "c-v+u": "c − (v − u)", "u+v-c": "u + v − c"}),
    "first_potential": Wording(later("First potential"), {"0": "u₁ = 0", "1": "u₁ = 1"}),
    "update": Wording(
        later("The next estimates come"),
        {"recompute": later("from new potentials"), "crossing-out": later("by crossing out lines")},
    ),
    "reduce": Wording(later("Reduce first"), {"columns-first": later("the columns"), "rows-first": later("the rows")}),
    "rule": Wording(
        later("The entering variable"),
        {
            "dantzig": later("largest gain for a unit (Dantzig)"),
            "bland": later("lowest index (Bland)"),
            "greatest-gain": later("largest gain in one pivot"),
        },
    ),
    "ratio_ties": Wording(
        later("A tie of ratios goes to"),
        {
            "top": later("the top row"),
            "lowest-index": later("the lowest index"),
            "lexicographic": later("the lexicographic rule"),
        },
    ),
    "layout": Wording(
        later("Layout of the tableau"),
        {
            "top": later("objective row on top"),
            "bottom": later("objective row at the bottom"),
            "cj-zj": later("with rows Zj and Cj − Zj"),
            "delta": later("with columns A0…An and row Δ"),
            "dictionary": later("dictionary of equations"),
            "condensed": later("condensed, non-basic columns only"),
        },
    ),
    "minimise": Wording(
        later("A minimum"), {"negate": later("becomes a maximum of −E"), "direct": later("stays a minimum")}
    ),
    "order": Wording(
        later("The next open problem"),
        {"best-bound": later("has the best bound"), "depth-first": later("is the newest: depth first")},
    ),
    "given": Wording(later("A plan to start from"), {}, in_editor=False),
    "changes": Wording(later("Changes after the optimum"), {}, in_editor=False),
}

PRESETS = {
    "default": Preset(later("The app’s defaults"), {}),
    "manual": Preset(later("Smorodinsky and Batin"), {"penalty": "next-distinct"}),
    "lecture": Preset(
        later("Lecture notes with ε-zeros"),
        {"degeneracy": "epsilon", "signs": "c-v+u", "first_potential": "1", "update": "crossing-out"},
    ),
    "english": Preset(
        later("English-language textbooks"), {"signs": "u+v-c", "reduce": "rows-first", "minimise": "direct"}
    ),
    "business": Preset(later("Business-school textbooks"), {"layout": "cj-zj", "minimise": "direct"}),
    "soviet": Preset(later("Russian textbooks with row Δ"), {"layout": "delta"}),
    "dictionaries": Preset(
        later("Dictionaries, as in Chvátal"), {"layout": "dictionary", "ratio_ties": "lowest-index"}
    ),
}

NOT_CONVENTIONS = ("start", "balance", "must_serve")
"""Options that belong to the exercise and not to its textbook. A preset leaves them alone."""
