"""A whole study, from its settings to its tables and a finished run folder."""

import json
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pyarrow as pa

from optimizer.config.schema.study import Config
from optimizer.config.writing import plain
from optimizer.errors import RunError
from optimizer.search.blocks import layout_advice
from optimizer.search.by_blocks import solve_by_blocks
from optimizer.search.cluster import ClusterError
from optimizer.search.corrections import corrected_results
from optimizer.search.disk import check_disk
from optimizer.search.notices import notices
from optimizer.search.scenarios import Scenario, plan_scenarios
from optimizer.search.solve import Progress, Solution, solve
from optimizer.search.workers import Workers, open_workers
from optimizer.store.manifest import Notice, Options
from optimizer.store.naming import RUNS, latest_unfinished, new_folder, resume_command
from optimizer.store.run import Run, read_run
from optimizer.store.schemas import CORRECTED, designs_schema, to_table
from optimizer.store.writer import RunWriter, input_names, stopped_run, writing
from optimizer.text import Text

_ADVICE = Text(
    "The finished work is kept. Continue with: ", "Lo ya calculado se conserva. Continúe con: "
)
_FINISHED = Text(
    "this run had finished, and is left as it was.",
    "esta corrida ya había terminado, y queda como estaba.",
)
_STOPPED = Text("{folder}: the run stopped: {error}. ", "{folder}: la corrida se detuvo: {error}. ")


def run_study(
    config: Config,
    folder: Path | None,
    asked: Mapping[str, Any],
    *,
    scheduler: str | None,
    resume: bool,
    chunk_lives: int | None,
    progress: Progress,
    notify: Callable[[str], None],
    present: Callable[[Run], object],
) -> Run:
    """`asked` holds those of the manifest's `Options` that were given.

    `present` writes the files for people, before the run is marked complete.
    """
    scenarios = plan_scenarios(config)
    if resume:
        folder = folder or latest_unfinished(config.name)
    earlier = stopped_run(folder) if resume else None
    options = earlier.options.model_copy(update=asked) if earlier else Options(**asked)
    chunk_lives = earlier.chunk_lives if earlier else chunk_lives

    def say(message: Text) -> None:
        notify(message[options.lang])

    with open_workers(options.jobs, scheduler, say) as workers:
        if not earlier or earlier.status == "running":
            check_disk(scenarios, options.keep_lives, chunk_lives, workers, folder or RUNS, say)
        if options.keep_lives == "best" and (slow := layout_advice(scenarios, workers)):
            say(slow)
        folder = folder or new_folder(config.name)
        command = resume_command(folder) + (f" --scheduler {scheduler}" if scheduler else "")
        advice = (_ADVICE + command)[options.lang]
        try:
            with writing(folder, config, options, resume=resume, chunk_lives=chunk_lives) as writer:
                if writer.manifest.status != "complete":
                    started = time.perf_counter()
                    solution = _solved(scenarios, workers, writer, progress)
                    run = writer.save(config, *study_tables(config, scenarios, solution, workers))
                    solved = time.perf_counter()
                    present(run)
                    report_s = time.perf_counter() - solved
                    writer.complete({"search_s": solved - started, "report_s": report_s})
                else:
                    say(f"{folder}: " + _FINISHED)
        except (OSError, ClusterError) as error:
            cause = error.text if isinstance(error, ClusterError) else str(error)
            stopped = _STOPPED.format(folder=str(folder), error=cause)
            raise RunError(stopped[options.lang] + advice) from error
        except BaseException as error:
            if not isinstance(error, ValueError):  # Bad input is not cured by resuming.
                error.add_note(advice)
            raise
    return read_run(folder)


def _solved(
    scenarios: list[Scenario], workers: Workers, writer: RunWriter, progress: Progress
) -> Solution:
    given: dict[str, Any] = {"chunk_lives": writer.manifest.chunk_lives, "progress": progress}
    if writer.manifest.options.keep_lives == "best":
        return solve_by_blocks(scenarios, workers, writer.parts, writer.digests(), **given)
    return solve(scenarios, workers, writer.parts, **given)


def study_tables(
    config: Config, scenarios: list[Scenario], solution: Solution, workers: Workers
) -> tuple[dict[str, pa.Table], tuple[Notice, ...]]:
    """The tables by name, but for the simulations' own rows."""
    labelled = solution.designs_table
    swept, scenario_ids = _swept_values(config, scenarios), labelled["scenario_id"]
    schema = designs_schema(swept)
    for key, values in swept.items():
        column = pa.array(values, schema.field(key).type).take(scenario_ids)
        labelled = labelled.append_column(key, column)
    twins = corrected_results(scenarios, solution, workers)
    tables = {
        "designs": labelled.select(schema.names),
        "cash_flows": solution.cash_flows_table,
        "corrected": to_table(twins, CORRECTED) if len(twins) else CORRECTED.empty_table(),
    }
    return tables, tuple(notices(scenarios, solution.designs_table))


def _swept_values(config: Config, scenarios: list[Scenario]) -> dict[str, list[Any]]:
    """Each swept key's value in each scenario. A list becomes its JSON, and a table its name."""
    names = input_names(config)
    swept = {}
    for key in config.sweep:
        values = [plain(scenario.config.value(key), names.__getitem__) for scenario in scenarios]
        swept[key] = [json.dumps(value) if isinstance(value, list) else value for value in values]
    return swept
