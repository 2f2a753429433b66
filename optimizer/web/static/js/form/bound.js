// Tying a field to one setting of the study.

import { editable } from "../core/format.js";
import { live } from "../core/live.js";
import { patch, state } from "../core/state.js";

export const rangeKey = (key) => `uncertain.${key}`;
export const described = (key) => live.form.byKey.get(key);
export const fromRecords = (key) => state.records?.settings?.[key];

/** The distribution in force, if the setting has one. A plain value displaces the default's. */
export function rangeOf(key) {
  const own = state.settings[rangeKey(key)];
  if (own !== undefined) return own;
  return key in state.settings ? null : live.form.ranges[key];
}

export function rangeText(range, scale = 1) {
  const show = (value) => editable(value * scale);
  return range.mean === undefined ? `${show(range.low)}–${show(range.high)}` : `${show(range.mean)} ± ${show(range.sd)}`;
}

export const valueOf = (key) => state.settings[key] ?? fromRecords(key) ?? described(key)?.default;

/** The part of a field's spec that reads and writes the setting. */
export function bound(key, scale = 1) {
  return {
    keys: [key, rangeKey(key)],
    scale,
    own: () => (state.settings[rangeKey(key)] ? null : state.settings[key]),
    fallback: () => (rangeOf(key) || key in state.settings ? null : valueOf(key)),
    placeholder: () => (rangeOf(key) ? rangeText(rangeOf(key), scale) : undefined),
    write: (value) => patch("settings", { [key]: value, [rangeKey(key)]: undefined }, key),
  };
}
