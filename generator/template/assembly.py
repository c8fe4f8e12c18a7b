"""Makes a plain structure table from a template's layout, shorthands and groups."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from generator.amounts import Amount
from generator.faults import faults_of
from generator.layouts import LAYOUTS, Plan
from generator.template.checking import kind_of, validated
from generator.template.lines import joined
from generator.template.naming import Names
from generator.template.resolving import Resolver
from generator.template.scope import Scope
from generator.template.spans import member_span
from generator.template.tables import Table, listed, merged
from generator.template.values import ValueSpec
from solvers.quantities.errors import Fault, InputError
from solvers.schema import MOST_MEMBERS

SHORTHANDS = ("bars", "beams", "remove", "groups", "properties")
MOST_LOADS = 100
_OUTLINE = ("nodes", "members", "bars", "beams", "remove", "groups")
_WORK_OF_A_MEMBER = 30


def section(scope: Scope, name: str, only: Sequence[str] = (), patient: bool = False) -> Table:
    """One section of the template, with the chosen alternatives laid over it."""
    result = Table(name)
    for piece in scope.pieces:
        if table := piece.table.get(name):
            if only:
                table = table.only(**{key: table[key] for key in only if key in table})
            patch = Resolver(scope, patient=patient).resolved(table, table.key)
            if not isinstance(patch, Table | None):
                raise InputError.at(table.origin("value"), "Unknown key.")
            result = merged(result, patch or Table())
    return result


def candidates(scope: Scope, spec: ValueSpec) -> list[str]:
    """What a value such as `{ member = "diagonals" }` draws from."""
    outline = section(scope, "structure", _OUTLINE, patient=True)
    names = Assembly(section(scope, "layout", patient=True), outline).names
    scope.work += _WORK_OF_A_MEMBER * (len(names.members) + len(names.nodes)) + names.looked_up
    among = Resolver(scope).resolved(list(spec.among), spec.key)
    if found := names.select(among, spec.pick or ""):
        return found
    raise InputError(f"There is no {spec.pick} here to draw.")


def as_position(given: Any, member: str, names: Names) -> Any:
    """A position such as "50%" is that share of the member."""
    if isinstance(given, Amount) and given.written and given.written[1] == "%":
        span = member_span(names.nodes, names.members[member])
        return span.scaled(Amount(given.written[0]), Amount(100))
    return given


class Assembly:
    def __init__(self, layout: Table, given: Table) -> None:
        self._given = given
        self._faults: list[Fault] = []
        self._plan = _plan(layout) if layout else Plan()
        self._nodes = merged(Table("layout", self._plan.nodes), self._table("nodes"))
        self._members = Table("layout")
        for name, keys in self._plan.members.items():
            self._members[name] = Table("layout", keys)
        self.names = Names(self._nodes, self._members, self._plan.groups)
        self._add_members()
        self._add_groups()
        self._remove()
        self._raise_faults()

    def structure(self) -> Table:
        self._give_properties()
        result = self._given.changed(nodes=self._nodes, members=self._members)
        result["supports"] = self._supports()
        if isinstance(result.get("loads"), list):
            result["loads"] = self._loads()
        deck = result.get("deck")
        if isinstance(deck, Table) and "nodes" in deck:
            with self._at(deck.origin("nodes")):
                result["deck"] = deck.changed(nodes=self.names.select(deck["nodes"], "node"))
                if not self.names.group("beams"):
                    result["deck"].setdefault("indirect", True)
        for name in SHORTHANDS:
            result.pop(name, None)
        self._raise_faults()
        return result

    @contextmanager
    def _at(self, key: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._faults += faults_of(error, key)
            if self.names.exhausted:
                self._raise_faults()

    def _raise_faults(self) -> None:
        if self._faults:
            raise InputError.listing(self._faults)

    def _table(self, name: str, parent: Table | None = None) -> Table:
        parent = self._given if parent is None else parent
        table = parent.get(name, Table(parent.origin(name)))
        if not isinstance(table, Table):
            self._faults.append(Fault(parent.origin(name), "This should be a table: { … }."))
            return Table(parent.origin(name))
        return table

    def _add_members(self) -> None:
        for kind in ("beam", "bar"):
            origin = self._given.origin(f"{kind}s")
            names = " ".join(map(str, listed(self._given.get(f"{kind}s")))).replace(",", " ")
            for name in list(dict.fromkeys(names.split()))[: 2 * MOST_MEMBERS]:
                self._add_member(name, Table(origin, {"kind": "bar"} if kind == "bar" else {}))
        members = self._table("members")
        for name in members:
            self._add_member(name, self._table(name, members))

    def _add_member(self, name: str, keys: Table) -> None:
        if len(self._members) > MOST_MEMBERS:
            raise InputError.at(keys.key, f"A structure is limited to {MOST_MEMBERS} members.")
        with self._at(keys.key):
            if name in self._members:
                self._members[name] = merged(self._members[name], keys)
                self._members[name].key = keys.key
            elif "ends" in keys:
                self._members[name] = keys
            elif ends := self.names.ends_of(name):
                self._members[name] = keys.changed(ends=ends)
            else:
                raise InputError(f"'{name[:40]}' is not two nodes' names, so it needs `ends`.")
            self._members.put(name, self._members[name], keys.key)

    def _add_groups(self) -> None:
        groups = self._table("groups")
        for name, selectors in groups.items():
            with self._at(groups.origin(name)):
                try:
                    found = self.names.select(selectors, "node")
                except InputError:
                    found = self.names.select(selectors, "member")
                self.names.listed_groups[name] = found

    def _remove(self) -> None:
        with self._at(self._given.origin("remove")):
            gone = self.names.select(self._given.get("remove"), "member")
            loose = [end for name in gone for end in listed(self._members.pop(name).get("ends"))]
            joined_up = [end for keys in self._members.values() for end in listed(keys.get("ends"))]
            for node in loose:
                if node not in joined_up:
                    self._nodes.pop(str(node), None)

    def _give_properties(self) -> None:
        """A later group outranks an earlier one, and a member's own keys outrank both."""
        properties = self._table("properties")
        shared: dict[str, Table] = {}
        for selector in properties:
            with self._at(properties.origin(selector)):
                for name in self.names.select(selector, "member"):
                    shared[name] = merged(
                        shared.get(name, Table()), self._table(selector, properties)
                    )
        for name, keys in shared.items():
            own = self._members[name]
            self._members[name] = merged(keys, own)
            self._members[name].key = own.key

    def _supports(self) -> Table:
        kept = {node: kind for node, kind in self._plan.supports.items() if node in self._nodes}
        given = self._table("supports")
        supports = Table(given.key, kept)
        for selector, kind in given.items():
            with self._at(given.origin(selector)):
                for node in self.names.select(selector, "node"):
                    supports.put(node, kind, given.origin(selector))
                    if kind == "none":
                        del supports[node]
        return supports

    def _loads(self) -> list[Any]:
        loads: list[Any] = []
        for at, load in enumerate(self._given["loads"]):
            kind = next(
                (k for k in ("node", "member") if isinstance(load, Table) and k in load), ""
            )
            if not kind:
                loads.append(load)
                continue
            with self._at(load.origin(kind)):
                loads += [self._placed(load, kind, n) for n in self.names.select(load[kind], kind)]
            if len(loads) > MOST_LOADS:
                key = joined(self._given.origin("loads"), at)
                raise InputError.at(key, f"A structure is limited to {MOST_LOADS:,} loads.")
        return loads

    def _placed(self, load: Table, kind: str, name: str) -> Table:
        positions = {
            key: as_position(load[key], name, self.names)
            for key in ("at", "from", "to")
            if key in load and kind == "member"
        }
        return load.changed(**{kind: name}, **positions)


def _plan(layout: Table) -> Plan:
    chosen = validated(LAYOUTS[kind_of(layout, list(LAYOUTS))], layout, skip="kind")
    try:
        return chosen.plan()
    except ValueError as error:
        raise InputError.at(layout.key, str(error)) from None
