"""The method that a task's own words ask for."""

import re

from solvers.problems import Problem
from solvers.registry import fitting

_STARTS = {
    "northwest": r"north-? ?west|северо-? ?западн",
    "vogel": r"vogel|фогел",
    "least-cost": r"(?:least|minimum)[- ]cost (?:method|rule)|метод\w* (?:минимальн|наименьш)",
}
_METHODS = {
    "graphical": r"graphical|графическ",
    "dual-simplex": r"dual simplex|двойственн\w+ симплекс",
    "big-m": r"big[- ]m\b|\b[mм]-метод|искусственного базиса",
    "two-phase": r"two[- ]phase|двух(?:этапн|фазн)",
    "gomory": r"gomory|гомори",
    "gomory-mixed": r"gomory|гомори",
    "branch-and-bound": r"branch[- ]and[- ]bound|ветвей и границ",
    "stepping-stone": r"stepping[- ]stone|распределительн\w+ метод",
    "potentials": r"potentials|\bmodi\b|потенциал",
    "egervary": r"hungarian|венгерск",
    "mack": r"mack['’]s|метод\w* мака",
}
_LOOKED_AT = 3000


def mentioned(text: str, problem: Problem) -> dict[str, str]:
    """The `method`, if it fits the problem, and the `start`, as far as they are named."""
    words, fit = text[:_LOOKED_AT].lower(), {method.name for method in fitting(problem)}
    found = {
        setting: next((name for name, pattern in names.items() if name in fit and re.search(pattern, words)), "")
        for setting, names in (("method", _METHODS), ("start", _STARTS))
    }
    return {setting: name for setting, name in found.items() if name}
