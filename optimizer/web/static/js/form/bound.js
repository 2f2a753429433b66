// Tying a field to one setting of the study.

import { editable } from "../core/format.js";
import { live } from "../core/live.js";
import { patch, state } from "../core/state.js";

export const rangeKey = (key) => `uncertain.${key}`;
export const described = (key) => live.form.byKey.get(key);
export const fromRecords = (key, given = state) => given.records?.settings?.[key];

/** The distribution in force, if the setting has one. A plain value displaces the default's. */
export function rangeOf(key, given = state) {
  const own = given.settings[rangeKey(key)];
  if (own !== undefined) return own;
  return key in given.settings ? null : live.form.ranges[key];
}

export function rangeText(range, scale = 1) {
  const show = (value) => editable(value * scale);
  return range.mean === undefined
    ? `${show(range.low)}–${show(range.high)}`
    : `${show(range.mean)} ± ${show(range.sd)}`;
}

export function valueOf(key, given = state) {
  return key in given.settings
    ? given.settings[key]
    : (fromRecords(key, given) ?? described(key)?.default ?? null);
}

/** The part of a field's spec that reads and writes the setting. */
export function bound(key, scale = 1) {
  return {
    keys: [key, rangeKey(key)],
    scale,
    own: () => (state.settings[rangeKey(key)] ? null : state.settings[key]),
    fallback: () => (rangeOf(key) ? null : valueOf(key)),
    placeholder: () => (rangeOf(key) ? rangeText(rangeOf(key), scale) : undefined),
    write: (value) => patch("settings", { [key]: value, [rangeKey(key)]: undefined }, key),
  };
}
