import doctest
import json
import re
from pathlib import Path

import pytest

from app.reading.files import read_file
from solvers import solve
from solvers.registry import METHODS

ROOT = Path(__file__).parent.parent


@pytest.mark.parametrize("page", ["README.md", "docs/interface.md"])
def test_python_examples_run(page):
    failed, attempted = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


def test_json_examples_are_solved():
    blocks = re.findall(r"```json\n(.*?)```", (ROOT / "docs/interface.md").read_text("utf-8"), re.DOTALL)
    assert {solve(json.loads(block)).status for block in blocks} == {"optimal"}


def test_every_method_and_option_is_documented():
    page = (ROOT / "docs/methods.md").read_text("utf-8")
    for method in METHODS.values():
        assert all(f"`{name}`" in page for name in [method.name, *(option.name for option in method.options)])


def test_the_samples_of_formats_are_read():
    blocks = re.findall(r"```text\n(.*?)```", (ROOT / "docs/formats.md").read_text("utf-8"), re.DOTALL)
    assert [solve(read_file(block).problem).objective for block in blocks] == [340, 340, 11]
