// The vessel taken through real histories of the stock, each as its yearly cash.

import { h, svg } from "../core/dom.js";
import { chance, money } from "../core/format.js";
import { say, t } from "../core/words.js";
import { meanNpv } from "./phrases.js";
import { figures } from "./plot.js";

export function stresses(panel) {
  const heading = [
    h("h2", t("If history repeats itself", "Si la historia se repite")),
    h(
      "p.lead",
      t(
        "Your mean cash each year, if the fish come and go as they did for Ecuador’s fleet (FAO catches), or a season is lost.",
        "Su caja media de cada año, si la pesca sube y baja como le ocurrió a la flota ecuatoriana (capturas de la FAO), o si se pierde una temporada.",
      ),
    ),
  ];
  if (!panel) return heading;
  const { histories } = panel;
  const every = histories.flatMap((one) => one.cash_flow_usd);
  const [low, high] = [Math.min(0, ...every), Math.max(0, ...every)];
  const y = (usd) => (100 * (high - usd)) / (high - low || 1);
  const item = ({ name, cash_flow_usd: flows, npv_mean_usd, p_debt_shortfall }) =>
    h(
      "li",
      h("h3", say(name)),
      svg(
        "svg",
        { viewBox: `0 0 ${flows.length} 100`, preserveAspectRatio: "none", "aria-hidden": "true" },
        flows.map((usd, year) =>
          svg(`rect.${usd < 0 ? "loss" : "gain"}`, {
            x: year + 0.1,
            width: 0.8,
            y: y(Math.max(usd, 0)),
            height: Math.abs(y(usd) - y(0)),
          }),
        ),
        svg("line", { x1: 0, x2: flows.length, y1: y(0), y2: y(0) }),
      ),
      h("p.worth", h("span", meanNpv()), h("b", money(npv_mean_usd))),
      h(
        "p.worth",
        h("span", t("Misses a loan payment", "Riesgo de impago")),
        h("b", chance(p_debt_shortfall)),
      ),
    );
  return [
    heading,
    h("ul.histories", histories.map(item)),
    figures(
      "stresses",
      [t("Year", "Año"), ...histories.map((one) => say(one.name))],
      histories[0].cash_flow_usd.map((_, year) => [
        String(year),
        ...histories.map((one) => money(one.cash_flow_usd[year])),
      ]),
    ),
  ];
}
