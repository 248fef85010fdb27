"""The plot beside a tableau of two variables: the plan's path so far."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby

from app.boards.figures import Figure
from app.boards.linear.plot import Plot
from app.boards.linear.systems import point_text
from app.boards.linear.window import Window
from app.boards.scene import Scene, once_per_trace
from app.boards.text import say
from solvers.linear.pivoting import NewTableau
from solvers.linear.plane import HalfPlane, Point, Region
from solvers.linear.projection import project
from solvers.linear.tableau import Tableau
from solvers.linear.verdicts import Optimum
from solvers.numbers import Rational
from solvers.programs import EQUAL
from solvers.trace import Trace


def trail_figure(scene: Scene, tableau: Tableau, ray: Sequence[Rational] = ()) -> Callable[[], Figure] | None:
    return partial(_figure, scene, tableau, ray) if len(tableau.form.problem.variables) == 2 else None


def _point(tableau: Tableau) -> Point:
    x, y = tableau.point()
    return x, y


@once_per_trace
def stops(trace: Trace) -> list[tuple[int, Point]]:
    """The point of each new tableau, with the index of its step."""
    steps = trace.steps.back_from(len(trace.steps) - 1)
    return [(index, _point(step.tableau)) for index, step in steps if isinstance(step, NewTableau)][::-1]


def _figure(scene: Scene, tableau: Tableau, ray: Sequence[Rational]) -> Figure:
    problem, here = tableau.form.problem, _point(tableau)
    projection = project(problem)
    assert projection
    plot = Plot(projection, Window.around(Region(projection.planes), [point for _, point in stops(scene.trace)]))
    plot.area(projection.planes)
    for plane in projection.planes:
        plot.boundary(plane)
    so_far = [*(point for index, point in stops(scene.trace) if index <= scene.index), here]
    plot.trail([point for point, _ in groupby(so_far)])
    plot.level(problem.value(here))
    a, b, constant = projection.objective
    face = Region([*projection.planes, HalfPlane(a, b, EQUAL, problem.value(here) - constant)])
    if isinstance(scene.step, Optimum) and len(face.polygon) == 2:
        plot.area(face.planes, "best")
    if ray:
        plot.ray(here, ray)
    return plot.figure(say("The constraints and the level line, with the plan at {point}.", point=point_text(here)))
