"""Which column of a header row plays which role."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from optimizer.errors import InputError, did_you_mean
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import Role, parts_of
from optimizer.tables.values.measures import local_measure, unit_in, unit_words
from optimizer.tables.words import plain
from optimizer.text import Text, listed, quoted

_FILLERS = frozenset(["de", "del", "la", "el", "of", "the", "en", "in", "por", "per"])
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
#: Beside a role's own word, these make a column something else: "Catch to date (t)".
_OTHER_MEANINGS = re.compile(
    r"\b(\d|usd|eur|percent|pri[cz]|precio|val[ou]|cost|[ac]c?umul|cum\b|running|date|fecha|ytd"
    r"|d[ie]scar|by|incident|releas|liberad|slip|[qc]uota|limit|ma[xr]|min|mean|av[eg]|prom|media"
    r"|mil|thousand|short|long|corta|month|mensual|mes\b|year|an+ual|ano\b|week|seman|fleet|flota"
    r"|trip|viaje|faena|hour|hora|steam|sail|travel|recorr|naveg|coast|shore|fuel|ice|hielo|fish)"
)
#: Elsewhere "in" is a filler, but in these headers it is the whole meaning.
_IDIOMS = {
    "date in": "date return", "time in": "time return", "in port": "ashore", "en puerto": "ashore",
}  # fmt: skip
IT_IS = Text("it is {column}", "es {column}")
ROLE_IS = Text("{role} is {column}", "{role} es {column}")

Columns = tuple[int, ...]


@dataclass(frozen=True)
class Doubt:
    """Columns that could each play a role or, beside its `shares`, could be added to them."""

    role: Role
    columns: Sequence[int]
    shares: Columns = ()


@dataclass(frozen=True)
class Match:
    """The columns of each role found, and what stands in the way of reading them."""

    columns: dict[str, Columns]
    missing: list[str]
    doubts: list[Doubt]


def match(header: Sequence[str], roles: Sequence[Role], mapping: TableMapping) -> Match:
    """A role has several columns if it is split into parts, or is a sum that the user asked for."""
    given = given_columns(roles, mapping)
    taken = {i for name in given.values() for i in named(header, name)}
    found = Match({}, [], [])
    for role in roles:
        # One date may serve twice, as a row's own date and as its trip's departure.
        taken.update(*found.columns.values())
        free = ["" if i in taken and role.kind != "date" else text for i, text in enumerate(header)]
        # A month is the name of a role and of its part, which a column of years completes.
        is_part = role.name in {part.name for part in parts_of(role)}
        split = _split(header, role, given)
        if role.name in given and not (is_part and split):
            _take_given(found, role, given[role.name], header)
            continue
        whole = [index for index, text in enumerate(free) if fits(text, role)]
        is_asked = any(part.name in given for part in parts_of(role))
        if split and (is_asked or set(whole) <= set(split)):
            found.columns[role.name] = split
            continue
        if is_asked:
            found.missing.append(role.name)
            continue
        candidates = whole or _fallback(free, role)
        shares = () if whole else _shares(free, role)
        if shares and set(candidates) <= set(shares):
            found.columns[role.name] = shares
            found.doubts.extend(_doubts_of_shares(free, shares, role))
            continue
        candidates = candidates or _in_local_measure(free, role)
        if len(candidates) > 1 and not role.incidental:
            found.doubts.append(Doubt(role, candidates))
        if candidates:
            found.columns[role.name] = (candidates[0],)
        elif role.required:
            found.missing.append(role.name)
    for role in roles:
        others = [found.columns[name] for name in role.stand_ins if name in found.columns]
        if others and role.name in found.missing and role.name not in given:
            found.missing.remove(role.name)
            found.columns[role.name] = others[0]
    return found


@lru_cache(maxsize=2**16)
def fits(text: str, role: Role) -> bool:
    """Whether a header is one of a role's names, give or take units and qualifiers."""
    return any((words - _spare(role) or words) in _names(role) for words in _forms(text, role))


def fits_at_all(text: str, role: Role) -> bool:
    """Whether a header is one of a role's names or fallbacks."""
    return fits(text, role) or _fallback_rank(text, role) is not None


def short_name(role: Role) -> str:
    """The name for flags, without its unit: `catch` for `catch_t`."""
    stem, _, last = role.name.rpartition("_")
    return stem if stem and last in unit_words(role.quantity) else role.name


def title(role: Role) -> Text:
    """What the column holds, in a sentence."""
    return role.title or Text(role.name, role.name)


def find_role(name: str, roles: Sequence[Role]) -> Role | None:
    """The role, or part of one, that a mapping names."""
    every = [*roles, *(part for role in roles for part in parts_of(role))]
    return next(
        (role for role in every if plain(name) in (plain(role.name), plain(short_name(role)))), None
    )


def role_called(name: str, roles: Sequence[Role]) -> Role:
    if role := find_role(name, roles):
        return role
    names = [short_name(role) for role in roles]
    parts = [part.name for role in roles for part in parts_of(role)]
    problem = Text(
        "{name} is not a role of a column.{hint} The roles are {roles}.",
        "{name} no es una función de columna.{hint} Las funciones son {roles}.",
    )
    hint = did_you_mean(name, names + parts)
    raise InputError(problem.format(name=quoted(name), hint=hint, roles=", ".join(names)))


def given_columns(roles: Sequence[Role], mapping: TableMapping) -> dict[str, str]:
    return {role_called(key, roles).name: text for key, text in mapping.columns.items()}


def handles_of(header: Sequence[str]) -> list[str]:
    """What a mapping should call each column: its header if that picks it out, else its number."""
    counts = Counter(map(plain, header))
    return [
        " ".join(text.split()) if plain(text) and counts[plain(text)] == 1 else f"#{number}"
        for number, text in enumerate(header, 1)
    ]


def all_of(header: Sequence[str]) -> Text:
    """The headers of a row, for a user who asked for one that it lacks."""
    return listed([text for text in header if text], 20)


def affinity(text: str, role: Role) -> int:
    """How much a header says of a role: 2 for each word or start of one, and 1 for a unit."""
    own = frozenset().union(*_names(role), _fallback_words(role))
    stems = {word[:5] for word in own - unit_words(role.quantity) if len(word) > 2}
    words = [word[:5] for word in _words(text) if len(word) > 2]
    shared = sum(any(stem.startswith(word) for stem in stems) for word in words)
    return 2 * shared + bool(unit_in(text, role.quantity))


def means_other(text: str, role: Role) -> bool:
    """Whether a word beside a figure's own makes it another figure, such as a trip's or a mean."""
    rest = _words(text) - _spare(role).union(*_names(role))
    return bool(role.quantity and _OTHER_MEANINGS.search(" ".join(rest)))


def named(header: Sequence[str], name: str) -> Columns:
    """The columns that a user's word picks out: a header, or `#3` for the third column."""
    for spelling in (str.strip, plain):
        wanted = spelling(name)
        if found := [i for i, text in enumerate(header) if wanted and spelling(text) == wanted]:
            return tuple(found)
    number = re.fullmatch(r"#(\d{1,5})", name.strip())
    return (int(number[1]) - 1,) if number and 0 < int(number[1]) <= len(header) else ()


def _take_given(found: Match, role: Role, name: str, header: Sequence[str]) -> None:
    if not name.strip() and not role.required:
        return
    is_sum = role.kind == "number" and not named(header, name)
    terms = [named(header, term) for term in (name.split("+") if is_sum else [name])]
    if not all(terms):
        found.missing.append(role.name)
        return
    found.columns[role.name] = tuple(dict.fromkeys(term[0] for term in terms))
    found.doubts.extend(Doubt(role, term) for term in terms if len(term) > 1)


def _split(header: Sequence[str], role: Role, given: dict[str, str]) -> Columns:
    columns: list[int] = []
    for part in parts_of(role):
        if part.name in given:
            found = named(header, given[part.name])
        else:
            found = tuple(index for index, text in enumerate(header) if fits(text, part))
        if len(found) == 1:
            columns += found
        elif part.required:
            return ()
    return tuple(columns) if len(set(columns)) == len(columns) else ()


def _shares(header: Sequence[str], role: Role) -> Columns:
    """Columns such as `Sardina (t)` and `Jurel (t)`, if they are all in one unit."""
    if not role.shares:
        return ()
    own = _spare(role).union(*_names(role))
    columns = [
        index
        for index, text in enumerate(header)
        if (rest := _words(text) - own) and rest.issubset(role.shares)
    ]
    units = {unit_in(header[index], role.quantity) for index in columns}
    kinds = {_words(header[index]) - own for index in columns}
    is_clear = len(units) == 1 and len(kinds) == len(columns)
    return tuple(columns) if is_clear and (len(columns) > 1 or None not in units) else ()


def _doubts_of_shares(header: Sequence[str], shares: Columns, role: Role) -> list[Doubt]:
    """A neighbour in the same unit, or one before their total, may be an unknown share."""
    unit = unit_in(header[shares[0]], role.quantity)
    total = next((index for index, text in enumerate(header) if plain(text) == "total"), 0)
    strays = [
        index
        for index in range(max(shares[0] - 1, 0), min(shares[-1] + 2, len(header)))
        if index not in shares
        and not _OTHER_MEANINGS.search(plain(header[index]))
        and (shares[0] < index < total or (unit and unit_in(header[index], role.quantity) == unit))
    ]
    return [Doubt(role, strays, shares)] if strays else []


def _fallback(header: Sequence[str], role: Role) -> list[int]:
    loose = role.required and role.quantity
    if found := [index for index, text in enumerate(header) if loose and _is_loosely(text, role)]:
        return found
    fallbacks = [_fallback_rank(text, role) for text in header] if role.fallbacks else []
    best = min((rank for rank in fallbacks if rank is not None), default=-1)
    found = [index for index, rank in enumerate(fallbacks) if rank == best]
    if loose and not any(unit_in(header[index], role.quantity) for index in found):
        # "Tonelaje" may be the vessel's, if another column has the unit.
        ranked = (index for index, rank in enumerate(fallbacks) if rank is not None)
        return [index for index in ranked if unit_in(header[index], role.quantity)] + found
    return found


def _in_local_measure(header: Sequence[str], role: Role) -> list[int]:
    """`Captura (cajas)` is the catch if nothing else is, and its weight is asked for later."""
    is_weight = role.required and role.quantity == "mass"
    local = (index for index, text in enumerate(header) if is_weight and local_measure(text))
    return [index for index in local if fits(_BRACKETS.sub(" ", header[index]), role)]


@lru_cache(maxsize=2**16)
def _fallback_rank(text: str, role: Role) -> int | None:
    forms, spare = _forms(text, role), _spare(role)
    if all(words.isdisjoint(_fallback_words(role)) for words in forms):
        return None
    for rank, name in enumerate(map(_words, role.fallbacks)):
        if any(name <= words <= name | spare for words in forms):
            return rank
    return None


def _forms(text: str, role: Role) -> list[frozenset[str]]:
    """A header's words, with and without what it has in brackets.

    Brackets hold a key or a format, but those of a quantity may hold a unit that we do not know.
    """
    if role.quantity or not text.endswith((")", "]")):
        return [_words(text)]
    return [_words(text), _words(_BRACKETS.sub(" ", text))]


def _is_loosely(text: str, role: Role) -> bool:
    """A role's name and unit among other words, as in `Captura de sardina (t)`."""
    if not unit_in(text, role.quantity):
        return False
    words, outside = _words(text) - _spare(role), _words(_BRACKETS.sub(" ", text))
    return words <= outside and any(
        name <= words and not _OTHER_MEANINGS.search(" ".join(words - name))
        for name in _names(role)
    )


@lru_cache(maxsize=8192)
def _words(text: str) -> frozenset[str]:
    words = plain(text)
    return frozenset(_IDIOMS.get(words, words).split()) - _FILLERS


@cache
def _fallback_words(role: Role) -> frozenset[str]:
    return frozenset().union(*map(_words, role.fallbacks))


@cache
def _names(role: Role) -> frozenset[frozenset[str]]:
    names = (_words(name) for name in (role.name, *role.aliases))
    return frozenset(name - _spare(role) or name for name in names)


@cache
def _spare(role: Role) -> frozenset[str]:
    return frozenset(role.qualifiers) | unit_words(role.quantity)
