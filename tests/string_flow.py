"""The strings that an expression of the package can stand for, found by following names through its source."""

import ast
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path

UNKNOWN = "⟨?⟩"
"""In a string that is put together, a part that is known only when the program runs."""
MOST_CHOICES = 6
LEAVES = (ast.Name, ast.Constant, ast.Load, ast.operator)
FUNCTIONS = (ast.FunctionDef, ast.Lambda)
COMPREHENSIONS = (ast.ListComp, ast.GeneratorExp, ast.SetComp, ast.DictComp)


def last_name(node: ast.AST) -> str:
    return getattr(node, "id", "") or getattr(node, "attr", "")


def argument(call: ast.Call, index: int, name: str) -> list[ast.AST]:
    if index >= 0 and call.args and isinstance(call.args[0], ast.Starred):
        return [ast.Subscript(call.args[0].value, ast.Constant(index))]
    by_place = call.args[index : index + 1] if index >= 0 else []
    return [*by_place, *(keyword.value for keyword in call.keywords if keyword.arg == name)]


class Flow:
    """Functions and fields are matched by name, so it may find a string too many."""

    def __init__(self, package: Path) -> None:
        self.modules = {path: ast.parse(path.read_text(encoding="utf-8")) for path in sorted(package.rglob("*.py"))}
        self.parent, self.path = {}, {}
        self.calls, self.functions, self.fields = defaultdict(list), defaultdict(list), defaultdict(list)
        self._known, self._joined, self._stage = {}, {}, {}
        for path, module in self.modules.items():
            self._stage[path] = path.relative_to(package).parts[:2]
            self._index(module, path)

    def _index(self, node: ast.AST, path: Path) -> None:
        self.path[node] = path
        if isinstance(node, ast.Call):
            self.calls[last_name(node.func)].append(node)
        elif isinstance(node, ast.FunctionDef):
            self.functions[node.name].append(node)
        elif isinstance(node, ast.ClassDef):
            for index, field in enumerate(line for line in node.body if isinstance(line, ast.AnnAssign)):
                self.fields[last_name(field.target)].append((node, index, field))
        if not isinstance(node, LEAVES):
            for child in ast.iter_child_nodes(node):
                self.parent[child] = node
                self._index(child, path)

    def strings(self, node: ast.AST) -> list[str]:
        return list(dict.fromkeys(string for value in self._values(node) for string in self._spelled(value)))

    def _spelled(self, node: ast.AST) -> list[str]:
        match node:
            case ast.Constant(value=str(string)):
                return [string]
            case ast.JoinedStr(values=parts):
                pieces = [part.value if isinstance(part, ast.FormattedValue) else part for part in parts]
            case ast.BinOp(op=ast.Add(), left=ast.Constant(value=str())) | ast.BinOp(right=ast.Constant(value=str())):
                pieces = [node.left, node.right]
            case _:
                return []
        if node not in self._joined:
            self._joined[node] = []
            choices = [found if 0 < len(found) <= MOST_CHOICES else [UNKNOWN] for found in map(self.strings, pieces)]
            self._joined[node] = list(dict.fromkeys("".join(choice) for choice in product(*choices)))
        return self._joined[node]

    def _values(self, node: ast.AST) -> list[ast.AST]:
        if node not in self._known:
            self._known[node] = []  # Ends a cycle.
            sources = self._sources(node)
            found = [node] if sources is None else [value for source in sources for value in self._values(source)]
            self._known[node] = list(dict.fromkeys(found))
        return self._known[node]

    def _sources(self, node: ast.AST) -> list[ast.AST] | Iterator[ast.AST] | None:
        match node:
            case ast.IfExp():
                return [node.body, node.orelse]
            case ast.BoolOp():
                return node.values
            case ast.Name():
                return self._named(node)
            case ast.Attribute():
                return self._field(node)
            case ast.Subscript(slice=ast.Slice()):
                return [node.value]
            case ast.Subscript(slice=ast.Constant(value=int(index))):
                return self._items(node.value, index)
            case ast.Subscript():
                return self._items(node.value)
            case ast.Call(func=function) if last_name(function) in self.functions:
                return self._returned(node, last_name(function))
        return None

    def _reaches(self, one: ast.AST, other: ast.AST) -> bool:
        """A code sees itself and the shared stages, never another code."""
        first, second = (self._stage[self.path[node]] for node in (one, other))
        return (
            first == second
            or (first[0] == "checking" and second[0] in ("checking", "codes"))
            or (first[0] == "codes" and second[0] == "checking")
        )

    def _returned(self, user: ast.AST, name: str) -> Iterator[ast.AST]:
        for function in self.functions[name]:
            if self._reaches(user, function):
                yield from (n.value for n in ast.walk(function) if isinstance(n, ast.Return | ast.Yield) and n.value)

    def _field(self, node: ast.Attribute) -> Iterator[ast.AST]:
        yield from self._returned(node, node.attr)
        if node.attr.isupper():
            yield from self._constant(node, node.attr)
        for owner, index, field in self.fields[node.attr]:
            if self._reaches(node, owner):
                yield from filter(None, [field.value])
                if isinstance(field.annotation, ast.Subscript) and last_name(field.annotation.value) == "Literal":
                    yield from self._items(field.annotation.slice)
                for call in self.calls[owner.name]:
                    if self._reaches(node, call):
                        yield from argument(call, index, node.attr)

    def _constant(self, user: ast.AST, name: str) -> Iterator[ast.AST]:
        for module in self.modules.values():
            if self._reaches(user, module):
                yield from self._bound(module.body, name)

    def _named(self, node: ast.Name) -> Iterator[ast.AST]:
        scope = node
        while scope := self.parent.get(scope):
            if isinstance(scope, (*FUNCTIONS, *COMPREHENSIONS, ast.Module)):
                lines = scope.body if isinstance(scope, ast.Module) else ast.walk(scope)
                if found := [*self._bound(lines, node.id), *self._passed(scope, node.id)]:
                    yield from found
                    return
        if node.id.isupper():
            yield from self._constant(node, node.id)

    def _passed(self, function: ast.AST, name: str) -> Iterator[ast.AST]:
        if not isinstance(function, ast.FunctionDef):
            return
        given = function.args
        names = [parameter.arg for parameter in given.args if parameter.arg != "self"]
        defaults = dict(zip(reversed(names), reversed(given.defaults), strict=False))
        defaults |= {p.arg: default for p, default in zip(given.kwonlyargs, given.kw_defaults, strict=True)}
        if name not in names and name not in defaults:
            return
        yield from filter(None, [defaults.get(name)])
        for call in self.calls[function.name]:
            private = function.name.startswith("_")
            if self.path[call] == self.path[function] if private else self._reaches(function, call):
                yield from argument(call, names.index(name) if name in names else -1, name)

    def _bound(self, lines, name: str) -> Iterator[ast.AST]:
        for line in lines:
            if isinstance(line, ast.Assign):
                yield from self._unpacked(line.targets[0], [line.value], name)
            elif isinstance(line, ast.AnnAssign | ast.NamedExpr) and line.value:
                yield from self._unpacked(line.target, [line.value], name)
            elif isinstance(line, ast.For | ast.comprehension) and name in map(last_name, ast.walk(line.target)):
                yield from self._unpacked(line.target, self._items(line.iter), name)

    def _unpacked(self, target: ast.AST, values, name: str) -> Iterator[ast.AST]:
        if isinstance(target, ast.Name) and target.id == name:
            yield from values
        elif isinstance(target, ast.Tuple):
            for index, part in enumerate(target.elts):
                if name in map(last_name, ast.walk(part)):
                    yield from self._unpacked(part, (i for value in values for i in self._items(value, index)), name)

    def _items(self, node: ast.AST, index: int | None = None) -> Iterator[ast.AST]:
        for value in self._values(node):
            match value:
                case ast.Tuple(elts=items) | ast.List(elts=items):
                    yield from items if index is None else items[index:][:1]
                case ast.Dict():
                    yield from value.values
                case ast.Constant(value=str(letters)) if len(letters) <= 3:
                    yield from map(ast.Constant, letters if index is None else letters[index:][:1])
                case ast.Call(func=ast.Name(id="zip")):
                    yield from map(ast.Tuple, product(*(list(self._items(a)) or [a] for a in value.args)))
                case ast.Call(func=ast.Name(id="enumerate")):
                    yield from (ast.Tuple([value, item]) for item in self._items(value.args[0]))
                case ast.Call(func=ast.Attribute(attr="items", value=table)):
                    for found in self._values(table):
                        if isinstance(found, ast.Dict):
                            yield from map(ast.Tuple, zip(found.keys, found.values, strict=True))
