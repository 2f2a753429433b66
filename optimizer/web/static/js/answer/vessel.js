// The chosen vessel: its drawing, particulars, price and stability.

import { h, message } from "../core/dom.js";
import { designName, money, number } from "../core/format.js";
import { t } from "../core/words.js";
import { drawing } from "./drawing.js";

export function vessel({ shown, hull, designs }) {
  if (!shown) return [];
  const most = (name) => Math.max(...designs.map((design) => design[name] ?? 0));
  const facts = [
    [t("Investment", "Inversión"), money(shown.capex_usd), "capex"],
    [t("From your own funds", "De sus fondos propios"), money(shown.equity_usd)],
    [t("Lands a year", "Desembarca al año"), `${number(shown.mean_landed_t)} t`],
    [t("Engine", "Motor"), `${number(shown.engine_hp)} hp`],
    [t("Net", "Red"), `${number(shown.net_fathoms)} ${t("fathoms", "brazas")}`],
    [
      t("Length × beam × depth", "Eslora × manga × puntal"),
      `${[shown.length_m, shown.beam_m, shown.depth_m].map((m) => number(m, 1)).join(" × ")} m`,
    ],
  ];
  return [
    h("h2", designName(shown)),
    h(
      "figure",
      drawing(hull, { length_m: most("length_m"), depth_m: most("depth_m") }),
      h(
        "figcaption.small",
        t(
          "Its hull to scale, fully loaded. The rig is a sketch.",
          "Su casco a escala, a plena carga. El aparejo es un esbozo.",
        ),
      ),
    ),
    h(
      "dl.facts",
      facts.map(([label, value, id]) => h("div", h("dt", label), h("dd", { id }, value))),
    ),
    stability(shown),
  ];
}

function stability({ stable, extra_depth_m }) {
  const added = `${number(extra_depth_m, 2)} m`;
  const how =
    extra_depth_m > 0
      ? t(
          ` with ${added} of added depth, included in the price`,
          ` con ${added} más de puntal, incluidos en el precio`,
        )
      : "";
  const finding = stable
    ? [h("b", t("Stable", "Estable")), how]
    : h("b", t("It fails the stability check", "No cumple los criterios de estabilidad"));
  return message(
    stable ? "good" : "bad",
    finding,
    t(". A first check, not an approval.", ". Es una primera comprobación, no una aprobación."),
  );
}
