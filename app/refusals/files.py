"""Why a file or a pasted text cannot be read."""

from app.language import later

CAUSES = {
    "ambiguous": later("The input can be read in {count} ways."),
    "no-such-reading": later("There is no reading “{found}”: this input has {count}, numbered from 1."),
    "empty-file": later("There is nothing to read: the text or file is empty."),
    "bad-encoding": later("The text is not valid {encoding}. Name another encoding, or save it again as UTF-8."),
    "binary-file": later("This file is not text. Use text, CSV, XLSX or JSON."),
    "old-office": later(
        "This is an old .xls or .doc file, or it has a password. Save it as .xlsx or .docx with no password, or copy "
        "the table and paste it here."
    ),
    "other-spreadsheet": later(
        "This is an {found} file. Save it as .xlsx or CSV, or copy the table and paste it here."
    ),
    "old-equations": later(
        "This document holds formulas made with MathType or Equation 3.0, which cannot be read. Copy the table "
        "alone, or type the problem as text."
    ),
    "document": later("This is a {found} document. Open it, copy the table or the program, and paste it here."),
    "picture": later("This is a picture, and text cannot be read from it. Type the problem in."),
    "archive": later("This is an archive. Unpack it, and use the file inside."),
    "damaged-workbook": later(
        "The workbook is damaged. Open it in a spreadsheet and save it again, or paste the table here."
    ),
    "large-workbook": later(
        "The workbook unpacks to more than {limit} MB. Copy the table into a new one, or paste it here."
    ),
    "large-sheet": later("The input holds far more than the largest table allowed, which is {limit}×{limit}."),
    "long-cell": later("A cell is too long. A quotation mark may be left open."),
    "no-table": later(
        "No table or program was found. A table needs a line for each row, and a program needs max or min and its "
        "constraints."
    ),
    "date": later(
        "“{found}” is a date. Excel makes one of a fraction like 1/3, or of 1.5 where the decimal mark is a comma. "
        "Format the cells as Text and type the number again."
    ),
    "missing-number": later("A number is missing. For a forbidden cell, write M."),
    "ragged": later("This row has {found} numbers, but the first has {expected}."),
    "no-amounts": later(
        "No supplies and demands were found. Put them in the last column and row, headed Supply and Demand, with the "
        "corner empty."
    ),
    "no-supply": later("The demands were found, but no supplies. Put them in a last column headed Supply."),
    "no-demand": later("The supplies were found, but no demands. Put them in a last row headed Demand."),
    "lists-misfit": later(
        "The costs are {rows}×{columns}, but the lists of supplies and demands have {supplies} and {demands} entries."
    ),
    "lists-order": later("“{found}” has one place in its list and another in the table. Put them in the same order."),
    "size-misfit": later("“{found}” looks like the size, but the table is {rows}×{columns}."),
    "unexpected": later("Expected {expected}, but found “{found}”."),
    "ends-early": later("Expected {expected}, but the statement ends here."),
    "run-together": later(
        "This relation follows another. Put each constraint on its own line, or write a range like 2 ≤ x + y ≤ 6."
    ),
    "side-by-side": later(
        "“{found}” follows “{first}” with no sign between. A sign may be missing; a product of variables is a "
        "quadratic term, which is not supported."
    ),
    "odd-name": later(
        "“{found}” would be the name of one variable in this format. Write it with spaces or as a decimal."
    ),
    "misprint": later("“{found}” has a letter where a digit may be meant. Write {meant}, or rename the variable."),
    "no-objective": later("There is no objective. Write one like max 3x1 + 2x2, or F = 3x1 + 2x2 → min."),
    "objective-as-variable": later("“{found}” names the objective, so it cannot be a variable too."),
    "no-endata": later("The MPS file has no ENDATA line, so it may have been cut short."),
    "repeated-entry": later("“{found}” is given twice."),
    "large-program": later("The program is larger than the limit of 60 constraints and 100 variables."),
    "deep-brackets": later("More than {limit} brackets stand inside one another."),
    "unsupported-quadratic": later("Quadratic terms and powers are not supported: the program must be linear."),
    "unsupported-division": later("Division by a variable is not supported: the program must be linear."),
    "unsupported-function": later(
        "Absolute values, roots and other functions are not supported: the program must be linear."
    ),
    "unsupported-unequal": later("The relation ≠ is not supported. Use ≤, ≥ or =."),
    "unsupported-semi": later("Semi-continuous variables are not supported."),
    "unsupported-sos": later("Special ordered sets (SOS) are not supported."),
    "unsupported-indicator": later("Indicator constraints are not supported."),
    "unsupported-general": later("General constraints and piecewise-linear functions are not supported."),
    "unsupported-lazy": later(
        "Lazy constraints and user cuts are not supported. Move them among the other constraints."
    ),
    "unsupported-objectives": later("A second objective is not supported. Keep one max or min."),
}

EXPECTED = {
    "number": later("a number"),
    "variable": later("a variable"),
    "sign": later("+, −"),
    "relation": later("a relation (≤, ≥, =)"),
    "bracket": later("a closing bracket"),
    "objective": later("max or min"),
    "constraints": later("the words “subject to”"),
    "semicolon": later("a semicolon"),
    "bound": later("a bound on one variable"),
    "declaration": later("FREE, GIN, INT, SLB or SUB"),
    "end": later("the end of the file"),
    "end-of-row": later("the end of the line"),
    "section": later("the name of a section"),
    "row": later("the name of a row from ROWS"),
    "column": later("the name of a variable from COLUMNS"),
    "row-type": later("N, L, G or E"),
    "bound-type": later("a type of bound, such as UP or LO"),
    "marker": later("'INTORG' or 'INTEND'"),
}
