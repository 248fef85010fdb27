"""Practice in the graphical method, in branch and bound, and in the methods of the three papers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from app.boards import Scene, present
from app.boards.formulas import formula, linear
from app.boards.linear.systems import names_of, plan_of, point_text, related
from app.boards.scene import option_label
from app.boards.text import Text, as_text, fill, joined, say, sentences
from app.teaching.practice.questions import (
    EVERY_CELL,
    KEY_NUMBERS,
    MOVES,
    Asker,
    Blank,
    Numbers,
    Path,
    Pick,
    asks,
    bare,
    before,
    cell_blanks,
    decision,
    line_targets,
    margin_blanks,
    one_number,
    rewritten,
    why_not_next,
)
from solvers.allocation.freezing import BOTH, LOWER, UPPER, Frozen, LevelFound
from solvers.generalized.trius import ChainTraced, Corrected, DeltaFound, Loaded, Repriced, Scanned
from solvers.integer.branch_and_bound import (
    FRACTIONAL,
    INFEASIBLE,
    INTEGER,
    NO_BETTER,
    Branched,
    NodeChosen,
    NodeSolved,
)
from solvers.linear.graphical import HalfPlaneDrawn, LastTouch, corner_name
from solvers.steps import COLUMN, ROW, Cell, Line, Named
from solvers.stochastic.decomposition import BlockPriced, CheapMove, Component, Searching, ValleyMove
from solvers.stochastic.plans import Block

_MOST_BUTTONS = 24


@asks(HalfPlaneDrawn)
def half_plane(step: HalfPlaneDrawn, scene: Scene) -> Iterator[tuple[int, Asker]]:
    def pick(scene: Scene) -> Pick:
        plane, names = step.drawn[-1], names_of(step.projection.problem)
        left = linear((plane.a, plane.b)[: len(step.projection.axes)], [names[j] for j in step.projection.axes])
        sides = ("below", "above") if plane.b else ("left", "right")
        return decision(
            scene,
            "side",
            replace(bare(before(scene)), systems=present(scene).systems),
            say("Put a point that is not on the line into the inequality. If it holds, that point’s side is allowed."),
            lambda side: present(scene).text,
            look=say("The origin is the easiest point to try."),
            text=say("Which side of its line does {row} allow?", row=related(left, plane.relation, plane.c)),
            buttons={side: option_label(side) for side in sides},
        )

    if step.side:
        yield MOVES, pick


@asks(LastTouch)
def last_touch(step: LastTouch, scene: Scene) -> Iterator[tuple[int, Asker]]:
    corners, value = step.region.corners, step.projection.objective.at

    def pick(scene: Scene) -> Pick:
        names = [Named(at, corner_name(at, len(corners))) for at in range(len(corners))]
        return decision(
            scene,
            "corner",
            bare(Scene(scene.trace, scene.section.first)),
            say("Slide the level line the way that improves $E$, to the last corner that it touches."),
            lambda name: say(
                "At {name}, $E = {value}$, and the line can slide further.",
                name=name.name,
                value=value(corners[name.at]),
            ),
            look=say("Work out $E$ at the corners that lie furthest that way."),
            buttons={name: joined([name.name, point_text(corners[name.at])]) for name in names},
        )

    if scene.index in scene.trace.decisions:
        yield MOVES, pick
    rule = say("Put the optimal point into the objective.")
    yield KEY_NUMBERS, lambda scene: one_number(scene, "value", fill("$E$"), value(step.point), rule)


@asks(NodeChosen)
def node_chosen(step: NodeChosen, scene: Scene) -> Iterator[tuple[int, Asker]]:
    def pick(scene: Scene) -> Pick:
        options = scene.trace.decisions[scene.index].decision.options
        rule = (
            say("Any open problem may be next. The rule takes the one with the best bound.")
            if scene.options["order"] == "best-bound"
            else say("Any open problem may be next. The rule takes the newest.")
        )
        buttons = {name: option_label(name) for name in options}
        return decision(
            scene,
            "node",
            bare(before(scene)),
            rule,
            lambda name: rule,
            look=say("Look at the list of open problems."),
            buttons=buttons,
        )

    if step.node.parent:
        yield MOVES, pick


@asks(NodeSolved)
def node_solved(step: NodeSolved, scene: Scene) -> Iterator[tuple[int, Asker]]:
    def pick(scene: Scene) -> Pick:
        found = (
            say(
                "Its relaxation gives {plan}, with $E = {value}$.", plan=plan_of(step.problem, step.x), value=step.value
            )
            if step.x is not None
            else say("Its relaxation has no feasible plan.")
        )
        return Pick(
            topic="node",
            text=sentences(found, say("What becomes of {name}?", name=step.node.named)),
            board=bare(before(scene)),
            rule=say(
                "A problem is closed if it has no plan, if it cannot beat the best integer plan, or if its own plan "
                "is whole. Otherwise it branches."
            ),
            look=say("First compare its value with the best plan so far, and then see whether it is whole."),
            buttons={
                FRACTIONAL: say("It branches"),
                INTEGER: say("It gives a new best plan"),
                NO_BETTER: say("It cannot beat the best plan"),
                INFEASIBLE: say("It is closed as empty"),
            },
            legal=[step.outcome],
            preferred=[step.outcome],
            why_not=lambda outcome: present(scene).text,
        )

    yield MOVES, pick


@asks(Branched)
def branched(step: Branched, scene: Scene) -> Iterator[tuple[int, Asker]]:
    problem, x = step.solved.problem, step.solved.x or ()
    names = [Named(j, variable.name) for j, variable in enumerate(problem.variables)]
    values = {name: as_text(formula("{name} = {x}", name=name, x=x[name.at])) for name in names}

    def why_not(name: Named) -> Text:
        return (
            say("{value} is whole already.", value=values[name])
            if problem.variables[name.at].integer
            else say("{name} need not be whole.", name=name)
        )

    def bounds(scene: Scene) -> Numbers:
        rule, name = (
            say("One branch takes the whole number below the value, and the other the one above it."),
            names[step.variable],
        )
        sides = zip("≤≥", (child.constraint for child in step.children), strict=True)
        blanks = {
            f"n{k}": Blank(joined([name, sign]), row.rhs, lambda: rule) for k, (sign, row) in enumerate(sides) if row
        }
        return Numbers(
            topic="branch",
            text=say("Branch on {value}.", value=values[name]),
            board=bare(before(scene)),
            rule=rule,
            look=Text(),
            blanks=blanks,
        )

    rule = say("Branch on a variable that must be whole and is not.")
    yield (
        MOVES,
        lambda scene: decision(
            scene, "branch", bare(before(scene)), rule, why_not, look=say("Look for a fraction."), buttons=values
        ),
    )
    yield KEY_NUMBERS, bounds


@asks(Loaded)
def loaded(step: Loaded, scene: Scene) -> Iterator[tuple[int, Asker]]:
    column = Line(COLUMN, step.cell.column)

    def why_not(cell: Cell) -> Text:
        if cell.column != column.at:
            return say("It is the turn of {line}.", line=column)
        return say("The reduced cost of {cell} is not 0, so it is not admissible.", cell=cell)

    text, rule = (
        say("Which zero takes the demand of {line}?", line=column),
        say("Put a column’s whole demand in one of its cells of zero cost."),
    )
    yield (
        MOVES,
        lambda scene: decision(scene, "zero", bare(before(scene), "changed", "chosen"), rule, why_not, text=text),
    )


@asks(Scanned)
def scanned(step: Scanned, scene: Scene) -> Iterator[tuple[int, Asker]]:
    rule = say(
        "A row passes its estimate on through its loaded cells, and a column through its admissible ones, if it "
        "gives a larger one than is there."
    )

    def why_not(line: Line) -> Text:
        if line not in step.before.held:
            return say("There is no estimate in {line} yet, so it has nothing to pass on.", line=line)
        return say("No line would get a larger estimate from {line}.", line=line)

    def pick(scene: Scene) -> Pick:
        board = bare(before(scene), "offering", "changed")
        return decision(
            scene,
            "line",
            board,
            rule,
            why_not,
            look=say("Look at the lines that got their estimates last."),
            targets=line_targets(board, ROW, COLUMN),
        )

    def numbers(scene: Scene) -> Numbers:
        board = bare(scene)
        blanks = margin_blanks(board.tables[0], 0, "r", -1) | margin_blanks(board.tables[0], 0, "b", -1)
        new = {("r" if line.axis == ROW else "b", str(line.at)) for line in taken}
        fresh = {
            name: blank._replace(working=lambda: how)
            for name, blank in blanks.items()
            if (name[2], name.rpartition(".")[2]) in new
        }
        return Numbers(
            topic="potentials", text=say("Pass the estimate on."), board=board, rule=how, look=Text(), blanks=fresh
        )

    how = say("From a row, $v = −a·u$. From a column, $u = |v| : a$.")
    taken = [offer.line for offer in step.offers if not offer.ends and offer.value]
    yield MOVES, pick
    if taken:
        yield KEY_NUMBERS, numbers


@asks(ChainTraced)
def chain_traced(step: ChainTraced, scene: Scene) -> Iterator[tuple[int, Asker]]:
    rule = say(
        "A chain ends where an estimate reaches a row with spare or a cell that uses nothing, or comes back larger "
        "to an overspent row or to its own way."
    )
    cells = [link.cell for link in step.correction.links]

    def why_not(done: Sequence[Cell], cell: Cell) -> Text:
        return why_not_next(done, cell, None, say("The estimate did not come through {cell}.", cell=cell))

    def path(scene: Scene) -> Path:
        return Path(
            topic="chain",
            text=say("Trace the chain back from {cell} to the overspent row.", cell=cells[-1]),
            board=bare(before(scene), "offering", "changed"),
            rule=say("Each estimate came from one line, through one cell. Follow those cells back."),
            look=say("The cells are in turn in one column and in one row."),
            ways=[cells[::-1]],
            place=0,
            why_not=why_not,
        )

    yield (
        MOVES,
        lambda scene: decision(
            scene, "chain", bare(before(scene)), rule, lambda cell: say("No chain ends through {cell}.", cell=cell)
        ),
    )
    if len(cells) > 1:
        yield MOVES, path


@asks(DeltaFound, Repriced)
def delta(step: DeltaFound | Repriced, scene: Scene) -> Iterator[tuple[int, Asker]]:
    if isinstance(step, Repriced):
        rule, value, terms = (
            say("Over the cells where $w$ is negative, take the least of the cost divided by $|w|$."),
            step.delta,
            list(step.weighed.ratios.values()),
        )
    else:
        rule = say("Take as much as empties no cell past 0, overdraws no spare, and is no more than the overspend.")
        value, terms = step.correction.delta, [bound.value for bound in step.correction.bounds]
    working = fill("$min({all}) = {least}$", all=terms[:_MOST_BUTTONS], least=value)
    yield (
        KEY_NUMBERS,
        lambda scene: one_number(scene, "theta", fill("$Δ$"), value, rule, working=working if len(terms) > 1 else None),
    )


@asks(Corrected)
def corrected(step: Corrected, scene: Scene) -> Iterator[tuple[int, Asker]]:
    def numbers(scene: Scene) -> Numbers:
        question = rewritten(
            scene, "plan", say("Each cell of the chain changes by its multiplier times $Δ$."), "overspent"
        )
        return replace(
            question, board=replace(question.board, tables=[*question.board.tables, bare(before(scene)).tables[1]])
        )

    if step.correction.sheet.plan != step.correction.result.plan:
        yield EVERY_CELL, numbers


@asks(LevelFound)
def level_found(step: LevelFound, scene: Scene) -> Iterator[tuple[int, Asker]]:
    rule = say("For each item that is not frozen solve $f′ + λ·d = 0$, and put the shares into the total.")

    def shares(scene: Scene) -> Numbers:
        board = replace(bare(scene, "changed"), figure=None, systems=present(Scene(scene.trace, 0)).systems)
        blanks = cell_blanks(board.tables[0], 0, [Cell(j, 1) for j in step.shares.free])
        text = say("Find the shares for $λ = {k}$.", k=step.shares.stated(-step.shares.level))
        return Numbers(topic="cells", text=text, board=board, rule=rule, look=Text(), blanks=blanks)

    def level(scene: Scene) -> Numbers:
        board = replace(bare(before(scene)), figure=None, systems=present(Scene(scene.trace, 0)).systems)
        return one_number(
            scene,
            "value",
            fill("$λ$"),
            step.shares.stated(-step.shares.level),
            rule,
            board,
            present(scene).working[-1] if step.shares.problem.exact else None,
        )

    yield KEY_NUMBERS, level
    yield EVERY_CELL, shares


@asks(Frozen)
def frozen(step: Frozen, scene: Scene) -> Iterator[tuple[int, Asker]]:
    why = say(
        "The overshoots below add up to {below}, and those above to {above}.",
        below=step.before.overshoot(LOWER),
        above=step.before.overshoot(UPPER),
    )
    rule = say("Freeze the side whose overshoots have the larger sum; if the sums are equal, both.")
    buttons = {side: option_label(side) for side in (LOWER, UPPER, BOTH)}
    yield (
        MOVES,
        lambda scene: decision(
            scene,
            "side",
            bare(before(scene)),
            rule,
            lambda side: why,
            look=say("Add up each column of overshoots."),
            buttons=buttons,
        ),
    )


@asks(BlockPriced)
def block_priced(step: BlockPriced, scene: Scene) -> Iterator[tuple[int, Asker]]:
    rule = say("Each block is priced once in a round, in any order.")
    buttons = {block: option_label(block) for block in map(Block, range(len(step.plan.blocks)))}
    why_not = partial(_priced_already, buttons)
    yield MOVES, lambda scene: decision(scene, "block", bare(before(scene)), rule, why_not, look=rule, buttons=buttons)


def _priced_already(labels: dict[Block, Text], block: Block) -> Text:
    return say("{block} has been priced in this round already.", block=labels[block])


@asks(CheapMove, ValleyMove, Component)
def searching(step: Searching, scene: Scene) -> Iterator[tuple[int, Asker]]:
    def number(scene: Scene) -> Numbers:
        board = replace(present(scene), text=Text(), tables=(), figure=None, ledgers=())
        name = fill("$x_{j}$", j=step.at + 1) if isinstance(step, Component) else fill("$θ$")
        return one_number(
            scene,
            "theta",
            name,
            step.profile.best,
            say("Take the first of the points listed at which the cost is least."),
            board,
        )

    yield KEY_NUMBERS, number
