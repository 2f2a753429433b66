// Writing figures with the marks of the language in force.

import { lang, t } from "./words.js";

const NONE = "–";
const formats = new Map();

/** With `least` to `most` decimals. */
export function number(value, most = 0, least = most) {
  if (value === null || value === undefined) return NONE;
  const key = `${least}-${most}`;
  if (!formats.has(key)) {
    formats.set(
      key,
      new Intl.NumberFormat("en-US", { minimumFractionDigits: least, maximumFractionDigits: most }),
    );
  }
  const text = formats
    .get(key)
    .format(value)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
  return lang() === "es" ? text.replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")) : text;
}

export const plain = (value) => number(value, 2, 0);

/** For a field: never with three decimals, which could be taken for thousands. */
export function editable(value, least = 0) {
  const text = number(
    Number(value.toPrecision(12)),
    8,
    Number.isInteger(value) && !least ? 0 : least,
  );
  return Math.abs(value) >= 1 && new RegExp(`\\${t(".", ",")}\\d{3}$`).test(text)
    ? `${text}0`
    : text;
}

export function dollars(value, decimals = 0) {
  return value === null || value === undefined
    ? NONE
    : number(value, decimals).replace(/^(−?)/, "$1$$");
}

/** To three figures, which is more than a simulation knows. */
export function money(value) {
  if (value === null || value === undefined) return NONE;
  const rounded = Number(value.toPrecision(3));
  const size = Math.abs(rounded);
  if (size < 1e6) return dollars(rounded);
  return `${dollars(rounded / 1e6, size < 1e7 ? 2 : size < 1e8 ? 1 : 0)}\u00a0M`;
}

export const signed = (value, write = money) => (value > 0 ? "+" : "") + write(value);

export function percent(value, most = 0, least = most) {
  return value === null || value === undefined ? NONE : `${number(100 * value, most, least)}%`;
}

/** A whole percentage that never rounds to certainty. */
export function chance(share) {
  if (share > 0 && share < 0.01) return "<\u00a01%";
  return share > 0.99 && share < 1 ? ">\u00a099%" : percent(share);
}

/** By a format of the server's, such as `usd.2`, `.1%` or `,.0f`. */
export function bySpec(value, spec) {
  const decimals = Number(spec.match(/\.(\d)/)?.[1] ?? 0);
  if (spec.startsWith("usd"))
    return decimals && Math.abs(value) < 20 ? dollars(value, decimals) : money(value);
  if (spec.endsWith("%")) return percent(value, decimals, 0);
  return spec.endsWith("f") ? number(value, decimals) : plain(value);
}

export function designName({ hold_t, speed_kn }) {
  const [hold, speed] = [plain(hold_t), plain(speed_kn)];
  return t(`${hold}\u00a0t at ${speed}\u00a0knots`, `${hold}\u00a0t a ${speed}\u00a0nudos`);
}

export function moment(iso) {
  return new Date(iso).toLocaleString(lang(), { dateStyle: "medium", timeStyle: "short" });
}
