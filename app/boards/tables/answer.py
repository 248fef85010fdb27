"""The final plan in the user's terms."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from app.boards.formulas import chained, formula, product, summed
from app.boards.marks import Mark, on_cells
from app.boards.model import Board, Corner, Margin, Table
from app.boards.scene import Scene, draws, headline
from app.boards.tables import origins
from app.boards.tables.frames import frame, labels, plan_table, shipment_cells, typed_costs, typed_table
from app.boards.text import Text, as_text, fill, joined, lines, say, sentences
from solvers.numbers import Number, Rational
from solvers.problems import TableProblem, Transport
from solvers.steps import COLUMN, ROW, Cell
from solvers.tables.table import Shipments
from solvers.tables.table import Table as Working
from solvers.tables.verdicts import Answer, Feasible, Infeasible, Optimal, forbidden_in_use


@headline.register
def _optimal(verdict: Optimal) -> Text:
    if verdict.table.problem.sense == "max":
        return say("Greatest total profit: {value}", value=verdict.objective)
    return say("Least total cost: {value}", value=verdict.objective)


@headline.register
def _feasible(verdict: Feasible) -> Text:
    if verdict.table.problem.sense == "max":
        return say("Profit of the starting plan: {value}", value=verdict.objective)
    return say("Cost of the starting plan: {value}", value=verdict.objective)


@headline.register
def _infeasible(verdict: Infeasible) -> Text:
    return say("No plan avoids the forbidden cells")


def real_shipments(table: Working, shipments: Shipments) -> dict[Cell, Rational]:
    """The positive shipments outside the dummy lines, in reading order."""
    return {cell: table.amount.rational(x) for cell, x in sorted(shipments.items()) if x and not table.is_dummy(cell)}


def result_table(scene: Scene, id: str, table: Working, shipments: Shipments, marks: Sequence[Mark] = ()) -> Table:
    """A plan on the table as typed."""
    problem, used = table.problem, real_shipments(table, shipments)
    if not isinstance(problem, Transport):
        return typed_table(id, problem, [*on_cells("assigned", used), *marks])
    columns = problem.shape[1]
    cells = shipment_cells(table, {cell: x for cell, x in shipments.items() if x}, problem.shape)
    demand = table.amount.numbers(table.demand[:columns])
    return replace(
        frame(id, say("Shipments"), problem, cells, marks),
        right=[Margin(say("supply"), problem.supply, origins.given)],
        below=[Margin(say("demand"), demand, partial(origins.amount, table, COLUMN))],
        top_right=Corner("profit" if problem.sense == "max" else "cost", typed_costs(problem)),
        explain=partial(origins.shipment, scene),
    )


def objective_sum(table: Working, shipments: Shipments) -> Text:
    """The objective of a plan with no forbidden cell, from the table as typed."""
    problem, used = table.problem, real_shipments(table, shipments)
    costs = [problem.costs[i][j] for i, j in used]
    terms = list(map(product, costs, used.values())) if isinstance(problem, Transport) else costs
    total = summed(terms, table.objective(shipments))
    return as_text(formula("F = {total}" if problem.sense == "max" else "L = {total}", total=total))


def line_totals(table: Working, shipments: Shipments, axis: str) -> list[list[Rational]]:
    """For each real row or column, its real shipments."""
    found: list[list[Rational]] = [[] for _ in range(table.problem.shape[axis == COLUMN])]
    for cell, amount in real_shipments(table, shipments).items():
        found[cell[axis == COLUMN]].append(amount)
    return found


def substituted(table: Working, shipments: Shipments) -> list[Text]:
    """Each row's and column's shipments against its amount."""
    working = []
    for axis, full in ((ROW, table.supply), (COLUMN, table.demand)):
        sent = line_totals(table, shipments, axis)
        for label, terms, amount in zip(labels(table.problem, axis, len(sent)), sent, full, strict=False):
            limit, total = table.amount.rational(amount), summed(terms, sum(terms))
            check = chained("≤", [total, limit]) if sum(terms) < limit else chained("=", [chained("+", terms), limit])
            working.append(fill("{label}: {check}", label=label, check=check))
    return working


def _unused(table: Working, shipments: Shipments, axis: str) -> list[tuple[Text, Number]]:
    """The lines whose typed amounts are not used up, and by how much."""
    problem: TableProblem = table.problem
    sent = line_totals(table, shipments, axis)
    full = (problem.supply if axis == ROW else problem.demand) if isinstance(problem, Transport) else [1] * len(sent)
    rests = [amount - sum(terms) for amount, terms in zip(full, sent, strict=True)]
    return [(label, rest) for label, rest in zip(labels(problem, axis, len(sent)), rests, strict=True) if rest]


def _left_out(table: Working, shipments: Shipments, axis: str) -> Text:
    """The workers or jobs with no pair, by their labels or else as rows or columns."""
    if table.problem.rows if axis == ROW else table.problem.columns:
        return as_text([label for label, _ in _unused(table, shipments, axis)])
    unused = [at for at, terms in enumerate(line_totals(table, shipments, axis)) if not terms]
    return lines(axis, unused) if unused else Text()


def _stock_and_shortage(table: Working, shipments: Shipments) -> Text:
    stock, short = (
        joined(
            (fill("{label} ({rest})", label=label, rest=rest) for label, rest in _unused(table, shipments, axis)), ", "
        )
        for axis in (ROW, COLUMN)
    )
    return sentences(
        say("Goods stay in stock at {suppliers}.", suppliers=stock) if stock else None,
        say("Demand is left unmet at {consumers}.", consumers=short) if short else None,
    )


def _total(problem: TableProblem, value: Number) -> Text:
    if problem.sense == "max":
        return say("By the original table the total profit is {value}.", value=value)
    return say("By the original table the total cost is {value}.", value=value)


def _forbidden(cells: Sequence[Cell]) -> Text:
    return say(
        "The cheapest plan still uses {cells}, at the cost $M$. If any plan avoided the forbidden cells it would be "
        "cheaper, so no plan avoids them.",
        cells=cells,
    )


@draws(Answer, "transport")
def transport_answer(step: Answer, scene: Scene) -> Board:
    table, shipments = step.table, step.shipments
    if stuck := forbidden_in_use(table, shipments):
        plan = plan_table(scene, table, shipments, say("Shipments"), on_cells("conflict", stuck))
        return Board(say("A forbidden route remains"), _forbidden(stuck), [plan])
    value = table.objective(shipments)
    text = sentences(say("This plan is optimal."), _total(table.problem, value), _stock_and_shortage(table, shipments))
    return Board(
        say("The answer"), text, [result_table(scene, "answer", table, shipments)], [objective_sum(table, shipments)]
    )


@draws(Answer, "assignment")
def assignment_answer(step: Answer, scene: Scene) -> Board:
    table, shipments, problem = step.table, step.shipments, step.table.problem
    stuck = forbidden_in_use(table, shipments)
    shown = [result_table(scene, "answer", table, shipments, on_cells("conflict", stuck))]
    if stuck:
        return Board(say("A forbidden cell remains"), _forbidden(stuck), shown)
    pairs = [
        fill("{row} → {column}", row=shown[0].rows[i], column=shown[0].columns[j])
        for i, j in real_shipments(table, shipments)
    ]
    idle, undone = (_left_out(table, shipments, axis) for axis in (ROW, COLUMN))
    text = sentences(
        say("Carry the chosen cells back to the original table: {pairs}.", pairs=pairs),
        _total(problem, table.objective(shipments)),
        say("Left without a job: {workers}.", workers=idle) if idle else None,
        say("Left without a worker: {jobs}.", jobs=undone) if undone else None,
    )
    return Board(say("The answer"), text, shown, [objective_sum(table, shipments)])


@draws(Feasible)
def start_alone(step: Feasible, scene: Scene) -> Board:
    table, shipments = step.table, step.shipments
    if stuck := forbidden_in_use(table, shipments):
        text = say(
            "This plan uses {cells}, where the cost is $M$, so its value is {value}. It is only a start: the method of "
            "potentials will move the goods off those cells, or prove that no plan can.",
            cells=stuck,
            value=step.objective,
        )
        plan = plan_table(scene, table, shipments, say("Shipments"), on_cells("conflict", stuck))
        return Board(say("A forbidden route remains"), text, [plan])
    text = sentences(
        say("The sums of the rows and columns show that the plan is feasible."),
        _total(table.problem, step.objective),
        _stock_and_shortage(table, shipments),
        say("A starting plan need not be the best: the method of potentials can test and improve it."),
    )
    working = [*substituted(table, shipments), objective_sum(table, shipments)]
    return Board(say("The answer"), text, [result_table(scene, "answer", table, shipments)], working)
