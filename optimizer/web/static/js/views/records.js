// My records: a logbook, or landings and vessels, and what the model takes from them.

import { pending } from "../answer/phrases.js";
import { button, card, h, message, redrawing, scrolling, table } from "../core/dom.js";
import { designName, money, number, plain } from "../core/format.js";
import { follower, live } from "../core/live.js";
import { caseOf, defined, patch, same, state, update } from "../core/state.js";
import { capitalised, say, t } from "../core/words.js";
import { numberField, segments, switchField } from "../form/field.js";
import { question } from "./questions.js";
import { answered, tableCard } from "./table.js";

const isFleet = () => Boolean(state.draft.fleet);
const kinds = () => (isFleet() ? ["vessels", "landings"] : ["log"]);
const tablesGiven = () => Object.fromEntries(kinds().map((kind) => [kind, state.draft[kind]]));

function facts() {
  const { refrigerated = state.boat.refrigerated, ...ofLog } = state.draft.facts ?? {};
  return defined(
    isFleet() ? { refrigerated } : { refrigerated, hold_t: state.boat.hold_t, ...ofLog },
  );
}

export function recordsView() {
  const tables = {
    log: tableCard(
      "log",
      t("Your logbook", "Su bitácora"),
      t(
        "A row for each day, set or trip, with its date and catch. The vessel and the distance help.",
        "Una fila por día, lance o viaje, con su fecha y su captura. El buque y la distancia ayudan.",
      ),
    ),
    vessels: tableCard(
      "vessels",
      t("Your vessels", "Sus buques"),
      t(
        "A row for each vessel, with its name and hold.",
        "Una fila por buque, con su nombre y su bodega.",
      ),
    ),
    landings: tableCard(
      "landings",
      t("Their landings", "Sus desembarques"),
      t("What each vessel landed, month by month.", "Lo que desembarcó cada buque, mes a mes."),
    ),
  };
  const isReady = () => kinds().every((kind) => tables[kind].isReady());
  const lacksHold = () =>
    !isFleet() &&
    facts().hold_t === undefined &&
    !tables.log.known.data?.columns.some(({ role }) => role === "hold");
  const asking = follower(
    "records/fit",
    () =>
      isReady() && !lacksHold()
        ? { case: { ...caseOf(), boat: {}, records: null }, tables: tablesGiven(), facts: facts() }
        : null,
    { needsAnswer: false },
  );
  const fact = (name, more) => ({
    id: `fact-${name}`,
    own: () => state.draft.facts?.[name],
    write: (value) =>
      patch("draft", { facts: defined({ ...state.draft.facts, [name]: value }) }, `fact-${name}`),
    ...more,
  });
  const hold = numberField(
    fact("hold_t", {
      label: t("Hold of the vessels in it", "Bodega de los buques"),
      unit: "t",
      large: false,
      fallback: () => state.boat.hold_t,
      source: (isOwn) =>
        isOwn ? "" : t("If they differ, their average.", "Si son distintas, el promedio."),
    }),
  );
  const chilled = switchField(
    fact("refrigerated", {
      label: t("They have refrigeration", "Tienen refrigeración"),
      fallback: () => state.boat.refrigerated ?? false,
    }),
  );

  const options = [
    [false, t("A logbook", "Una bitácora")],
    [true, t("Landings and vessels", "Desembarques y buques")],
  ];
  const which = segments("kind", t("What you have", "Qué tiene"), options, (fleet) =>
    patch("draft", { fleet: fleet || undefined }),
  );
  const inUse = h("div", { id: "in-use" });
  const redrawInUse = redrawing(inUse, accepted);
  const outcome = h("div.flow.outcome", { id: "fit" });
  const redraw = redrawing(outcome, (data, problem, needsHold) => {
    if (needsHold)
      return message(
        "mixed",
        t(
          "Give the hold, so that these catches can be scaled to a new vessel.",
          "Indique la bodega, para llevar estas capturas a la escala de un buque nuevo.",
        ),
      );
    if (problem)
      return asking.known.problems.map((one, at) =>
        question("bad", one, `fit-fault-${at}`, answer),
      );
    return data
      ? fitted(
          data,
          kinds().flatMap((kind) => tables[kind].known.data?.warnings ?? []),
          accept,
        )
      : pending();
  });
  const last = card(
    t("What the model takes from it", "Lo que el modelo toma de aquí"),
    "",
    h("div.columns", hold.node, chilled.node),
    outcome,
  );

  function accept() {
    const { settings, records } = asking.known.data.case;
    const names = kinds().map((kind) => state.draft[kind].name);
    const boat = isFleet() ? {} : defined({ hold_t: facts().hold_t });
    if (!asking.known.busy)
      update({ settings, records: { ...records, names }, boat, view: "answer" });
  }

  const intro = card(
    t("Use your own records", "Use sus propios registros"),
    t(
      "Your catches then take the place of our defaults. The files never leave this computer.",
      "Así sus capturas reemplazan a nuestros valores. Los archivos nunca salen de esta computadora.",
    ),
    which.node,
    inUse,
  );
  return {
    node: h(
      "div.stack.records",
      intro,
      Object.values(tables).map((each) => each.node),
      last,
    ),
    sync() {
      which.show(isFleet());
      redrawInUse(state.records);
      for (const [kind, each] of Object.entries(tables)) {
        each.node.hidden = !kinds().includes(kind);
        if (!each.node.hidden) each.sync();
      }
      const { data, problems, busy } = asking.sync();
      last.hidden = !kinds().every(
        (kind) => state.draft[kind] && tables[kind].known.data?.faults.length === 0,
      );
      hold.node.hidden = isFleet();
      [hold, chilled].forEach((field) => field.sync());
      outcome.setAttribute("aria-busy", busy);
      redraw(data, problems[0], lacksHold());
    },
  };
}

const answer = (changes) => answered(kinds().at(-1), changes);

function accepted(records) {
  const stop = button(
    t("Stop using them", "Dejar de usarlos"),
    "drop-records",
    () => update({ records: null }),
    { class: "link" },
  );
  return (
    records &&
    message(
      "good",
      t("The answer rests on your records: ", "La respuesta se basa en sus registros: "),
      h("b.file", [records.names].flat().join(", ")),
      ". ",
      stop,
    )
  );
}

function fitted({ vessels, findings, warnings, answer: after }, shownAlready, accept) {
  const fresh = warnings.filter(
    (one) => !shownAlready.some((other) => same(one.reason, other.reason)),
  );
  const [only] = vessels;
  const [hold, landed] = only ? [plain(only.hold_t), h("b", `${number(only.landed_t)} t`)] : [];
  const moves =
    after.shown &&
    live.answer?.shown &&
    t(
      [
        h("b", say(after.verdict.title)),
        `. With these records, the mean NPV goes from ${money(live.answer.shown.npv_mean_usd)} to ${money(after.shown.npv_mean_usd)}, for ${designName(after.shown)}.`,
      ],
      [
        h("b", say(after.verdict.title)),
        `. Con estos registros, el VAN medio pasa de ${money(live.answer.shown.npv_mean_usd)} a ${money(after.shown.npv_mean_usd)}, con ${designName(after.shown)}.`,
      ],
    );
  return [
    vessels.length === 1 &&
      h(
        "p.sentence",
        t(
          [`A vessel with a hold of ${hold} t lands `, landed, " in an ordinary year."],
          [`Un buque con ${hold} t de bodega desembarca `, landed, " en un año normal."],
        ),
      ),
    vessels.length > 1 &&
      scrolling(
        t("Your vessels", "Sus buques"),
        "fitted-vessels",
        table(
          [
            t("Vessel", "Buque"),
            t("Hold, t", "Bodega, t"),
            t("Lands a year, t", "Desembarca al año, t"),
          ],
          vessels.map((one, at) => [
            one.name ?? String(at + 1),
            plain(one.hold_t),
            number(one.landed_t),
          ]),
        ),
      ),
    fresh.map((one, at) => question("mixed", one, `fit-warning-${at}`, answer)),
    findings.length > 0 &&
      h(
        "details",
        h(
          "summary",
          { "data-key": "findings" },
          t("What was fitted, and what was not", "Qué se ajustó y qué no"),
        ),
        h(
          "ul.notes.small",
          findings.map(({ topic, text }) =>
            h("li", h("b", `${say(topic)}. `), capitalised(say(text.reason))),
          ),
        ),
      ),
    moves && h("p", moves),
    button(t("Use these records", "Usar estos registros"), "accept", accept, { class: "primary" }),
  ];
}
