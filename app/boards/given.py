"""Boards on which a method takes up the user's own plan."""

from app.boards.linear import sheets
from app.boards.linear.systems import plan_of
from app.boards.model import Board
from app.boards.scene import Scene, draws
from app.boards.tables.frames import cost_sum, plan_table, plan_title
from app.boards.text import say, sentences
from solvers.linear.given import PointGiven
from solvers.transport.given import PlanGiven


@draws(PlanGiven)
def plan_given(step: PlanGiven, scene: Scene) -> Board:
    table = plan_table(scene, step.table, step.filling.shipments, plan_title(0))
    text = say("Start from the plan that was given. It meets every supply and demand, and its cells close no cycle.")
    return Board(say("Your plan"), text, [table], [cost_sum(step.table, step.filling.shipments)])


@draws(PointGiven)
def point_given(step: PointGiven, scene: Scene) -> Board:
    tableau, plan = step.tableau, plan_of(step.tableau.form.problem, step.point)
    verdict, marks = sheets.test(scene, tableau, dual=False)
    text = sentences(
        say("Solve the equations for the variables that are basic in the given plan, {plan}.", plan=plan)
        if tableau.point() == list(step.point)
        else say("The given plan, {plan}, is not basic, so first slide from it to a corner.", plan=plan),
        sheets.plan_sentence(tableau),
        verdict,
    )
    return sheets.board(scene, say("Your plan"), text, sheets.sheet(scene, tableau, marks), tableau)
