"""Prints what ast finds in the files named on standard input, in the format of compare.ts.

The arguments are the roots that the interpreter would search. Its own finder searches them, and no file is run.
"""

import ast
import os
import sys
import warnings
from importlib.machinery import FileFinder, SourceFileLoader

warnings.simplefilter("ignore")


def find(folders, names):
    file = None
    for name in names:
        specs = [FileFinder(folder, (SourceFileLoader, [".py", ".pyi"])).find_spec(name) for folder in folders]
        specs = [spec for spec in specs if spec]
        specs = [spec for spec in specs if spec.origin][:1] or specs
        if not specs:
            return None
        file = specs[0].origin
        folders = [folder for spec in specs for folder in spec.submodule_search_locations or []]
    return file and os.path.relpath(file)


def resolve(file, module):
    names = [name for name in module.split(".") if name]
    dots = len(module) - len(module.lstrip("."))
    if dots == 0:
        return find([os.path.abspath(root) for root in sys.argv[1:]], names)
    return find([os.path.abspath(os.path.join(file, *[".."] * dots))], names or ["__init__"])


def imports(node, when, loaders):
    """Yields the module, the names taken from it, and when the import runs."""
    if isinstance(node, ast.Import):
        yield from ((alias.name, [], when) for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        yield "." * node.level + (node.module or ""), [alias.name for alias in node.names], when
    elif isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
        name = node.args[0].value
        is_loader = ast.unparse(node.func) in loaders
        if is_loader and isinstance(name, str) and all(part.isidentifier() for part in name.split(".")):
            yield name, [], when
    test = ast.unparse(node.test) if isinstance(node, ast.If) else ""
    for child in ast.iter_child_nodes(node):
        inner = when
        if test.split(".")[-1] == "TYPE_CHECKING" and child is not node.test:
            inner = "type" if (child in node.body) != test.startswith("not ") else when
        elif isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)) and when == "eager":
            inner = when if child in getattr(node, "decorator_list", []) else "lazy"
        elif test == "__name__ == '__main__'" and child in node.body and when == "eager":
            inner = "lazy"
        yield from imports(child, inner, loaders)


for file in sys.stdin.read().splitlines():
    try:
        with open(file, "rb") as source:
            tree = ast.parse(source.read())
        loaders = {"importlib.import_module", "importlib.__import__", "__import__"}
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module == "importlib":
                loaders |= {alias.asname or alias.name for alias in node.names if alias.name == "import_module"}
        found = list(imports(tree, "type" if file.endswith(".pyi") else "eager", loaders))
    except (SyntaxError, ValueError, RecursionError):
        print(file, "unparsed", sep="\t")
        continue
    for module, names, when in found:
        print(file, "name", f"{module} {when}", sep="\t")
        prefix = module if module.endswith(".") else module + "."
        targets = {resolve(file, prefix + name) or resolve(file, module) for name in names} or {resolve(file, module)}
        for target in targets - {None, file}:
            print(file, "edge", target, sep="\t")
