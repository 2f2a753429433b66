// All settings, by block, with a search.

import { card, h } from "../core/dom.js";
import { number } from "../core/format.js";
import { live } from "../core/live.js";
import { state } from "../core/state.js";
import { say, simple, t } from "../core/words.js";
import { generated } from "../form/generated.js";
import { costLines } from "../form/lines.js";

const isOwn = (key) =>
  Object.keys(state.settings).some((own) =>
    `${own.replace(/^uncertain\./, "")}.`.startsWith(`${key}.`),
  );

function entry(about) {
  const field = about.kind === "lines" ? costLines(about) : generated(about);
  const words = [about.key, about.label.en, about.label.es, say(about.description)];
  return {
    ...field,
    key: about.key,
    words: simple(words.join(" ")),
    node: h("div.setting", field.node, h("code.key", about.key)),
  };
}

export function settingsView() {
  const blockOf = ({ key }) => (key.includes(".") ? key.split(".")[0] : "");
  const titles = {
    "": t("Your study", "Su estudio"),
    ...Object.fromEntries(
      Object.entries(live.form.blocks).map(([block, label]) => [block, say(label)]),
    ),
  };
  const blocks = Object.entries(titles).map(([block, title]) => {
    const entries = live.form.settings.filter((about) => blockOf(about) === block).map(entry);
    const count = h("span.small");
    const node = h(
      "details.card.block",
      { on: { toggle: () => sync() } },
      h("summary", h("h3", title), count),
      h(
        "div.columns",
        entries.map((each) => each.node),
      ),
    );
    return { node, entries, count, title: simple(title) };
  });
  const search = h("input.text", {
    id: "search",
    type: "search",
    autocomplete: "off",
    placeholder: t("Insurance, crew, tax…", "Seguro, tripulación, impuesto…"),
    on: { input: filter },
  });
  const mine = h("input", { type: "checkbox", on: { change: filter } });
  const keys = h("input", {
    type: "checkbox",
    on: { change: () => node.classList.toggle("keyed", keys.checked) },
  });
  const found = h("p.small", { role: "status" });

  function filter() {
    const wanted = simple(search.value).split(/\s+/).filter(Boolean);
    const isNarrowed = wanted.length > 0 || mine.checked;
    let total = 0;
    for (const block of blocks) {
      const shown = block.entries.filter(
        (each) =>
          wanted.every((word) => `${block.title} ${each.words}`.includes(word)) &&
          (!mine.checked || isOwn(each.key)),
      );
      block.entries.forEach((each) => (each.node.hidden = !shown.includes(each)));
      Object.assign(block.node, { hidden: !shown.length, open: isNarrowed });
      total += shown.length;
    }
    found.textContent = !isNarrowed
      ? ""
      : total
        ? t(`Found: ${number(total)}`, `Encontrados: ${number(total)}`)
        : t("No setting matches.", "Ningún parámetro coincide.");
    sync();
  }

  function sync() {
    for (const { node: details, entries, count } of blocks) {
      const own = entries.filter((each) => isOwn(each.key)).length;
      count.textContent = own
        ? t(`${own} changed`, `${own} ${own > 1 ? "cambiados" : "cambiado"}`)
        : "";
      if (details.open) entries.forEach((each) => each.node.hidden || each.sync());
    }
  }

  const node = h(
    "div.stack.settings",
    card(
      t("All settings", "Todos los parámetros"),
      t(
        "Everything that the model assumes. A change takes effect at once, and the answer shows at the foot of the page.",
        "Todo lo que supone el modelo. Cada cambio se aplica al instante, y la respuesta aparece al pie de la página.",
      ),
      h("label.search", t("Search", "Buscar"), search),
      h(
        "div.legend",
        h("label.tick", mine, t("Only those that I changed", "Solo los que cambié")),
        h(
          "label.tick",
          keys,
          t(
            "Show the keys that a study’s file uses",
            "Mostrar las claves del archivo de un estudio",
          ),
        ),
        found,
      ),
    ),
    blocks.map((block) => block.node),
  );
  return { node, sync };
}
