// The map of designs: a button for each hold and speed. The arrow keys move about it.

import { button, h, scrolling } from "../core/dom.js";
import { designName, money, number, plain } from "../core/format.js";
import { state, update } from "../core/state.js";
import { say, t } from "../core/words.js";

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const distinct = (designs, name) =>
  [...new Set(designs.map((design) => design[name]))].sort((a, b) => a - b);

export function map({ designs, shown }) {
  const [holds, speeds] = [distinct(designs, "hold_t"), distinct(designs, "speed_kn")];
  const byName = new Map(designs.map((design) => [`${design.hold_t} ${design.speed_kn}`, design]));
  const reach = Math.max(1, ...designs.map((design) => Math.abs(design.npv_mean_usd ?? 0)));
  const [unit, unitName] =
    reach < 1e6 ? [1e3, t("thousands", "miles")] : [1e6, t("millions", "millones")];
  const entry = shown ?? designs[0];
  const why = h("p.small", { role: "status" });

  function cell(design) {
    const { hold_t, speed_kn, feasible, rank, npv_mean_usd: npv } = design;
    const ruledOut = `${designName(design)}: ${say(design.reason)}.`;
    const figure = feasible
      ? (npv > 0 ? "+" : "") + number(npv / unit, unit === 1e6 && reach < 1e7 ? 2 : 0)
      : "×";
    const worth = `${figure}: ${designName(design)}, ${t("mean NPV", "VAN medio")} ${money(npv)}${rank === 1 ? t(", the best", ", el mejor") : ""}`;
    const pick = () =>
      feasible
        ? update({ design: rank === 1 ? null : { hold_t, speed_kn } }, "design")
        : (why.textContent = ruledOut);
    return button(figure, `design-${hold_t}-${speed_kn}`, pick, {
      class: `${feasible ? (npv >= 0 ? "gain" : "loss") : "out"} ${rank === 1 ? "best" : ""}`,
      vars: { depth: feasible ? Math.abs(npv) / reach : 0 },
      tabindex: design.design_id === entry.design_id ? 0 : -1,
      title: feasible ? null : ruledOut,
      "aria-label": feasible ? worth : ruledOut,
      "aria-pressed": String(design.design_id === shown?.design_id),
    });
  }

  const grid = h(
    "table.map",
    { on: { keydown: move } },
    h(
      "thead",
      h(
        "tr",
        h("th", { scope: "col" }, t("Hold", "Bodega")),
        speeds.map((speed) => h("th", { scope: "col" }, `${plain(speed)} ${t("knots", "nudos")}`)),
      ),
    ),
    h(
      "tbody",
      holds.map((hold) =>
        h(
          "tr",
          h("th", { scope: "row" }, `${plain(hold)} t`),
          speeds.map((speed) => h("td", cell(byName.get(`${hold} ${speed}`)))),
        ),
      ),
    ),
  );
  return [
    h("h2", t("The designs", "Los diseños")),
    h(
      "p.lead",
      t(
        `Mean NPV, in ${unitName} of dollars. Pick any to see it.`,
        `VAN medio, en ${unitName} de dólares. Elija uno para verlo.`,
      ),
    ),
    speeds.length > 4 ? scrolling(t("The designs", "Los diseños"), "map", grid) : grid,
    h(
      "p.small.legend",
      shown && h("span", "★ ", t("the best", "el mejor")),
      designs.some((design) => !design.feasible) &&
        h("span", "× ", t("ruled out: pick it to see why", "descartado: elíjalo para ver por qué")),
      state.design &&
        button(t("Back to the best", "Volver al mejor"), "best", () => update({ design: null }), {
          class: "link",
        }),
    ),
    why,
  ];
}

function move(event) {
  const from = event.target.closest("td");
  if (!from || !STEPS[event.key]) return;
  event.preventDefault();
  const [down, right] = STEPS[event.key];
  const row = from.closest("tbody").rows[from.parentElement.sectionRowIndex + down];
  row?.cells[from.cellIndex + right]?.querySelector("button")?.focus();
}
