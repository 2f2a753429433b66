// One of the owner's tables: dropping it, its first rows under their menus, its mix and its totals.

import { pending } from "../answer/phrases.js";
import { button, fill, h, message, redrawing, scrolling } from "../core/dom.js";
import { number, plain } from "../core/format.js";
import { follower, live, lost } from "../core/live.js";
import { ask } from "../core/server.js";
import { patch, state } from "../core/state.js";
import { capitalised, lang, say, t } from "../core/words.js";
import { menu } from "../form/field.js";
import { dropZone, filePicker } from "../form/picker.js";
import { problemLine } from "../shell.js";
import { question } from "./questions.js";

const TABLES = ["log", "vessels", "landings"];
const FACTS = ["port", "closed_months", "hold_t"];
const FORMATS = ".xlsx,.xls,.xlsm,.xlsb,.ods,.csv,.tsv,.psv,.txt,.parquet";
const ADD_TO_CATCH = "+catch";
const MIX_SHOWN = 40;

const isMapping = (value) => value?.constructor === Object;
const merged = (old = {}, given = {}) => ({
  ...old,
  ...Object.fromEntries(
    Object.entries(given).map(([key, value]) => [
      key,
      isMapping(value) ? merged(old[key], value) : value,
    ]),
  ),
});

/** Apply an answer. Its parts are about `kind`, another table that they name, or the vessels. */
export function answered(kind, changes) {
  const draft = {};
  for (const [name, value] of Object.entries(changes)) {
    const [table, said] = TABLES.includes(name) ? [name, value] : [kind, { [name]: value }];
    const now = { ...state.draft, ...draft };
    if (FACTS.includes(name)) draft.facts = { ...now.facts, [name]: value };
    else if (now[table])
      draft[table] = { ...now[table], mapping: merged(now[table].mapping, said) };
  }
  patch("draft", draft);
}

export function tableCard(kind, title, about) {
  const asking = follower(
    "records/look",
    () => (state.draft[kind] ? { ...state.draft[kind], kind } : null),
    { needsAnswer: false },
  );
  const fault = h("div", { role: "alert" });
  const node = h("section.card", { id: `table-${kind}` });

  async function take(file) {
    const most = live.form.max_upload_bytes;
    const tooLarge = t(
      `That file is over the limit of ${plain(most / 1e6)} MB.`,
      `Ese archivo pasa del límite de ${plain(most / 1e6)} MB.`,
    );
    if (file.size > most) return fill(fault, message("bad", tooLarge));
    const { data, problems, down } = await ask("uploads", file);
    if (down) lost();
    fill(
      fault,
      problems?.map((one) => message("bad", problemLine(one))),
    );
    if (data) patch("draft", { [kind]: { id: data.id, name: file.name, mapping: {} } });
  }

  const picker = (label) => filePicker(`file-${kind}`, label, FORMATS, take);
  const redraw = redrawing(node, (id, data, problem) => {
    const table = state.draft[kind];
    if (!table) {
      const drop = h(
        "p",
        t(
          "Drop a file here: Excel, CSV or OpenDocument, in Spanish or English.",
          "Suelte aquí un archivo: Excel, CSV u OpenDocument, en español o inglés.",
        ),
      );
      return [
        h("h2", title),
        h("p.lead", about),
        dropZone(take, drop, picker(t("Choose a file", "Elegir un archivo"))),
        fault,
      ];
    }
    const afresh = button(
      t("Undo my choices", "Deshacer mis elecciones"),
      `afresh-${kind}`,
      () => patch("draft", { [kind]: { ...table, mapping: {} } }),
      { class: "link" },
    );
    return [
      h(
        "div.heading",
        h("h2", `${title}: `, h("span.file", table.name)),
        h(
          "div.actions",
          Object.keys(table.mapping ?? {}).length > 0 && afresh,
          picker(t("Choose another", "Elegir otro")),
        ),
      ),
      fault,
      problem
        ? message("bad", problemLine(problem))
        : data
          ? look(kind, data)
          : pending(t("Reading it…", "Leyéndolo…")),
    ];
  });
  return {
    node,
    known: asking.known,
    isReady: () =>
      Boolean(state.draft[kind]) &&
      !asking.known.busy &&
      !asking.known.problems.length &&
      asking.known.data?.faults.length === 0,
    sync() {
      const { data, problems, busy } = asking.sync();
      node.setAttribute("aria-busy", busy);
      redraw(state.draft[kind]?.id, data, problems[0]);
    },
  };
}

function look(kind, found) {
  const answer = (changes) => answered(kind, changes);
  const sheets = [...found.sheets].sort();
  const sheetMenu = () =>
    menu(
      sheets.map((name) => [name, name]),
      (name) => answer({ sheets: [name] }),
      { "data-key": `sheet-${kind}` },
    ).show(found.sheets[0]);
  return [
    found.faults.map((one, at) => question("bad", one, `fault-${kind}-${at}`, answer)),
    sheets.length > 1 && h("label.filling", t("Sheet", "Hoja"), sheetMenu()),
    found.columns.length > 0 && [
      h(
        "p.lead",
        t(
          "These are its first rows. Check what each column holds, and its unit.",
          "Estas son sus primeras filas. Revise qué contiene cada columna, y en qué unidad.",
        ),
      ),
      scrolling(t("First rows", "Primeras filas"), `rows-${kind}`, rows(kind, found, answer)),
    ],
    mix(kind, found.mix, answer),
    totals(found.totals),
    found.warnings.map((one, at) => question("mixed", one, `warning-${kind}-${at}`, answer)),
  ];
}

function rows(kind, { columns, roles, rows: cells }, answer) {
  const holding = (role, but) =>
    columns.filter((one) => one.role === role && one !== but).map((one) => one.column);

  function assign(column, role) {
    const changes = column.role ? { [column.role]: holding(column.role, column).join("+") } : {};
    if (role === ADD_TO_CATCH) changes.catch = [...holding("catch"), column.column].join("+");
    else if (role) changes[role] = column.column;
    answer({ columns: changes });
  }

  function heading(column, at) {
    const name = column.header || column.column;
    const fitting = roles.filter(
      ({ role }) => column.could_be.includes(role) || role === column.role,
    );
    const options = [
      ["", t("Not used", "No se usa")],
      ...fitting.map(({ role, title }) => [role, capitalised(say(title))]),
    ];
    if (column.role !== "catch" && column.could_be.includes("catch") && holding("catch").length)
      options.push([ADD_TO_CATCH, t("Add to the catch", "Sumar a la captura")]);
    const known = roles.find(({ role }) => role === column.role)?.units ?? [];
    const units = [...new Set([column.unit, ...known])].map((unit) => [
      unit,
      unit || t("Unit?", "¿Unidad?"),
    ]);
    return h(
      "th",
      { scope: "col", class: column.role ? "used" : "" },
      h("span", name),
      menu(options, (role) => assign(column, role), {
        "aria-label": `${name}: ${t("what it holds", "qué contiene")}`,
        "data-key": `role-${kind}-${at}`,
      }).show(column.role),
      known.length > 0 &&
        menu(units, (unit) => unit && answer({ units: { [column.role]: unit } }), {
          "aria-label": `${name}: ${t("its unit", "su unidad")}`,
          "data-key": `unit-${kind}-${at}`,
        }).show(column.unit),
    );
  }

  return h(
    "table.rows",
    h("thead", h("tr", columns.map(heading))),
    h(
      "tbody",
      cells.map((row) =>
        h(
          "tr",
          row.map((cell, at) => h("td", { class: columns[at].role ? "used" : "" }, cell)),
        ),
      ),
    ),
  );
}

function mix(kind, values, answer) {
  const titles = {
    species: t("Species", "Especies"),
    gear: t("Gears", "Artes de pesca"),
    fleet: t("Fleets", "Flotas"),
    vessel: t("Vessels", "Buques"),
  };
  const groups = Object.entries(titles)
    .map(([name, title]) => [title, values.filter((one) => one.kind === name)])
    .filter(([, own]) => own.length > 1);
  const tick = (own) => (one) => {
    const change = ({ target }) =>
      answer({
        only: {
          [one.column]: own
            .filter((each) => (each === one ? target.checked : each.kept))
            .map((each) => each.value),
        },
      });
    const isLast = one.kept && own.filter((each) => each.kept).length === 1;
    const box = h("input", {
      type: "checkbox",
      checked: one.kept,
      disabled: isLast,
      "data-key": `mix-${kind}-${one.kind}-${one.value}`,
      on: { change },
    });
    return h(
      "label.tick",
      box,
      h(
        "span",
        one.value || t("(blank)", "(en blanco)"),
        " ",
        one.tonnes > 0 && h("span.small", `(${number(one.tonnes)} t)`),
      ),
    );
  };
  return groups.map(([title, own]) =>
    h(
      "fieldset.mix",
      h("legend", t(`${title} to count`, `${title} que cuentan`)),
      h("div", own.slice(0, MIX_SHOWN).map(tick(own))),
      own.length > MIX_SHOWN &&
        h(
          "details",
          h("summary", { "data-key": `more-${kind}-${title}` }, t("The rest", "El resto")),
          h("div", own.slice(MIX_SHOWN).map(tick(own))),
        ),
    ),
  );
}

function totals(found) {
  if (!found.rows) return null;
  const day = (iso) =>
    new Date(iso.slice(0, 10)).toLocaleDateString(lang(), {
      day: iso.length > 7 ? "numeric" : undefined,
      month: "short",
      year: "numeric",
      timeZone: "UTC",
    });
  const facts = [
    ["tonnes", t("Tonnes", "Toneladas"), (tonnes) => number(tonnes, 2, 0)],
    ["vessels", t("Vessels", "Buques"), number],
    ["with_hold", t("With a hold given", "Con su bodega"), number],
    ["sea_days", t("Days at sea", "Días en el mar"), number],
    ["rows", t("Rows read", "Filas leídas"), number],
    ["first", t("From", "Desde"), day],
    ["last", t("To", "Hasta"), day],
  ].filter(([name]) => name in found);
  return [
    h("h3", t("Check these totals against your own", "Compare estos totales con los suyos")),
    h(
      "dl.totals",
      facts.map(([name, label, write]) =>
        h("div", h("dt", label), h("dd", { "data-total": name }, write(found[name]))),
      ),
    ),
  ];
}
