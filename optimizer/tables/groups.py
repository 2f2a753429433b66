"""What a table pools or leaves unused: species, gears and fleets, and columns that look useful."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from optimizer.tables.advice import Note, choice, note
from optimizer.tables.headers import IT_IS, affinity, short_name, title
from optimizer.tables.layout import Layout
from optimizer.tables.likely import could_be
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import Role
from optimizer.tables.table import Sample, Table
from optimizer.tables.values.strings import as_first_written
from optimizer.tables.words import plain, vessel_key
from optimizer.text import Text, as_text, joined, quoted

SPECIES_WORDS = (
    "sardina", "sardinas", "comun", "espanola", "anchoveta", "anchoa", "boqueron", "macarela",
    "caballa", "jurel", "verdel", "estornino", "pinchagua", "chuhueco", "botella", "botellita",
    "morenillo", "picudillo", "bonito", "otros", "otras", "especies", "sardine", "sardines",
    "pilchard", "anchovy", "mackerel", "jack", "horse", "chub", "pacific", "herring", "menhaden",
    "capelin", "sprat", "squid", "other", "others",
)  # fmt: skip
_NO_SPECIES = {"comun", "espanola", "otros", "otras", "jack", "horse", "pacific", "other", "others"}
_OF_A_NAME = (
    "de", "of", "name", "nombre", "common", "comun", "scientific", "cientifico", "code", "codigo",
    "cod", "id", "fao", "main", "principal", "target", "objetivo", "group", "grupo",
)  # fmt: skip
ONLY = Text("only {value} should count", "solo debe contar {value}")
_SHOWN, _LONGEST_NAME = 6, 40


def _group(kind: str, title: Text, headers: str, values: Sequence[str]) -> Role:
    """A role that is found by any one word of its header, or of its cells."""
    words = tuple(headers.split())
    return Role(
        f"group_{kind}", "text", words, required=False, blanks=True, fallbacks=tuple(values),
        incidental=True, title=title,
    )  # fmt: skip


GROUPS = (
    _group(
        "species",
        Text("species", "especies"),
        "species especie especies sp spp recurso taxon",
        sorted(set(SPECIES_WORDS) - _NO_SPECIES),
    ),
    _group(
        "gear",
        Text("gears", "artes de pesca"),
        "gear arte artes aparejo metier",
        ("cerco", "seine", "arrastre", "trawl", "palangre", "longline", "enmalle", "gillnet"),
    ),
    _group(
        "fleet", Text("fleets", "flotas"), "fleet flota", ("artesanal", "artisanal", "industrial")
    ),
)


def with_groups(layout: Layout) -> Layout:
    """The layout with a column, if it has one, for each of `GROUPS`.

    A column of names wins over one of codes, and over one of long descriptions.
    """
    columns, rows = dict(layout.match.columns), max(len(one.cells) for one in layout.samples)
    free = [one for one in layout.unused if 2 * len(one.cells) > rows]
    for role in GROUPS:
        found = [one for one in free if _looks_like(one, role)]
        found.sort(key=lambda one: -_mean_letters(one) if _mean_letters(one) < _LONGEST_NAME else 0)
        if own := columns.get(role.name.removeprefix("group_")):
            columns[role.name] = own
        elif found:
            columns[role.name] = (found[0].index,)
            free.remove(found[0])
    return replace(layout, match=replace(layout.match, columns=columns))


def _mean_letters(sample: Sample) -> float:
    return float(np.mean([sum(map(str.isalpha, cell)) for cell in sample.cells]))


def _looks_like(sample: Sample, role: Role) -> bool:
    said = [not set(plain(cell).split()).isdisjoint(role.fallbacks) for cell in sample.cells]
    words = set(plain(sample.header).split())
    # Observers also log the species that they saw, freed or threw back.
    is_plain = role is not GROUPS[0] or words <= {*role.aliases, *_OF_A_NAME}
    is_headed = is_plain and not words.isdisjoint(role.aliases)
    return bool(is_headed or np.mean(said) > 0.3) and could_be(sample, role)


def mix(table: Table | None) -> pd.DataFrame:
    """The `rows` and `tonnes` of each `value` in the table's species, gears, fleets and vessels.

    `kind` says which of these it is, and `column` is what a mapping's `only` should call it.
    """
    headers = dict(table.groups) if table else {}
    if table and "vessel" in table and "catch_t" in table:
        headers["vessel"] = "vessel"
    parts = [_shares(table, key, header) for key, header in headers.items() if table]
    columns = ["kind", "column", "value", "rows", "tonnes"]
    return pd.concat(parts, ignore_index=True)[columns] if parts else pd.DataFrame(columns=columns)


def _shares(table: Table, key: str, header: str) -> pd.DataFrame:
    tonnes = pd.Series(table.columns.get("catch_t", np.full(len(table), np.nan))).clip(lower=0)
    groups = tonnes.groupby(as_first_written(table[key], vessel_key if key == "vessel" else plain))
    sums = pd.DataFrame({"rows": groups.size(), "tonnes": groups.sum(min_count=1)})
    sums = sums.sort_values(["tonnes", "rows"], ascending=False).rename_axis("value")
    return sums.reset_index().assign(kind=key.removeprefix("group_"), column=header)


def pooled(table: Table, mapping: TableMapping) -> Iterator[Note]:
    """A warning for each kind of which several were added up, unless the mapping picked them."""
    picked = set(map(plain, mapping.only))
    for role in (role for role in GROUPS if role.name in table.groups):
        header = table.groups[role.name]
        if not picked.isdisjoint((role.name.removeprefix("group_"), plain(header))):
            continue
        rows = _shares(table, role.name, header).query("tonnes > 0")
        if len(rows) < 2:
            continue
        each = as_text("{value} {tonnes:,.1f} t")
        shares = [
            each.format(value=quoted(value), tonnes=tonnes)
            for value, tonnes in zip(rows["value"][:_SHOWN], rows["tonnes"], strict=False)
        ]
        if rest_t := rows["tonnes"].iloc[_SHOWN:].sum():
            shares.append(each.format(value=Text("the rest", "el resto"), tonnes=rest_t))
        cause = Text(
            "{count} {kinds} in {header} were added together: {shares}.",
            "se sumaron {count} {kinds} de {header}: {shares}.",
        ).format(
            count=len(rows), kinds=role.title, header=quoted(header), shares=joined(shares, "; ")
        )
        first = next(filter(None, rows["value"]))
        answer = choice(ONLY.format(value=quoted(first)), only={header: [first]})
        yield note(table.name, cause, answer)


def lookalikes(table: Table, role: Role, mapping: TableMapping) -> list[Sample]:
    """The unused columns that look like a role: a date by its cells, any other by its header."""
    said = {plain(name) for name in (*mapping.only, *table.groups.values())}
    return [
        one
        for one in table.unused
        if plain(one.header) not in said
        and (role.kind in ("date", "month") or affinity(one.header, role))
        and could_be(one, role)
    ]


def overlooked(table: Table, role: Role, mapping: TableMapping) -> Iterator[Note]:
    """A warning that names the unused columns that look like a role, such as the vessel."""
    if found := lookalikes(table, role, mapping)[:_SHOWN]:
        cause = Text(
            "not used, though it could be {role}: {columns}.",
            "no se usó, aunque podría ser {role}: {columns}.",
        ).format(columns=", ".join(one.shown for one in found), role=title(role))
        answers = (
            choice(IT_IS.format(column=quoted(one.handle)), columns={short_name(role): one.handle})
            for one in found[:2]
        )
        yield note(table.name, cause, *answers)
