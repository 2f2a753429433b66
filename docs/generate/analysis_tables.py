"""The tables of `seiner analyze`, from their schemas and the comments beside them."""

import inspect
import re
from collections.abc import Iterator

from docs.generate.markdown import code, table
from optimizer.store import analyses

INTRODUCTION = """\
[`seiner analyze`](../how-to/analysis.md) stores each of these as `RUN/analysis/NAME.parquet`, and a
later analysis goes in `analysis-2/` and so on. In Python they are the members of an
[`Analysis`](api.md#analysis). A table that does not apply is absent. Rates are fractions, and a
missing value is null. Columns with the same name in [`designs.parquet`](run-format.md) mean the
same. `label_en` and `label_es` name a row for people, and `spec` is the format of its values.
"""
_REMARK = re.compile(r'^ +"(\w+)": \w+,  # (.*)', re.M)


def parts() -> Iterator[str]:
    yield from ("# Analysis tables", INTRODUCTION)
    source = inspect.getsource(analyses)
    for name, schema in analyses.SCHEMAS.items():
        about, body = re.search(_declaration(name), source, re.M).groups()
        remarks = dict(_REMARK.findall(body))
        yield from (f"## {name}", " ".join(about.replace("#", "").split()))
        if remarks:
            yield table(("Column", "Holds"), ((f"`{one}`", it) for one, it in remarks.items()))
        others = code(column for column in schema.names if column not in remarks)
        yield f"{'Also' if remarks else 'Columns'}: {others}."


def _declaration(name: str) -> str:
    """The comment above a table's entry in the source, and the lines within it."""
    return rf'((?:^    # .*\n)+)    "{name}": .*\n((?:        .*\n)*)'
