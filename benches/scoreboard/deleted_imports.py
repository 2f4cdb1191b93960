"""Deletes one import from each file in a copy of a package. The name that is then unbound is no typo."""

import random
import shutil
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from tree_sitter import Node

from packages import Package
from sites import COMMENT_NODES, parse

NAME_NODES = {"identifier", "type_identifier", "shorthand_property_identifier"}
STATEMENTS = {
    *("import_statement", "import_from_statement"),
    *("lexical_declaration", "variable_declaration"),
    "use_declaration",
}


@dataclass(frozen=True)
class Import:
    name: str
    item: Node  # what binds the name, as `a as b` does in `from m import a as b, c`
    statement: Node
    is_alone: bool


@dataclass(frozen=True)
class Deletion:
    path: str
    name: str


def delete_imports(package: Package, seed: int, copy: Path) -> list[Deletion]:
    """Writes the package to `copy`, less one import in each file that has one to spare."""
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(package.unpacked(), copy, copy_function=shutil.copy)
    deletions = []
    for file in package.sources(copy):
        path = str(file.relative_to(copy))
        if imports := _deletable(package.language, file):
            chosen = random.Random(f"{package.name} {path} {seed}").choice(imports)
            file.write_bytes(_without(chosen, file.read_bytes()))
            deletions.append(Deletion(path, chosen.name))
    return deletions


def count_uses(language: str, file: Path, name: str) -> int:
    return sum(node.type in NAME_NODES and _text(node) == name for node in _descendants(parse(language, file)))


def _deletable(language: str, file: Path) -> list[Import]:
    """The imports of names that the file reads, imports once, and does not export again."""
    if file.name == "__init__.py":
        return []
    nodes = list(_descendants(parse(language, file)))
    imports = []
    for statement in (node for node in nodes if node.type in STATEMENTS):
        items = list(BINDINGS[language](statement))
        is_alone = len(items) == 1 and sum(it.type == "variable_declarator" for it in statement.children) <= 1
        imports += [Import(_text(name), item, statement, is_alone) for name, item in items]
    in_imports = {node.id for statement in {it.statement for it in imports} for node in _descendants(statement)}
    read = {_text(node) for node in nodes if node.type in NAME_NODES and node.id not in in_imports and _is_free(node)}
    exported = {name for node in nodes for name in _exported_names(node)}
    times = Counter(it.name for it in imports)
    return [it for it in imports if it.name in read and it.name not in exported and times[it.name] == 1]


def _without(deleted: Import, source: bytes) -> bytes:
    if deleted.is_alone:
        node = first = deleted.statement
        while (before := first.prev_named_sibling) and before.type == "attribute_item":
            first = before
        is_python_block = node.type != "use_declaration" and node.parent is not None and node.parent.type == "block"
        return source[: first.start_byte] + (b"pass" if is_python_block else b"") + source[node.end_byte :]
    item = deleted.item
    for comma in (item.next_sibling, item.prev_sibling):
        if comma and comma.type == ",":
            return source[: min(item.start_byte, comma.start_byte)] + source[max(item.end_byte, comma.end_byte) :]
    return source[: item.start_byte] + source[item.end_byte :]


def _python_bindings(statement: Node) -> Iterator[tuple[Node, Node]]:
    for item in statement.children_by_field_name("name"):
        yield item.child_by_field_name("alias") or item.children[0], item


def _javascript_bindings(statement: Node) -> Iterator[tuple[Node, Node]]:
    if statement.type == "import_statement":
        for clause in (child for child in statement.children if child.type == "import_clause"):
            for part in _items(clause):
                for item in _items(part) if part.type == "named_imports" else [part]:
                    yield (item.named_children or [item])[-1], item
        return
    is_exported = statement.parent is not None and statement.parent.type == "export_statement"
    for declarator in () if is_exported else filter(_has_require, _items(statement)):
        pattern = declarator.named_children[0]
        if pattern.type == "object_pattern":
            yield from ((item.child_by_field_name("value") or item, item) for item in _items(pattern))
        else:
            yield pattern, declarator


def _rust_bindings(statement: Node) -> Iterator[tuple[Node, Node]]:
    def leaves(tree: Node | None) -> Iterator[tuple[Node, Node]]:
        if tree and tree.type == "scoped_use_list":
            yield from leaves(tree.child_by_field_name("list"))
        elif tree and tree.type == "use_list":
            yield from (leaf for item in _items(tree) for leaf in leaves(item))
        elif tree:
            yield tree.child_by_field_name("alias") or tree.child_by_field_name("name") or tree, tree

    if statement.children[0].type != "visibility_modifier":
        yield from leaves(statement.child_by_field_name("argument"))


BINDINGS = {
    "python": _python_bindings,
    "javascript": _javascript_bindings,
    "typescript": _javascript_bindings,
    "rust": _rust_bindings,
}


def _has_require(declarator: Node) -> bool:
    """Whether its value is `require("m")`, or a member of that."""
    value = declarator.child_by_field_name("value")
    while value and value.type == "member_expression":
        value = value.child_by_field_name("object")
    function = value.child_by_field_name("function") if value else None
    return function is not None and _text(function) == "require"


def _is_free(name: Node) -> bool:
    """Whether a scope is searched for it, as it is not for the `b` of `a.b`, `a::b` or Python's `f(b=1)`."""
    if name.parent is None:
        return True
    is_qualified = name.prev_sibling is not None and name.prev_sibling.type in (".", "::")
    is_label = name.parent.type == "keyword_argument" and name.prev_sibling is None
    return not is_qualified and not is_label


def _exported_names(node: Node) -> Iterator[str]:
    if node.type == "export_specifier":
        yield _text(node.named_children[0])
    elif node.type == "aliased_import" and _text(node.children[0]) == _text(node.children[-1]):
        yield _text(node.children[0])
    elif node.type in ("assignment", "augmented_assignment") and _text(node.children[0]) == "__all__":
        yield from (_text(it) for it in _descendants(node) if it.type == "string_content")


def _items(node: Node) -> list[Node]:
    return [child for child in node.named_children if child.type not in COMMENT_NODES]


def _descendants(root: Node) -> Iterator[Node]:
    stack = [root]
    while stack:
        yield (node := stack.pop())
        stack.extend(reversed(node.children))


def _text(node: Node) -> str:
    return (node.text or b"").decode()
