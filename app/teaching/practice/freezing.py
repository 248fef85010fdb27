"""Practice in Sugakevich’s method."""

from collections.abc import Iterator
from dataclasses import replace

from app.boards import Scene, present
from app.boards.scene import option_label
from app.boards.text import fill, say
from app.teaching.practice.questions import (
    EVERY_CELL,
    KEY_NUMBERS,
    MOVES,
    Asker,
    Numbers,
    asks,
    bare,
    before,
    cell_blanks,
    decision,
    one_number,
)
from solvers.allocation.freezing import BOTH, LOWER, UPPER, Frozen, LevelFound
from solvers.steps import Cell


@asks(LevelFound)
def level_found(step: LevelFound, scene: Scene) -> Iterator[tuple[int, Asker]]:
    rule = say("For each item that is not frozen solve $f′ + λ·d = 0$, and put the shares into the total.")

    def shares(scene: Scene) -> Numbers:
        board = replace(bare(scene, "changed"), figure=None, systems=present(Scene(scene.trace, 0)).systems)
        blanks = cell_blanks(board.tables[0], 0, [Cell(j, 1) for j in step.shares.free])
        text = say("Find the shares for $λ = {k}$.", k=step.shares.stated(-step.shares.level))
        return Numbers(topic="cells", text=text, board=board, rule=rule, blanks=blanks)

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
