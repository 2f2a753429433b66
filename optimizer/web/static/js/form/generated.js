// The field for any setting, made from the schema's description of it.

import { button, h } from "../core/dom.js";
import { editable } from "../core/format.js";
import { live } from "../core/live.js";
import { patch, state } from "../core/state.js";
import { say, t } from "../core/words.js";
import { bound, fromRecords, rangeKey, rangeOf, valueOf } from "./bound.js";
import { choiceField, numberField, readNumber, switchField, textField } from "./field.js";

/** A new range starts this far either side of the value. */
const FIRST_REACH = 0.2;

export function generated(about) {
  const { key, kind } = about;
  const scale = about.percent ? 100 : 1;
  const spec = {
    ...bound(key, scale),
    id: `setting-${key}`,
    label: say(about.label),
    unit: about.percent ? "%" : about.unit,
    large: about.large,
    signed: about.signed,
    source: () => [say(about.description), overruled(key)].filter(Boolean).join(" "),
  };
  if (about.default !== undefined && key.startsWith("costs.lines."))
    spec.fallback = () => (rangeOf(key) ? null : about.default);
  if (/(_year|seed)$/.test(key)) spec.show = String;
  if (kind === "number") return about.drawable ? ranged(spec, key) : numberField(spec);
  if (kind === "switch") return switchField(spec);
  if (kind === "choice") {
    const options = [
      ...(about.optional ? [[null, t("None", "Ninguno")]] : []),
      ...about.choices.map(([value, label]) => [value, say(label)]),
    ];
    return choiceField({ ...spec, options });
  }
  if (kind === "text")
    return textField({
      ...spec,
      wide: true,
      read: (text) => ({ value: text.trim() || undefined }),
      show: String,
    });
  if (kind === "list") return list(spec);
  return kind === "table" ? table(spec, about.example) : data(spec, about.example);
}

function overruled(key) {
  if (key === "investment.overhead" && state.quote)
    return t("The yard’s quote overrules it now.", "Ahora manda la cotización del astillero.");
  if (key === "fishery.own_vessels" && "landed_t" in state.boat)
    return t(
      "What you gave for your boat overrules it now.",
      "Ahora manda lo que indicó sobre su barco.",
    );
  const idle = live.answer?.silenced[key];
  if (idle)
    return t(
      `It has no effect now, because ${say(idle)}.`,
      `Ahora no influye, porque ${say(idle)}.`,
    );
  return fromRecords(key) !== undefined && !(key in state.settings)
    ? t("From your records.", "Según sus registros.")
    : "";
}

function list(spec) {
  const read = (text) => {
    const items = text
      .split(/;|,\s/)
      .filter((part) => part.trim())
      .map((part) => readNumber(part, { scale: spec.scale }));
    if (items.some((item) => item.fault))
      return {
        fault: t(
          "Write numbers with a semicolon between them: 100; 150; 200.",
          "Escriba números separados por punto y coma: 100; 150; 200.",
        ),
      };
    return { value: items.length ? items.map((item) => item.value) : undefined };
  };
  const show = (value) =>
    [value]
      .flat()
      .map((item) => (typeof item === "number" ? editable(item * spec.scale) : String(item)))
      .join("; ");
  return textField({ ...spec, wide: true, read, show });
}

function data(spec, example) {
  const read = (text) => {
    try {
      return { value: text.trim() ? JSON.parse(text) : undefined };
    } catch {
      return {
        fault: t(
          "This one is written in JSON, and that is not valid JSON.",
          "Este se escribe en JSON, y eso no es JSON válido.",
        ),
      };
    }
  };
  return textField({
    ...spec,
    lines: 2,
    read,
    show: (value) => (Object.keys(value).length ? JSON.stringify(value) : ""),
    placeholder: () => example,
  });
}

function table(spec, example) {
  return textField({
    ...spec,
    lines: 2,
    read: (text) => ({ value: text.trim() ? { csv: text } : undefined }),
    show: (value) => String(value.csv ?? value),
    placeholder: () =>
      `${t("To use your own table, paste its rows here.", "Para usar su propia tabla, pegue aquí sus filas.")}\n${example}`,
  });
}

/** A number that may be given a range, from which each simulation draws its own value. */
function ranged(spec, key) {
  const setRange = (range) =>
    patch("settings", { [key]: undefined, [rangeKey(key)]: range }, rangeKey(key));
  const toggle = button(
    "",
    `${spec.id}-range`,
    () => {
      const [range, value] = [rangeOf(key), valueOf(key)];
      if (range) return spec.write(range.mode ?? range.mean ?? (range.low + range.high) / 2);
      const [low, high] = [-1, 1].map((side) =>
        Number((value + side * FIRST_REACH * Math.abs(value)).toPrecision(6)),
      );
      setRange({ distribution: "triangular", low, mode: value, high });
    },
    { class: "link" },
  );
  const field = numberField({ ...spec, beside: toggle });
  const names = {
    low: t("Least", "Mínimo"),
    mode: t("Likeliest", "Más probable"),
    high: t("Most", "Máximo"),
    mean: t("Mean", "Media"),
    sd: t("Standard deviation", "Desviación estándar"),
  };
  const parts = new Map();
  const part = (name) => {
    const made = numberField({
      id: `${spec.id}-${name}`,
      label: names[name],
      unit: spec.unit,
      scale: spec.scale,
      large: spec.large,
      signed: spec.signed,
      own: () => undefined,
      fallback: () => rangeOf(key)?.[name],
      write: (value) => value === undefined || setRange({ ...rangeOf(key), [name]: value }),
    });
    made.node.classList.add("inner");
    node.append(made.node);
    return parts.set(name, made).get(name);
  };
  const node = h("div", field.node);
  return {
    node,
    sync() {
      const range = rangeOf(key);
      toggle.textContent = range
        ? t("Use one value", "Usar un solo valor")
        : t("Give a range", "Dar un rango");
      toggle.hidden = !range && !valueOf(key);
      field.sync();
      for (const name of Object.keys(names)) {
        const isGiven = range?.[name] !== undefined;
        const inner = parts.get(name) ?? (isGiven ? part(name) : null);
        if (inner) inner.node.hidden = !isGiven;
        inner?.sync();
      }
    },
  };
}
