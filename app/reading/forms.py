"""Which grid edits which type of problem."""

from app.reading.program_form import ProgramForm
from app.reading.sheets import SheetForm
from app.reading.table_form import TableForm

FORMS: dict[str, type[SheetForm]] = {"transport": TableForm, "assignment": TableForm, "lp": ProgramForm}
