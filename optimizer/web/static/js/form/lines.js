// The owner's own yearly costs, such as ice or a landing fee.

import { button, fill, h } from "../core/dom.js";
import { live } from "../core/live.js";
import { patch, state } from "../core/state.js";
import { say, simple, t } from "../core/words.js";
import { menu } from "./field.js";
import { generated } from "./generated.js";

const LINE = /^(?:uncertain\.)?costs\.lines\.([^.]+)\.(\w+)$/;
const entries = () =>
  Object.keys(state.settings)
    .map((key) => key.match(LINE))
    .filter(Boolean);

export function costLines(about) {
  const { line_settings: settings } = live.form;
  const rates = settings.filter((each) => each.is_rate);
  const list = h("div");
  const name = h("input.text", {
    id: "line-name",
    autocomplete: "off",
    maxlength: 40,
    placeholder: t("Ice", "Hielo"),
  });
  let basis = rates[0].key;
  const bases = menu(
    rates.map((each) => [each.key, say(each.label)]),
    (chosen) => (basis = chosen),
    { id: "line-basis" },
  );
  const add = () => {
    // A line's name becomes that of a column, so it is kept to plain letters.
    const plain = simple(name.value)
      .replace(/[^a-z0-9]+/g, "_")
      .replace(/^[_\d]+|_+$/g, "");
    if (!plain || entries().some(([, line]) => line === plain)) return name.focus();
    name.value = "";
    patch("settings", { [`costs.lines.${plain}.${basis}`]: 0 });
    document.getElementById(`setting-costs.lines.${plain}.${basis}`).focus();
  };
  let [fields, built] = [[], null];

  function line([title, rate]) {
    const own = settings
      .filter((each) => !each.is_rate || each.key === rate)
      .map((each) => generated({ ...each, key: `costs.lines.${title}.${each.key}` }));
    const remove = () =>
      patch(
        "settings",
        Object.fromEntries(
          entries()
            .filter((found) => found[1] === title)
            .map(([key]) => [key, undefined]),
        ),
      );
    fields.push(...own);
    return h(
      "fieldset.line",
      h("legend", title.replaceAll("_", " ")),
      own.map((field) => field.node),
      button(t("Remove this cost", "Quitar este costo"), `remove-${title}`, remove, {
        class: "link",
      }),
    );
  }

  return {
    node: h(
      "div.flow.lines",
      h("h3", say(about.label)),
      list,
      h(
        "div.adding",
        h("label", t("Name", "Nombre"), name),
        h("label", t("How it is charged", "Cómo se cobra"), bases.node),
        button(t("Add a cost", "Añadir un costo"), "add-line", add),
      ),
    ),
    sync() {
      const lines = new Map(
        entries().map(([, title]) => [
          title,
          entries().find(
            (found) => found[1] === title && rates.some(({ key }) => key === found[2]),
          )?.[2],
        ]),
      );
      // A rate that is being retyped is empty for a moment, and its line must stay.
      if (
        JSON.stringify([...lines]) !== built &&
        !(list.contains(document.activeElement) && document.activeElement.matches("input"))
      ) {
        [fields, built] = [[], JSON.stringify([...lines])];
        fill(list, [...lines].map(line));
      }
      fields.forEach((field) => field.sync());
    },
  };
}
