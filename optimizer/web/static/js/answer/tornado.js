// What matters most: the mean NPV as each input moves alone from its low value to its high.

import { h } from "../core/dom.js";
import { bySpec, money } from "../core/format.js";
import { say, t } from "../core/words.js";
import { meanNpv } from "./phrases.js";
import { figures, placing } from "./plot.js";

const SHOWN = 6;

export function tornado(panel) {
  const heading = [
    h("h2", t("What matters most", "Lo que más pesa")),
    h(
      "p.lead",
      t(
        "How far the mean NPV moves when one thing changes alone.",
        "Cuánto se mueve el VAN medio si cambia una sola cosa.",
      ),
    ),
  ];
  if (!panel) return heading;
  const rows = panel.bars.slice(0, SHOWN);
  const ends = rows.flatMap((row) => [row.npv_low_usd, row.npv_high_usd, row.npv_base_usd]);
  const at = placing(Math.min(...ends), Math.max(...ends));
  const item = (row) => {
    const sides = [
      [row.npv_low_usd, row.low],
      [row.npv_high_usd, row.high],
    ].sort(([a], [b]) => a - b);
    const [[worse, worseValue], [better, betterValue]] = sides;
    const base = row.npv_base_usd;
    return h(
      "li",
      h(
        "span.caption",
        h("span", say(row.label), row.assumed ? " *" : ""),
        h("b", money(row.swing_usd)),
      ),
      h("span.end", bySpec(worseValue, row.spec)),
      h(
        "span.track",
        { "aria-hidden": "true", vars: { zero: at(base) } },
        h("span.bar.loss", { vars: { from: at(worse), to: at(Math.min(base, better)) } }),
        h("span.bar.gain", { vars: { from: at(Math.max(base, worse)), to: at(better) } }),
      ),
      h("span.end", bySpec(betterValue, row.spec)),
    );
  };
  return [
    heading,
    h(
      "p.sides.small",
      { "aria-hidden": "true" },
      h("span", t("← worse", "← peor")),
      h("span", t("better →", "mejor →")),
    ),
    h("ul.tornado", rows.map(item)),
    rows.some((row) => row.assumed) &&
      h(
        "p.small",
        t(
          "* Moved by a fixed share each way. That shows its weight, not how doubtful it is.",
          "* Movido en una proporción fija a cada lado. Eso muestra su peso, no cuán incierto es.",
        ),
      ),
    figures(
      "tornado",
      ["", t("Low", "Bajo"), meanNpv(), t("High", "Alto"), meanNpv()],
      panel.bars.map((row) => [
        say(row.label),
        bySpec(row.low, row.spec),
        money(row.npv_low_usd),
        bySpec(row.high, row.spec),
        money(row.npv_high_usd),
      ]),
    ),
  ];
}
