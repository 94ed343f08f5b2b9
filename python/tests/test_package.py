"""What is installed, and the manual."""

import ast
import doctest
import importlib.metadata
import inspect
from pathlib import Path

import graphiso
from graphiso import _native

FOLDER = Path(graphiso.__file__).parent


def test_metadata():
    assert importlib.metadata.version("graphiso") == graphiso.__version__
    assert (FOLDER / "py.typed").exists()


def check_stubs(stubs, owner):
    declared = set()
    for stub in stubs:
        if isinstance(stub, ast.ClassDef):
            check_stubs(stub.body, getattr(owner, stub.name))
        elif isinstance(stub, ast.FunctionDef) and not stub.decorator_list:
            found = owner if stub.name == "__new__" else getattr(owner, stub.name)
            names = [each.arg for each in stub.args.args if each.arg != "cls"]
            assert list(inspect.signature(found).parameters) == names, stub.name
        declared.add(
            stub.target.id if isinstance(stub, ast.AnnAssign) else getattr(stub, "name", "_")
        )
    assert {name for name in declared ^ set(vars(owner)) if not name.startswith("_")} == set()


def test_stubs_describe_the_module():
    check_stubs(ast.parse((FOLDER / "_native.pyi").read_text()).body, _native)


def test_the_manual():
    root = Path(__file__).parent.parent
    page = next(path for path in (root / "python.md", root / "../docs/python.md") if path.exists())
    text = page.read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    for result in doctest.DocTestRunner().run(examples), doctest.testmod(graphiso):
        assert result.attempted and not result.failed
    assert [name for name in graphiso.__all__ if name[0] != "_" and name not in text] == []
