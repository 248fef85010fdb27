"""The largest input that is taken, and the most work that one solution may do."""

LINES = 60
VARIABLES = 100
DIGITS = 40
LABEL_LENGTH = 200

GROWN_DIGITS = 500
"""A number that grows past this ends the solution with the status `limit`."""

BUDGET = 300_000_000
"""Operations for one solution. One operation is about one numpy addition of two machine integers in a small table."""

SCENARIOS = 10
FORMULA_LENGTH = 200
FORMULA_TERMS = 1500
"""Numbers, names and operations in all the formulas of a problem."""
FORMULA_DEPTH = 12
"""Of brackets, signs and powers inside one another."""
