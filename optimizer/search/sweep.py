"""A whole study, from its settings to a finished run folder."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from optimizer.config.schema.study import Config
from optimizer.config.writing import plain
from optimizer.errors import RunError
from optimizer.search.corrections import corrected_results
from optimizer.search.notices import notices
from optimizer.search.scenarios import Scenario, plan_scenarios
from optimizer.search.solve import Progress, solve
from optimizer.search.workers import Workers, open_workers
from optimizer.store.naming import latest_unfinished, new_folder, resume_command
from optimizer.store.run import Run, read_run
from optimizer.store.schemas import CORRECTED, cash_flows_schema, designs_schema, to_table
from optimizer.store.writer import RunWriter, input_names, writing


def run_study(
    config: Config,
    folder: Path | None,
    *,
    jobs: int | None,
    scheduler: str | None,
    resume: bool,
    chunk_lives: int | None,
    progress: Progress,
    present: Callable[[Run], object],
) -> Run:
    """`present` writes the files for people, before the run is marked complete."""
    scenarios = plan_scenarios(config)
    with open_workers(jobs, scheduler) as workers:
        folder = folder or (latest_unfinished if resume else new_folder)(config.name)
        advice = f"Finished chunks are kept. Continue with: {resume_command(folder)}"
        try:
            with writing(folder, config, resume=resume, chunk_lives=chunk_lives) as writer:
                if writer.manifest.status != "complete":
                    started = time.perf_counter()
                    run = _solve_and_save(config, scenarios, workers, writer, progress)
                    solved = time.perf_counter()
                    present(run)
                    report_s = time.perf_counter() - solved
                    writer.complete({"search_s": solved - started, "report_s": report_s})
        except OSError as error:
            raise RunError(f"{folder}: the run stopped: {error}. {advice}") from error
        except BaseException as error:
            if not isinstance(error, ValueError):  # Bad input is not cured by resuming.
                error.add_note(advice)
            raise
    return read_run(folder)


def _solve_and_save(
    config: Config,
    scenarios: list[Scenario],
    workers: Workers,
    writer: RunWriter,
    progress: Progress,
) -> Run:
    chunk_lives = writer.manifest.chunk_lives
    solution = solve(scenarios, workers, writer.parts, chunk_lives=chunk_lives, progress=progress)
    designs, swept = solution.designs, _swept_values(config, scenarios)
    labels = {key: [values[i] for i in designs["scenario_id"]] for key, values in swept.items()}
    tables = {
        "designs.parquet": to_table(designs.assign(**labels), designs_schema(swept)),
        "cash_flows.parquet": to_table(
            solution.cash_flows, cash_flows_schema(s.config for s in scenarios)
        ),
        "corrected.parquet": to_table(corrected_results(scenarios, designs, workers), CORRECTED),
    }
    return writer.save(tables, notices(scenarios, designs))


def _swept_values(config: Config, scenarios: list[Scenario]) -> dict[str, list[Any]]:
    """Each swept key's value in each scenario. A list becomes its JSON, and a table its name."""
    names = input_names(config)
    swept = {}
    for key in config.sweep:
        values = [plain(scenario.config.value(key), names.__getitem__) for scenario in scenarios]
        swept[key] = [json.dumps(value) if isinstance(value, list) else value for value in values]
    return swept
