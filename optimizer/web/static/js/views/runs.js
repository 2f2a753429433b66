// The list of saved runs.

import { meanNpv, pending } from "../answer/phrases.js";
import { button, h, icon, message } from "../core/dom.js";
import { chance, designName, moment, money, number, percent } from "../core/format.js";
import { capitalised, say, t } from "../core/words.js";

export function runList({ runs, folder }, act) {
  return [
    h("h2", t("Saved runs", "Corridas guardadas")),
    h("p.lead.folder", t("In the folder ", "En la carpeta "), folder),
    runs.length
      ? h(
          "ul.runs",
          runs.map((run) =>
            h(
              "li.flow",
              { "data-status": run.status },
              h(
                "div.heading",
                h("h3", run.title),
                h("span.small", run.created && moment(run.created)),
              ),
              STATES[run.status](run, act),
            ),
          ),
        )
      : pending(t("None yet.", "Todavía no hay ninguna.")),
  ];
}

const reopen = (run, act) =>
  button(t("Open again", "Abrir de nuevo"), `open-${run.name}`, () => act.open(run.name), {
    class: "link",
  });

function running({ progress, name }, act) {
  const stage =
    progress === null
      ? t("Starting…", "Iniciando…")
      : progress < 1
        ? `${t("Simulating…", "Simulando…")} ${percent(progress)}`
        : t("Writing the report…", "Escribiendo el informe…");
  return [
    h("progress", { value: progress ?? 0, "aria-label": t("Progress", "Avance") }),
    h("div.heading", h("span", stage), button(t("Cancel", "Cancelar"), `act-${name}`, act.cancel)),
  ];
}

function unfinished(run, act) {
  const why = run.failure
    ? capitalised(say(run.failure))
    : t(
        "It was stopped before the end. What it had done is kept.",
        "Se detuvo antes de terminar. Lo ya calculado se conserva.",
      );
  return [
    message(run.failure ? "bad" : "mixed", why),
    h(
      "div.actions",
      button(t("Finish it", "Terminarla"), `act-${run.name}`, () => act.finish(run.name)),
      reopen(run, act),
    ),
  ];
}

function complete(run, act) {
  const { best, files, name } = run;
  const link = (file, label, props) =>
    h(
      "a.button",
      {
        href: `/runs/${encodeURIComponent(name)}/${file}`,
        "data-key": `${file}-${name}`,
        ...props,
      },
      props.download && icon("download"),
      label,
    );
  return [
    best
      ? outcome(best)
      : message("bad", t("No design was feasible.", "Ningún diseño resultó factible.")),
    h(
      "div.actions",
      files.includes("report.html") && [
        link("report.html", t("Read the report", "Leer el informe"), {
          class: "primary",
          target: "_blank",
        }),
        link("report.html", t("Report", "Informe"), { download: `${name}.html` }),
      ],
      files.includes("cash_flow.xlsx") &&
        link("cash_flow.xlsx", "Excel", { download: "cash_flow.xlsx" }),
      link("study.yaml", t("Study", "Estudio"), { download: "study.yaml" }),
      reopen(run, act),
    ),
  ];
}

function outcome(best) {
  const [tone, title] = best.verdict;
  const fact = (label, column, write) =>
    best[column] !== undefined &&
    h(
      "div",
      h("dt", label),
      h("dd", { "data-column": column, "data-value": best[column] }, write(best[column])),
    );
  return [
    message(
      tone,
      h("b", say(title)),
      `. ${designName(best)}, ${number(best.simulations)} ${t("simulations", "simulaciones")}.`,
    ),
    h(
      "dl.facts",
      fact(meanNpv(), "npv_mean_usd", money),
      fact(t("Misses a loan payment", "Riesgo de impago"), "p_debt_shortfall", chance),
      fact(t("Cash reserve", "Reserva de caja"), "reserve_p95_usd", money),
    ),
  ];
}

const STATES = {
  running,
  complete,
  interrupted: unfinished,
  failed: unfinished,
  damaged: (run) => message("bad", say(run.failure)),
};
