// The fan of the owner's yearly cash.

import { h, svg } from "../core/dom.js";
import { money } from "../core/format.js";
import { t } from "../core/words.js";
import { figures, yearPlot } from "./plot.js";

export function fan({ cash_fan: rows }) {
  const title = t("Your cash, year by year", "Su caja, año por año");
  const marks = (y) => {
    const points = (name) => rows.map((row) => `${row.year},${y(row[name]).toFixed(2)}`);
    const band = (kind, low, high) =>
      svg(`polygon.${kind}`, { points: [...points(high), ...points(low).reverse()].join(" ") });
    return [
      band("outer", "p05", "p95"),
      band("inner", "p25", "p75"),
      svg("polyline.middle", { points: points("p50").join(" ") }),
    ];
  };
  const key = (kind, text) => h("span", h(`i.swatch.${kind}`), text);
  return [
    h("h2", title),
    h(
      "p.lead",
      t(
        "Dollars left after costs, tax and the loan. Year 0 is what you put in, and the last includes the vessel’s sale.",
        "Dólares que quedan tras costos, impuestos y préstamo. El año 0 es lo que usted aporta, y el último incluye la venta del buque.",
      ),
    ),
    yearPlot(
      title,
      rows.length - 1,
      rows.flatMap((row) => [row.p05, row.p95]),
      marks,
    ),
    h(
      "p.small.legend",
      key("middle", t("median", "mediana")),
      key("inner", t("half of the simulations", "la mitad de las simulaciones")),
      key("outer", t("9 out of 10", "9 de cada 10")),
    ),
    figures(
      "fan",
      [
        t("Year", "Año"),
        t("Bad (5%)", "Malo (5%)"),
        t("Median", "Mediana"),
        t("Good (95%)", "Bueno (95%)"),
      ],
      rows.map((row) => [String(row.year), money(row.p05), money(row.p50), money(row.p95)]),
    ),
  ];
}
