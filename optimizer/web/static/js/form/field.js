// A labelled field that says whose value it holds, and what is wrong with it.
//
// A field is built once, and `sync()` brings it up to date without disturbing what is being typed.
// Its spec has: id, label, own() (undefined unless the owner gave it), fallback(), write(value),
// source(), and keys (the settings whose problems it shows).

import { button, fill, h } from "../core/dom.js";
import { editable } from "../core/format.js";
import { announce, live, PATIENCE_MS } from "../core/live.js";
import { same } from "../core/state.js";
import { parseNumber } from "../core/typed.js";
import { capitalised, lang, say, t } from "../core/words.js";

/** The parts that every kind of field has under its control. */
function frame(spec) {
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
    h("b.yours", t("Yours", "Dato suyo")),
    source,
    button(label, `${spec.id}-reset`, reset, {
      class: "link",
      "aria-label": `${label}: ${spec.label}`,
    }),
  ];
}

function problemOf({ keys = [], problems = () => live.problems }) {
  const found = problems().find(({ setting }) =>
    keys.some((key) => setting === key || setting?.startsWith(`${key}.`)),
  );
  return found ? capitalised(say(found.reason)) : "";
}

/** A number as it is typed, for `textField`. A value of 1 is shown as `scale`. */
export function readNumber(text, { scale = 1, large }) {
  const { value, doubt } = parseNumber(text, lang(), large ?? undefined);
  if (value !== undefined)
    return { value: value === null ? undefined : Number((value / scale).toPrecision(12)) };
  if (!doubt)
    return { fault: t("Write a number, such as 1,200.5.", "Escriba un número, como 1.200,5.") };
  const [small, whole] = [editable(doubt[0]), String(doubt[1])];
  return {
    fault: t(
      `Is that ${small} or ${whole}? Write it one of those ways.`,
      `¿Es ${small} o ${whole}? Escríbalo de una de esas formas.`,
    ),
  };
}

/**
 * The spec adds read(text), which gives `{value}` or `{fault}`, and show(value). It may add unit,
 * placeholder(), beside (a node by the label), wide, lines, and attributes for the input.
 */
export function textField(spec) {
  const { id } = spec;
  const around = frame(spec);
  // `typed` is set while the text is the user's own. A fault waits for a pause in their typing.
  let [typed, unread, timer] = [null, "", null];

  function setUnread(fault) {
    clearTimeout(timer);
    unread = fault;
    if (Boolean(fault) === live.unread.has(node)) return;
    live.unread[fault ? "add" : "delete"](node);
    announce();
  }

  function take(wait) {
    const { value, fault = "" } = spec.read(input.value);
    typed = { own: spec.own(), writing: true };
    if (!fault) spec.write(value);
    typed = { own: spec.own() };
    clearTimeout(timer);
    if (fault && wait && !unread) timer = setTimeout(take, PATIENCE_MS);
    else setUnread(fault);
    sync();
  }

  function leave() {
    if (typed && spec.read(input.value).fault) return take();
    typed = null;
    sync();
  }

  function forget() {
    typed = null;
    setUnread("");
  }

  function sync() {
    const own = spec.own();
    // What was typed stands until the value changes by other means, such as the back button.
    if (typed && !typed.writing && !same(typed.own, own)) forget();
    const value = own ?? spec.fallback?.() ?? null;
    const text = value === null ? "" : spec.show(value);
    if (!typed && text !== input.value) input.value = text;
    input.placeholder = spec.placeholder?.() ?? "";
    input.setAttribute("aria-invalid", around.sync(node, unread));
    return value;
  }

  const input = h(spec.lines ? "textarea" : "input", {
    id,
    autocomplete: "off",
    spellcheck: "false",
    rows: spec.lines,
    ...spec.attributes,
    "aria-describedby": `${spec.lines ? "" : `${id}-unit `}${around.describedBy}`,
    on: { input: () => take(true), blur: leave },
  });
  const box = spec.lines
    ? input
    : h(
        "div.box",
        { class: spec.wide ? "whole" : "" },
        input,
        h("span.unit", { id: `${id}-unit` }, spec.unit),
      );
  const node = h(
    "div.field",
    { on: { reset: forget } },
    h("div.name", h("label", { for: id }, spec.label), spec.beside),
    box,
    around.parts,
  );
  return { node, sync, input, forget };
}

/** The spec may add scale, large (see `parseNumber`), decimals, rounded(shown), and a slider. */
export function numberField(spec) {
  const { scale = 1, decimals = 0, rounded = (shown) => shown } = spec;
  const field = textField({
    attributes: { inputmode: spec.signed ? null : "decimal" },
    read: (text) => readNumber(text, spec),
    show: (value) =>
      typeof value === "number" ? editable(rounded(value * scale), decimals) : String(value),
    ...spec,
  });
  field.input.addEventListener("focus", () => field.input.select());
  if (!spec.slider) return field;

  const slide = () => {
    const value = Number((slider.value / scale).toPrecision(12));
    field.forget();
    spec.write(value);
  };
  const slider = h("input", {
    type: "range",
    ...spec.slider,
    "aria-label": `${spec.label} (${t("slider", "deslizador")})`,
    on: { input: slide },
  });
  field.input.parentElement.after(slider);
  return {
    node: field.node,
    sync() {
      slider.value = (field.sync() ?? spec.middle?.() ?? 0) * scale;
      slider.style.setProperty("--at", (slider.value - slider.min) / (slider.max - slider.min));
      slider.setAttribute(
        "aria-valuetext",
        `${field.input.value || field.input.placeholder} ${spec.unit}`,
      );
    },
  };
}

/** A menu. Each option is [value, label]. */
export function menu(options, choose, props) {
  const node = h(
    "select",
    { ...props, on: { change: () => choose(options[node.selectedIndex][0]) } },
    options.map(([, label]) => h("option", label)),
  );
  const show = (chosen) => {
    node.selectedIndex = Math.max(
      0,
      options.findIndex(([value]) => value === chosen),
    );
    return node;
  };
  return { node, show };
}

export function choiceField(spec) {
  const around = frame(spec);
  const control = menu(spec.options, spec.write, {
    id: spec.id,
    class: "whole",
    "aria-describedby": around.describedBy,
  });
  const node = h(
    "div.field",
    h("div.name.whole", h("label", { for: spec.id }, spec.label)),
    control.node,
    around.parts,
  );
  return {
    node,
    sync() {
      control.show(spec.own() === undefined ? spec.fallback() : spec.own());
      control.node.setAttribute("aria-invalid", around.sync(node));
    },
  };
}

/** A few options side by side, as radio buttons. Each option is [value, label]. */
export function segments(name, label, options, choose) {
  const inputs = options.map(([value]) =>
    h("input", {
      type: "radio",
      name,
      "data-key": `${name}-${value}`,
      on: { change: () => choose(value) },
    }),
  );
  const node = h(
    "div.segments",
    { role: "radiogroup", "aria-label": label },
    options.map(([, text, props], at) => h("label", inputs[at], h("span", props ?? {}, text))),
  );
  return {
    node,
    show: (chosen) => inputs.forEach((input, at) => (input.checked = options[at][0] === chosen)),
  };
}

export function switchField(spec) {
  const around = frame(spec);
  const options = [
    [true, t("Yes", "Sí")],
    [false, "No"],
  ];
  const control = segments(spec.id, spec.label, options, spec.write);
  control.node.setAttribute("aria-describedby", around.describedBy);
  const node = h(
    "div.field",
    { id: spec.id },
    h("div.name", h("span", spec.label)),
    control.node,
    around.parts,
  );
  return {
    node,
    sync() {
      control.show(spec.own() ?? spec.fallback());
      around.sync(node);
    },
  };
}

/** A field of a group that shows only while `test()` holds. */
export const when = (test, field) => ({ ...field, when: test });

/** Fields under one heading. */
export function group(title, fields) {
  return {
    node: h(
      "fieldset",
      h("legend", title),
      fields.map((field) => field.node),
    ),
    sync() {
      for (const field of fields) {
        field.node.hidden = field.when ? !field.when() : false;
        if (field.node.hidden) field.forget?.();
        field.sync();
      }
    },
  };
}
