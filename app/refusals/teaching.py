"""Why an answer or a piece of work cannot be checked."""

from app.language import later

CAUSES = {
    "bad-start": later("The plan to start from must be feasible. In a table its filled cells may close no cycle."),
    "undecided": later("This problem is too hard to solve within the limit of work, so the answer cannot be judged."),
    "answer-or-work": later("Give an “answer” or a “work” to check."),
    "no-work": later("There is no table to check yet."),
    "large-work": later(
        "This is more than can be marked. The limit is {tables} tables of {rows}×{columns}, and fewer if they are "
        "large."
    ),
    "large-to-mark": later("Work by this method can be marked for tables of up to {limit} rows and columns."),
    "not-markable": later("Work by this method cannot be marked table by table. Its answer can be checked."),
    "work-shape": later(
        "The table must have {rows} rows and {columns} columns of cells, dummy lines included, with no margins."
    ),
    "tableau-shape": later(
        "This does not have the shape of the first tableau. That has an objective row and {rows} more, and columns "
        "for {columns} variables and the right side."
    ),
}
