import doctest
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import pram_lab

HOME = Path(__file__).parents[1]


def executed(notebook, folder, **options):
    """The outputs of each code cell."""
    NotebookClient(notebook, resources={"metadata": {"path": folder}}, **options).execute()
    return [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]


def test_the_example_runs_and_shows_pages_that_need_no_network(tmp_path):
    cells = executed(nbformat.read(HOME / "example.ipynb", as_version=4), tmp_path)
    outputs = [output for cell in cells for output in cell]
    shown = [output.get("data", {}).get("text/html", "") for output in outputs]
    pages = [html for html in shown if "<iframe" in html]
    assert len(pages) == 3
    assert all("default-src 'none'" in page for page in pages)
    assert [output.ename for output in outputs if output.output_type == "error"] == ["Error"]


def test_the_magic(tmp_path):
    (tmp_path / "my data.txt").write_text("5\n6\n7\n")
    add = "param k = 0\ninput a[n]\noutput a\npardo i in 0..n { a[i] += k }"
    sources = [
        "%load_ext pram_lab\nxs = [1, 2]\nk = 10",
        f"%%pram --input a=$xs --set k=$k --name add\n{add}",
        f"%%pram --input 'a=@my data.txt' --set k=-5\n{add}",
        "import pram_lab\npram_lab.run(add, inputs={'a': [3]}).outputs['a'].tolist()",
        "%%pram --check\nlet x = 1\nlet y = z",
        f"%%pram --input a=$nothing\n{add}",
        f"%%pram --frobnicate\n{add}",
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(it) for it in sources])
    _, variable, file, kept, wrong, unknown, flag = executed(notebook, tmp_path, allow_errors=True)
    assert "a = [11, 12]" in variable[0].data["text/html"]
    assert "a = [0, 1, 2]" in file[0].data["text/plain"]
    assert kept[0].data["text/plain"] == "[3]"
    assert wrong[0].traceback[1].strip() == "--> <cell>:3:9"
    assert "no variable `nothing`" in str(unknown)
    assert "--frobnicate" in str(flag)


@pytest.mark.parametrize("module", [pram_lab, pram_lab.random])
def test_the_docstrings_examples(module):
    failed, attempted = doctest.testmod(module)
    assert (failed, attempted) == (0, 1)


def test_the_manuals_examples(monkeypatch):
    monkeypatch.chdir(HOME.parent)
    page = Path("docs/python.md").read_text(encoding="utf-8")
    sessions = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(sessions, {}, "python.md", None, 0)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    failed, attempted = doctest.DocTestRunner(optionflags=flags).run(examples)
    assert (failed, attempted > 5) == (0, True)
