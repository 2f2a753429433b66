// The frame of a chart by year. Its marks stretch with the page, while its labels keep their size.

import { h, scrolling, svg, table } from "../core/dom.js";
import { number } from "../core/format.js";
import { t } from "../core/words.js";

/** Round values that cover these and zero. */
function ticks(values, count = 4) {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = (high - low || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((times) => times * power >= rough);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  return Array.from({ length: Math.max(last - first, 1) + 1 }, (_, at) => (first + at) * step);
}

/** Where a value lies between two ends, as a CSS percentage. */
export const placing = (low, high) => (value) => `${(100 * (value - low)) / (high - low || 1)}%`;

function tickLabel(value, reach) {
  if (!value) return "0";
  return reach >= 1e6 ? `${number(value / 1e6, 2, 0)} M` : number(value);
}

/** `marks` draws with x as the year and y as minus the dollars. */
export function yearPlot(label, years, values, marks) {
  const levels = ticks(values);
  const [low, high] = [levels[0], levels.at(-1)];
  const [up, across] = [placing(low, high), placing(0, years)];
  const every = Math.ceil(years / 8);
  const named = Array.from({ length: Math.floor(years / every) + 1 }, (_, at) => at * every);
  const y = (usd) => (100 * (high - usd)) / (high - low);
  return h(
    "div.plot",
    { role: "img", "aria-label": label },
    h(
      "div.area",
      levels.map((level) =>
        h(
          "div.level",
          { class: level ? "" : "zero", vars: { at: up(level) } },
          h("span", tickLabel(level, Math.max(high, -low))),
        ),
      ),
      svg("svg", { viewBox: `0 0 ${years} 100`, preserveAspectRatio: "none" }, marks(y)),
      named.map((year) => h("span.year", { vars: { at: across(year) } }, String(year))),
    ),
    h("p.axis", t("Year", "Año")),
  );
}

/** The figures behind a chart, for those who cannot see it or want them exactly. */
export function figures(key, headings, rows) {
  const label = t("See the figures", "Ver las cifras");
  return h(
    "details",
    h("summary", { "data-key": `${key}-figures` }, label),
    scrolling(label, `${key}-table`, table(headings, rows)),
  );
}

/** A bar from zero, in a track that runs from `low` to `high`. */
export function bar(value, low, high) {
  const at = placing(Math.min(low, 0), Math.max(high, 0));
  const vars = { from: at(Math.min(value, 0)), to: at(Math.max(value, 0)) };
  return h(
    "span.track",
    { "aria-hidden": "true", vars: { zero: at(0) } },
    h(`span.bar.${value < 0 ? "loss" : "gain"}`, { vars }),
  );
}
