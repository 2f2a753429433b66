"""A run's page: hands the templates their subject, and the modules that draw and tabulate it."""

from optimizer.fishery.stress import CREDIT
from optimizer.report import cautions, verdict, wording
from optimizer.report.data_sheet import particulars_rows
from optimizer.report.page import render
from optimizer.report.settings import swept_values
from optimizer.report.stability_section import stability_section
from optimizer.report.study import (
    analysis_tables,
    assumptions,
    bank,
    built,
    caveats,
    money_figures,
    reality,
    scenarios,
    stress,
    tables,
)
from optimizer.report.study.figures import figures_of_analyses, study_figures
from optimizer.report.subject import Subject
from optimizer.text import Language, chance, counted

#: The templates call these by their names.
_MODULES = (
    *(analysis_tables, assumptions, bank, built, cautions, caveats, money_figures),
    *(reality, scenarios, stress, tables, verdict, wording),
)


def study_page(subject: Subject, lang: Language, workbook_name: str) -> str:
    stability = None
    if subject.feasible:
        stability = stability_section(subject.best, subject.scenario.config, lang)
    return render(
        "report.html",
        lang,
        subject=subject,
        run=subject.run,
        settings=subject.settings,
        analyses=subject.analyses,
        stability=stability,
        workbook_name=workbook_name,
        figures=dict([*study_figures(subject, lang), *figures_of_analyses(subject, lang)]),
        stress_credit=CREDIT,
        chance=chance,
        counted=counted,
        particulars_rows=particulars_rows,
        swept_values=swept_values,
        **{module.__name__.rpartition(".")[2]: module for module in _MODULES},
    )
