// What surrounds every view: the header, and the banner that says why an answer is out of date.

import { button, h, message } from "./core/dom.js";
import { live } from "./core/live.js";
import { address, BLANK_CASE, patch, state, update } from "./core/state.js";
import { capitalised, lang, say, t } from "./core/words.js";
import { segments } from "./form/field.js";

export const viewNames = () => ({
  answer: t("The answer", "La respuesta"),
  renew: t("Keep or renew", "Conservar o renovar"),
  records: t("My records", "Mis registros"),
  compare: t("Compare", "Comparar"),
  settings: t("All settings", "Parámetros"),
  save: t("Save", "Guardar"),
});

/** A link to a view, which keeps the rest of the state. */
function viewLink(view, label, props = {}) {
  const aim = () => (link.href = address({ view }));
  const click = (event) => {
    aim();
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    update({ view });
  };
  const link = h(
    "a",
    {
      href: address({ view }),
      "data-key": `to-${view}`,
      on: { click, pointerdown: aim },
      ...props,
    },
    label,
  );
  return link;
}

export function header(current) {
  const options = [
    ["es", "Español", { lang: "es" }],
    ["en", "English", { lang: "en" }],
  ];
  const languages = segments("lang", t("Language", "Idioma"), options, (chosen) =>
    update({ lang: chosen }),
  );
  languages.show(lang());
  return h(
    "header",
    h(
      "div.brand",
      h("img", { src: "icon.svg", alt: "", width: 32, height: 32 }),
      h(
        "h1",
        h("b", "Seiner"),
        " ",
        h("span", t("Does a new purse seiner pay?", "¿Conviene un cerquero nuevo?")),
      ),
    ),
    h(
      "nav",
      { "aria-label": t("Sections", "Secciones") },
      Object.entries(viewNames()).map(([view, name]) =>
        viewLink(view, name, {
          id: `nav-${view}`,
          "aria-current": view === current ? "page" : null,
        }),
      ),
    ),
    languages.node,
  );
}

export function warming() {
  return h(
    "div.warming",
    h("span.spinner"),
    h(
      "div",
      h("h2", t("Warming up the calculations…", "Preparando los cálculos…")),
      h(
        "p",
        t(
          "This takes a few seconds, and up to a minute the very first time. You can start typing.",
          "Toma unos segundos, y hasta un minuto la primera vez. Ya puede empezar a escribir.",
        ),
      ),
    ),
  );
}

export function serverDown() {
  return message(
    "bad",
    h("b", t("The program has stopped. ", "El programa se detuvo. ")),
    t(
      [
        "Start it again with ",
        h("code", "seiner serve"),
        ", and this page will carry on. Your figures and saved runs are safe.",
      ],
      [
        "Inícielo otra vez con ",
        h("code", "seiner serve"),
        " y esta página continuará. Sus cifras y sus corridas guardadas están a salvo.",
      ],
    ),
  );
}

/** A problem with the name of the setting that it is about. */
export function problemLine({ label, reason, line }) {
  const where = line ? t(`Line ${line}. `, `Línea ${line}. `) : "";
  return [where, label && h("b", `${say(label)}: `), capitalised(say(reason))];
}

export function banner() {
  if (live.down) return serverDown();
  if (state.damaged)
    return message(
      "mixed",
      t(
        "Part of this address could not be read, so our defaults stand in for it.",
        "No se pudo leer parte de esta dirección; en su lugar se usan nuestros valores.",
      ),
    );
  if (!live.problems.length && !live.unread.size) return null;
  const undo = (problem) => {
    const key = Object.keys(state.settings).find(
      (own) => problem.setting === own || problem.setting?.startsWith(`${own}.`),
    );
    return (
      key &&
      button(
        t("Reset", "Restablecer"),
        `undo-${key}`,
        () => patch("settings", { [key]: undefined }),
        { class: "link" },
      )
    );
  };
  const title = live.answer
    ? t(
        "This answer is out of date: it is for the last values that worked.",
        "Esta respuesta está desactualizada: es la de los últimos valores válidos.",
      )
    : t("There is no answer for these values.", "No hay respuesta para estos valores.");
  return message(
    "mixed",
    h("b", title),
    live.unread.size > 0 && h("p", t("Correct the marked field.", "Corrija el campo marcado.")),
    live.problems.slice(0, 4).map((problem) => h("p", problemLine(problem), " ", undo(problem))),
    !live.answer &&
      button(t("Start over", "Empezar de nuevo"), "banner-restart", () => update(BLANK_CASE)),
  );
}
