// The reality check: the vessel's ratios against the range of real fleets.

import { h } from "../core/dom.js";
import { bySpec } from "../core/format.js";
import { say, t } from "../core/words.js";
import { placing } from "./plot.js";

export function reality({ reality: rows }) {
  const item = ({ label, spec, value, low, high, outside }) => {
    const [least, most] = [Math.min(low, value ?? low), Math.max(high, value ?? high)];
    const at = placing(least, most);
    const side =
      value < low ? t("below the range", "bajo el rango") : t("above the range", "sobre el rango");
    return h(
      "li",
      { class: outside ? "outside" : "" },
      h(
        "span.caption",
        h("span", say(label)),
        h("b", outside && h("span.tag", side), " ", bySpec(value, spec)),
      ),
      h("span.end", bySpec(low, spec)),
      h(
        "span.track.plain",
        { "aria-hidden": "true" },
        h("span.bar.real", { vars: { from: at(low), to: at(high) } }),
        value !== null && h("span.dot", { vars: { at: at(value) } }),
      ),
      h("span.end", bySpec(high, spec)),
    );
  };
  const sources = [...new Set(rows.map((row) => say(row.source)))];
  return [
    h("h2", t("Reality check", "Contraste con la realidad")),
    h(
      "p.lead",
      t(
        "The dot is this vessel. The band is the range of real fleets.",
        "El punto es este buque. La franja es el rango de las flotas reales.",
      ),
    ),
    h("ul.tornado.reality", rows.map(item)),
    h(
      "details",
      h("summary", { "data-key": "reality-sources" }, t("Which fleets?", "¿Qué flotas?")),
      h(
        "ul.notes.small",
        sources.map((source) => h("li", source)),
      ),
    ),
  ];
}
