"""Which grid edits which kind of problem."""

from app.reading.forms.allocation import AllocationForm
from app.reading.forms.generalized import GeneralizedForm
from app.reading.forms.program import IntegerForm, ProgramForm
from app.reading.forms.sheets import SheetForm
from app.reading.forms.stochastic import StochasticForm
from app.reading.forms.table import TableForm

FORMS: dict[str, type[SheetForm]] = {
    "transport": TableForm,
    "assignment": TableForm,
    "lp": ProgramForm,
    "integer": IntegerForm,
    "generalized": GeneralizedForm,
    "allocation": AllocationForm,
    "stochastic": StochasticForm,
}
