// Save: the full run in the background, its files, the earlier runs, and a study going out or in.

import { button, card, download, fill, h, icon, message, redrawing } from "../core/dom.js";
import { number } from "../core/format.js";
import { isStale, live, lost } from "../core/live.js";
import { ask } from "../core/server.js";
import { BLANK_CASE, caseOf, state, update } from "../core/state.js";
import { lang, t } from "../core/words.js";
import { bound, valueOf } from "../form/bound.js";
import { numberField, textField } from "../form/field.js";
import { filePicker } from "../form/picker.js";
import { problemLine } from "../shell.js";
import { runList } from "./runs.js";

const POLL_MS = 400;
const IDLE_POLL_MS = 3000;

export function saveView() {
  const faults = { run: h("div", { role: "alert" }), study: h("div", { role: "alert" }) };
  const runs = h("section.card", { id: "runs" });
  const redrawRuns = redrawing(runs, (text) => runList(JSON.parse(text), act));
  let [isRunning, timer, asked] = [false, null, 0];

  /** Ask the server, and show any refusal at `fault`. */
  async function tried(path, body, fault) {
    const reply = await ask(path, body);
    if (reply.down) lost();
    if (fault)
      fill(
        fault,
        reply.problems?.length > 0 &&
          message(
            "bad",
            reply.problems.map((one) => h("p", problemLine(one))),
          ),
      );
    return reply.data;
  }

  async function list(path = "runs", body = undefined) {
    const turn = ++asked;
    clearTimeout(timer);
    const data = await tried(path, body, body && faults.run);
    if (turn !== asked || !node.isConnected) return;
    if (data) {
      isRunning = data.runs.some((run) => run.status === "running");
      redrawRuns(JSON.stringify(data));
      sync();
    }
    timer = setTimeout(list, isRunning ? POLL_MS : IDLE_POLL_MS);
  }

  const open = (found) => found && update({ ...BLANK_CASE, present: {}, ...found, view: "answer" });
  const act = {
    cancel: () => list("runs/cancel", {}),
    finish: (name) => list("runs/finish", { name }),
    open: async (name) => open(await tried("runs/open", { name }, faults.run)),
  };

  const onlyPicked = h("input", { type: "checkbox", checked: true });
  const pickedRow = h(
    "label.tick",
    onlyPicked,
    t(
      "Only the design that I picked. Otherwise the report is about the best.",
      "Solo el diseño que elegí. Si no, el informe trata del mejor.",
    ),
  );
  const isPicked = () => live.answer?.shown?.rank > 1;
  const toSave = () => {
    if (!isPicked() || !onlyPicked.checked) return caseOf();
    const { hold_t, speed_kn } = live.answer.shown;
    return {
      ...caseOf(),
      settings: { ...state.settings, "design.hold_t": [hold_t], "design.speed_kn": [speed_kn] },
    };
  };
  const fields = [
    textField({
      ...bound("name"),
      id: "name",
      label: t("Title", "Título"),
      wide: true,
      read: (text) => ({ value: text.trim() || undefined }),
      show: String,
    }),
    numberField({
      ...bound("simulation.lives"),
      id: "simulations",
      label: t("Simulations", "Simulaciones"),
      wide: true,
      large: true,
    }),
  ];
  const start = button(
    t("Run and save", "Calcular y guardar"),
    "start",
    () => list("runs/start", { case: toSave(), lang: lang() }),
    { class: "primary" },
  );
  const saveStudy = async () => {
    const data = await tried("study", toSave(), faults.study);
    if (data) download("study.yaml", new Blob([data.yaml], { type: "text/yaml" }));
  };
  const loadStudy = async (file) => open(await tried("study/load", file, faults.study));
  const about = h("p.lead");

  function sync() {
    fields.forEach((field) => field.sync());
    pickedRow.hidden = !isPicked();
    start.disabled = isRunning || isStale();
    const count = number(Number(valueOf("simulation.lives")));
    about.textContent = t(
      `The full run draws ${count} simulations, and writes a report and an Excel workbook. You can go on using the page meanwhile.`,
      `La corrida completa usa ${count} simulaciones, y genera un informe y un libro de Excel. Mientras tanto puede seguir usando la página.`,
    );
  }

  const node = h(
    "div.saving",
    h(
      "div.stack",
      h(
        "section.card",
        h("h2", t("Save this case", "Guarde este caso")),
        about,
        h(
          "div",
          fields.map((field) => field.node),
        ),
        pickedRow,
        start,
        faults.run,
      ),
      card(
        t("Your study, as a file", "Su estudio, en un archivo"),
        t(
          "It holds all your figures and records. Keep it, send it to an analyst, or load it here again.",
          "Contiene todas sus cifras y registros. Consérvelo, envíelo a un analista o vuelva a cargarlo aquí.",
        ),
        h(
          "div.actions",
          button([icon("download"), t("Download", "Descargar")], "download-study", saveStudy),
          filePicker("load-study", t("Load a study", "Cargar un estudio"), ".yaml,.yml", loadStudy),
        ),
        faults.study,
      ),
    ),
    runs,
  );
  list();
  return { node, sync };
}
