"""Which grid edits which kind of problem."""

from app.reading.allocation_form import AllocationForm
from app.reading.generalized_form import GeneralizedForm
from app.reading.program_form import IntegerForm, ProgramForm
from app.reading.sheets import SheetForm
from app.reading.stochastic_form import StochasticForm
from app.reading.table_form import TableForm

FORMS: dict[str, type[SheetForm]] = {
    "transport": TableForm,
    "assignment": TableForm,
    "lp": ProgramForm,
    "integer": IntegerForm,
    "generalized": GeneralizedForm,
    "allocation": AllocationForm,
    "stochastic": StochasticForm,
}
