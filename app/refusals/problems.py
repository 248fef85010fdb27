"""Why a problem, a request or a link cannot be used."""

from app.language import later

CAUSES = {
    "not-a-number": later("“{found}” is not a number. Write it like 3, -1/4 or 0.25."),
    "empty": later("The cell is empty. Type a number."),
    "zero-denominator": later("“{found}” divides by zero."),
    "negative": later("“{found}” is negative, but an amount must be 0 or more."),
    "long-number": later("The number has more than {limit} digits."),
    "not-text": later("Text is expected here, not “{found}”."),
    "long-label": later("The text has more than {limit} characters."),
    "control-character": later("The text holds a character that cannot be printed."),
    "not-one-of": later("“{found}” is not known. Use one of: {allowed}."),
    "not-an-object": later("A JSON object is expected here, not “{found}”."),
    "not-a-list": later("A list is expected here, not “{found}”."),
    "unknown-field": later("There is no field “{found}”. The fields are: {allowed}."),
    "missing-field": later("The field “{name}” is missing."),
    "wrong-length": later("The number of entries is {found}, but it must be {expected}."),
    "empty-table": later("The table needs at least one row and one column."),
    "large-table": later("The table is {rows}×{columns}, and the largest allowed is {most_rows}×{most_columns}."),
    "large-block": later("The pasted block is {rows}×{columns}, which is more than any problem may have."),
    "bad-size": later("The size must be in whole numbers, from 1×1 to {rows}×{columns}."),
    "no-variables": later("The problem needs at least one variable."),
    "many-variables": later("The number of variables is {found}, and the limit is {limit}."),
    "many-constraints": later("The number of constraints is {found}, and the limit is {limit}."),
    "repeated-name": later("Another variable is named “{found}” too."),
    "other-shape": later("This table must be {rows}×{columns}, like that of the costs."),
    "not-positive": later("“{found}” must be more than 0."),
    "bounds-reversed": later("It is less than the lower bound, {lower}."),
    "empty-formula": later("The cell is empty. Type a formula in x, like x^2 + 3x."),
    "long-formula": later("The formula has more than {limit} characters."),
    "many-terms": later("The formulas hold {found} numbers, names and operations in all, and the limit is {limit}."),
    "deep-formula": later("The formula has more than {limit} brackets, signs or powers inside one another."),
    "unfinished-formula": later("The formula ends too soon: a number, an x or a closing bracket is missing."),
    "bad-formula": later("The formula cannot be read at character {character}, “{found}”."),
    "unknown-name": later("“{found}” is not known in a formula. Use {allowed}, with * between two names."),
    "undefined-formula": later(
        "The formula is not defined at x = {found}, or is too large there. Change it or its bounds."
    ),
    "rough-formula": later("The formula has a break or a corner near x = {found}. Change it or its bounds."),
    "not-convex": later(
        "The formula is not strictly convex near x = {found}, and the method needs that between the bounds."
    ),
    "concave-formula": later("The coefficient of x² is negative, so the cost is not convex."),
    "straight-formula": later("The formula is a straight line, and the method needs a strictly convex cost."),
    "formula-needs-bounds": later("A cost that is not quadratic needs both a lower and an upper bound."),
    "negative-price": later("“{found}” is negative, but only the price of cancelling may be."),
    "large-refund": later(
        "A refund of {found} is more than the {limit} that a unit can be had for, so cancelling would earn money "
        "without end."
    ),
    "not-a-probability": later("“{found}” is not between 0 and 1."),
    "probabilities": later("The probabilities add up to {found}, but they must add up to 1."),
    "many-scenarios": later("The number of scenarios is {found}, and the limit is {limit}."),
    "unbounded-goal": later("The scenario’s constraints let it improve without limit, so it has no best value."),
    "goal-without-sense": later("Choose max or min for this goal, or clear it."),
    "integer-variables": later("This method ignores that some variables must be integers."),
    "no-integer-variables": later("This method is for problems in which some variables must be integers."),
    "continuous-variable": later("The pure cuts need every variable to be an integer, and {name} is not."),
    "nothing-inside": later("Step {found} has no steps inside it."),
    "no-basis": later(
        "This method needs a basic variable in every constraint to start from, and constraint ({number}) has none."
    ),
    "crossed-bounds": later("A lower bound is above its upper bound, so this method has no plan to start from."),
    "not-dual-feasible": later(
        "The dual simplex needs an objective row that passes the test from the start, but {name} improves the "
        "objective."
    ),
    "many-dimensions": later("Only two variables can be drawn, and the equalities leave more than two free."),
    "bad-change": later(
        "“{found}” is not a change. Write b1:d for a right side (up to b{rows}), c1:d for a coefficient (up to "
        "c{columns}), or a constraint like 1 2<=5."
    ),
    "many-changes": later("No more than {limit} changes can be made in a row."),
    "nothing-to-change": later("Only a problem that has an optimum can be changed and carried on."),
    "bare-problem": later("Put the problem in the field “problem”."),
    "other-file-type": later("The file holds a problem of the type {found}, not {expected}."),
    "unknown-option": later("The method {method} has no option “{found}”. Its options are: {allowed}."),
    "no-such-consumer": later("There is no consumer “{found}”. Give column numbers from 1 to {count}, or labels."),
    "proportional-must-serve": later(
        "Proportional balancing cuts every demand, so no consumer can be served in full. Balance with a dummy instead."
    ),
    "other-type": later("The method {method} solves another type of problem."),
    "bad-decision-number": later("“{found}” is not the number of a decision. Decisions are numbered from 0."),
    "illegal-choice": later("“{found}” is not a legal option at decision {number}. The options are: {allowed}."),
    "no-such-decision": later("There is no decision {found}: this solution has {count}, numbered from 0."),
    "not-json": later("This is not valid JSON: reading stopped at line {line}, character {character}."),
    "not-unicode": later("The text is not in UTF-8 or UTF-16."),
    "deep-json": later("The JSON is nested too deeply."),
    "repeated-field": later("The field “{found}” is given twice."),
    "large-body": later("The input is larger than 1 MB."),
    "long-link": later("The link to this problem would be longer than {limit} KB. Use fewer cells or shorter numbers."),
    "damaged-link": later("The link is damaged: part of it was lost or changed. Copy it again, whole."),
    "link-version": later(
        "The link has the format “{found}”, which this server does not know. It may be damaged or newer."
    ),
    "bad-step": later("“{found}” is not the number of a step."),
    "bad-steps": later("Give true, false, or [first, last] with steps from 1 to {count}."),
    "many-steps": later(
        "So many steps are too much for one reply. Of the {count}, ask for {limit} at a time: [first, last]."
    ),
    "bad-setting": later("“{found}” must have the form NAME=VALUE."),
    "unreadable-file": later("The file “{found}” cannot be read: {cause}."),
    "unwritable-file": later("The file “{found}” cannot be written: {cause}."),
    "cannot-listen": later("The server cannot listen on {found}: {cause}. Try another --port."),
}
