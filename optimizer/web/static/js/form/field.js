// A labelled field that says whose value it holds, and what is wrong with it.
//
// A field is built once, and `sync()` brings it up to date without disturbing what is being typed.
// Its spec has: id, label, own() (undefined unless the owner gave it), fallback(), write(value),
// source(), and keys (the settings whose problems it shows).

import { button, fill, h } from "../core/dom.js";
import { editable } from "../core/format.js";
import { announce, live } from "../core/live.js";
import { parseNumber } from "../core/typed.js";
import { capitalised, lang, say, t } from "../core/words.js";

/** The parts that every kind of field has under its control. */
export function frame(spec) {
  const origin = h("p.origin", { id: `${spec.id}-origin` });
  const fault = h("p.fault", { id: `${spec.id}-fault` });
  let shown = null;
  return {
    parts: [fault, origin],
    describedBy: `${spec.id}-fault ${spec.id}-origin`,
    /** Gives whether there is a fault. */
    sync(node, unread) {
      const isOwn = spec.own() !== undefined;
      const reason = unread || problemOf(spec);
      const source = spec.source?.(isOwn) ?? "";
      const now = [isOwn, reason, source].join();
      if (now !== shown) {
        shown = now;
        node.classList.toggle("own", isOwn);
        fault.textContent = reason;
        fill(origin, isOwn ? ownLine(spec, node, source) : source);
      }
      return Boolean(reason);
    },
  };
}

function ownLine(spec, node, source) {
  const reset = () => {
    node.dispatchEvent(new Event("reset"));
    spec.write(undefined);
    node.querySelector("input, select, textarea").focus();
  };
  const label = t("Reset", "Restablecer");
  return [
    h("b.yours", t("Yours", "Suyo")),
    source,
    !spec.required && button(label, `${spec.id}-reset`, reset, { class: "link", "aria-label": `${label}: ${spec.label}` }),
  ];
}

function problemOf({ keys = [], problems = () => live.problems }) {
  const found = problems().find(({ setting }) => keys.some((key) => setting === key || setting?.startsWith(`${key}.`)));
  return found ? capitalised(say(found.reason)) : "";
}

export function whyUnread({ doubt }) {
  if (!doubt) return t("Write a number, such as 1,200.5.", "Escriba un número, como 1.200,5.");
  const [small, large] = [editable(doubt[0]), String(doubt[1])];
  return t(`Is that ${small} or ${large}? Write it one of those ways.`, `¿Es ${small} o ${large}? Escríbalo de una de esas formas.`);
}

/** Keep the page's list of unreadable fields. */
export function markUnread(node, isUnread) {
  if (isUnread === live.unread.has(node)) return;
  live.unread[isUnread ? "add" : "delete"](node);
  announce();
}

/**
 * The spec may add: unit, placeholder(), scale (what is shown for a value of 1), decimals,
 * large (see `parseNumber`), slider ({min, max, step} as shown) and beside (a node by the label).
 */
export function numberField(spec) {
  const { id, scale = 1, decimals = 0 } = spec;
  const around = frame(spec);
  let unread = "";
  let typed;

  const write = (shown) => spec.write(shown === null ? undefined : Number((shown / scale).toPrecision(12)));
  const input = h("input", {
    id, type: "text", inputmode: spec.signed ? null : "decimal", autocomplete: "off", spellcheck: "false",
    "aria-describedby": `${id}-unit ${around.describedBy}`,
    on: {
      input() {
        const read = parseNumber(input.value, lang(), spec.large);
        unread = "value" in read ? "" : whyUnread(read);
        typed = null;
        if (!unread) write(read.value);
        typed = { own: spec.own() };
        markUnread(node, Boolean(unread));
        sync();
      },
      focus: () => input.select(),
      blur() {
        if (!unread) typed = undefined;
        sync();
      },
    },
  });
  const slider = spec.slider && h("input", {
    type: "range", ...spec.slider, "aria-label": `${spec.label} (${t("slider", "deslizador")})`,
    on: { input: () => write(Number(slider.value)) },
  });
  const node = h(
    "div.field",
    { on: { reset: forget } },
    h("div.name", h("label", { for: id }, spec.label), spec.beside),
    h("div.box", input, h("span.unit", { id: `${id}-unit` }, spec.unit)),
    slider,
    around.parts,
  );

  function forget() {
    [typed, unread] = [undefined, ""];
    markUnread(node, false);
  }

  function sync() {
    const own = spec.own();
    // What was typed stands until the value changes by other means, such as the back button.
    if (typed && typed.own !== own) forget();
    const value = own ?? spec.fallback?.();
    const isNumber = typeof value === "number";
    if (typed === undefined) {
      const text = isNumber ? editable(spec.rounded?.(value * scale) ?? value * scale, decimals) : String(value ?? "");
      if (text !== input.value) input.value = text;
    }
    input.placeholder = spec.placeholder?.() ?? "";
    if (slider) {
      slider.value = (isNumber ? value : spec.middle?.() ?? 0) * scale;
      slider.style.setProperty("--at", (slider.value - slider.min) / (slider.max - slider.min));
      slider.setAttribute("aria-valuetext", `${input.value || input.placeholder} ${spec.unit}`);
    }
    input.setAttribute("aria-invalid", around.sync(node, unread));
  }

  return { node, sync };
}

/** A few options side by side, as radio buttons. Each option is [value, label]. */
export function segments(name, label, options, choose) {
  const inputs = options.map(([value]) => h("input", { type: "radio", name, "data-key": `${name}-${value}`, on: { change: () => choose(value) } }));
  const node = h("div.segments", { role: "radiogroup", "aria-label": label }, options.map(([, text, props], at) => h("label", inputs[at], h("span", props ?? {}, text))));
  return { node, show: (chosen) => inputs.forEach((input, at) => (input.checked = options[at][0] === chosen)) };
}

export function switchField(spec) {
  const around = frame(spec);
  const options = [[true, t("Yes", "Sí")], [false, "No"]];
  const control = segments(spec.id, spec.label, options, spec.write);
  control.node.setAttribute("aria-describedby", around.describedBy);
  const node = h("div.field", { id: spec.id }, h("div.name", h("span", spec.label)), control.node, around.parts);
  return {
    node,
    sync() {
      control.show(spec.own() ?? spec.fallback());
      around.sync(node);
    },
  };
}

/** Fields under one heading. A field with `when` shows only while that holds. */
export function group(title, fields) {
  return {
    node: h("fieldset", h("legend", title), fields.map((field) => field.node)),
    sync() {
      for (const field of fields) {
        field.node.hidden = field.when ? !field.when() : false;
        field.sync();
      }
    },
  };
}
