// What an owner knows. The sources are those in the comments of configs/ecuador-2025.yaml.

import { button, h } from "../core/dom.js";
import { designName } from "../core/format.js";
import { live } from "../core/live.js";
import { BLANK_CASE, caseOf, patch, same, state, update } from "../core/state.js";
import { t } from "../core/words.js";
import { bound, fromRecords, valueOf } from "./bound.js";
import { group, numberField, segments, switchField, when } from "./field.js";

const FISH = "market.fish_usd_per_t";
const CHILLED = "vessel.refrigerated";
const OWN_VESSELS = "fishery.own_vessels";

const byDefault = (source) => (isOwn) =>
  isOwn ? "" : t(`Our default: ${source}`, `Por defecto: ${source}`);
const hint = (text) => (isOwn) => (isOwn ? "" : text);

function setting(key, id, label, unit, more) {
  const tied = bound(key, more.scale);
  return numberField({
    ...tied,
    id,
    label,
    unit,
    ...more,
    placeholder: () => tied.placeholder() ?? more.empty,
  });
}

function boat() {
  const part = (name, id, label, more) => ({
    id,
    label,
    keys: [`boat.${name}`, `${OWN_VESSELS}.0.${name}`],
    own: () => state.boat[name],
    fallback: () => live.answer?.boat?.[name],
    write: (value) => patch("boat", { [name]: value }, id),
    ...more,
  });
  const source = (ours) => (isOwn) => {
    if (isOwn) return "";
    if (state.settings[OWN_VESSELS])
      return t("From the vessels in your study.", "Según los barcos de su estudio.");
    return fromRecords(OWN_VESSELS)
      ? t("From your records.", "Según sus registros.")
      : byDefault(ours)(false);
  };
  return group(t("Your boat today", "Su barco de hoy"), [
    numberField(
      part("hold_t", "hold", t("Hold", "Bodega"), {
        unit: "t",
        large: false,
        source: source(
          t("typical of nine Ecuadorian seiners.", "la típica de nueve cerqueros ecuatorianos."),
        ),
      }),
    ),
    numberField(
      part("landed_t", "landed", t("Lands in an ordinary year", "Desembarca en un año normal"), {
        unit: "t",
        large: true,
        slider: { min: 500, max: 15000, step: 50 },
        source: source(
          t(
            "those nine in 2003–06, from Coloma (2007).",
            "esos nueve en 2003–06, según Coloma (2007).",
          ),
        ),
      }),
    ),
    when(
      () => "landed_t" in state.boat,
      switchField(
        part("refrigerated", "boat-chilled", t("It is refrigerated", "Tiene refrigeración"), {
          fallback: () => false,
          source: byDefault(t("seven of the nine are not.", "siete de los nueve no la tienen.")),
        }),
      ),
    ),
  ]);
}

function diesel() {
  const litres = live.form.litres_per_gallon;
  const options = [
    [false, t("gallon", "galón")],
    [true, t("litre", "litro")],
  ];
  const units = segments(
    "diesel-unit",
    t("Unit of diesel", "Unidad del diésel"),
    options,
    (value) => update({ litres: value }),
  );
  units.show(state.litres);
  units.node.classList.add("small");
  const byUnit = state.litres
    ? {
        scale: 1 / litres,
        slider: { min: 0.2, max: 1.6, step: 0.01 },
        rounded: (value) => Number(value.toFixed(4)),
      }
    : { slider: { min: 0.8, max: 6, step: 0.05 }, rounded: (value) => Number(value.toFixed(4)) };
  return setting(
    "market.diesel_usd_per_gal",
    "diesel",
    t("Diesel", "Diésel"),
    state.litres ? "$/L" : "$/gal",
    {
      ...byUnit,
      decimals: 2,
      large: false,
      beside: units.node,
      source: byDefault(
        t(
          "Ecuador’s road diesel since September 2025.",
          "el diésel automotor desde septiembre de 2025.",
        ),
      ),
    },
  );
}

function prices() {
  return group(t("Prices", "Precios"), [
    setting(FISH, "fish", t("Fish", "Pescado"), "$/t", {
      slider: { min: 50, max: 500, step: 1 },
      middle: () => live.answer?.break_even?.base,
      source: byDefault(
        t(
          "a range, as we found no price for today. It runs from Mexico’s price to Coloma’s, updated by that of fish meal.",
          "un rango, pues no hallamos el precio de hoy. Va del precio de México al de Coloma, actualizado con el de la harina.",
        ),
      ),
    }),
    diesel(),
  ]);
}

function quote() {
  const write = (usd) => {
    const { hold_t, speed_kn } = live.answer?.shown ?? live.answer?.designs[0] ?? {};
    const vessel = state.quote ??
      lastQuoted ?? { hold_t, speed_kn, refrigerated: valueOf(CHILLED) };
    lastQuoted = usd === undefined ? state.quote : null;
    update({ quote: usd === undefined ? null : { ...vessel, usd } }, "quote");
  };
  // Retyping the price passes through an empty field, which must not change the vessel quoted.
  let lastQuoted = null;
  const part = (name, label, unit) => ({
    id: `quote-${name}`,
    label,
    unit,
    keys: [`quote.${name}`],
    large: false,
    own: () => undefined,
    fallback: () => state.quote?.[name],
    write: (value) => value === undefined || patch("quote", { [name]: value }, `quote-${name}`),
  });
  const details = [
    numberField(part("hold_t", t("For a hold of", "Por una bodega de"), "t")),
    numberField(part("speed_kn", t("And a speed of", "Y una velocidad de"), t("knots", "nudos"))),
    switchField(part("refrigerated", t("With refrigeration", "Con refrigeración"))),
  ];
  for (const field of details) field.node.classList.add("inner");
  const price = numberField({
    id: "quote",
    label: t("A yard’s quote", "Cotización del astillero"),
    unit: "$",
    large: true,
    keys: ["quote.usd"],
    own: () => state.quote?.usd,
    write,
    placeholder: () => t("none", "ninguna"),
    source: (isOwn) =>
      isOwn
        ? t(
            `For ${designName(state.quote)}. Other designs are priced in proportion.`,
            `Por ${designName(state.quote)}. Los demás diseños se valoran en proporción.`,
          )
        : t(
            "Without one, our estimate: Coloma’s prices brought to 2025, unchecked with any yard.",
            "Sin ella, nuestra estimación: precios de Coloma llevados a 2025, sin contrastar con un astillero.",
          ),
  });
  price.node.addEventListener("focusout", () => (lastQuoted = null));
  return [price, ...details.map((field) => when(() => state.quote, field))];
}

function vessel() {
  return group(t("The new vessel", "El buque nuevo"), [
    switchField({
      ...bound(CHILLED),
      id: "chilled",
      label: t("Refrigerated hold", "Bodega refrigerada"),
      source: byDefault(t("as in Coloma’s design.", "como en el diseño de Coloma.")),
    }),
    when(
      () => valueOf(CHILLED),
      setting(
        "market.chilled_premium_usd_per_t",
        "premium",
        t("Extra paid for chilled fish", "Sobreprecio por refrigerar"),
        "$/t",
        {
          large: false,
          source: byDefault(
            t("none, as the catch goes to fish meal.", "ninguno, pues la pesca va a harina."),
          ),
        },
      ),
    ),
    ...quote(),
    setting("fishery.quota_t", "quota", t("Yearly quota", "Cuota anual"), "t", {
      large: true,
      empty: t("none", "ninguna"),
      source: byDefault(t("no quota.", "sin cuota.")),
    }),
  ]);
}

function finance() {
  const source = byDefault("Coloma (2007).");
  const rate = { scale: 100, large: false, source };
  return group(t("Your money", "Su dinero"), [
    setting("finance.max_equity_usd", "funds", t("Own funds", "Fondos propios"), "$", {
      large: true,
      empty: t("no limit", "sin límite"),
      source: hint(
        t(
          "The most that you can put in. Our default: no limit.",
          "Lo máximo que puede aportar. Por defecto: sin límite.",
        ),
      ),
    }),
    setting("finance.debt_share", "loan", t("Share borrowed", "Parte financiada"), "%", {
      ...rate,
      slider: { min: 0, max: 95, step: 5 },
    }),
    setting("finance.interest_rate", "interest", t("Interest a year", "Interés anual"), "%", rate),
    setting(
      "finance.loan_years",
      "term",
      t("Term of the loan", "Plazo del préstamo"),
      t("years", "años"),
      { large: false, source },
    ),
    setting(
      "finance.hurdle_rate",
      "return",
      t("Return that you want", "Rentabilidad que exige"),
      "%",
      { ...rate, slider: { min: 0, max: 40, step: 0.5 } },
    ),
  ]);
}

export function inputs() {
  const groups = [boat(), prices(), vessel(), finance()];
  const restart = button(t("Start over", "Empezar de nuevo"), "restart", () => update(BLANK_CASE), {
    class: "link",
  });
  const title = h("h2", { id: "inputs-title" }, t("What you know", "Lo que usted sabe"));
  return {
    node: h(
      "section.inputs",
      { "aria-labelledby": title.id },
      h("div.heading", title, restart),
      groups.map((each) => each.node),
    ),
    sync() {
      restart.hidden = same(caseOf(), BLANK_CASE);
      groups.forEach((each) => each.sync());
    },
  };
}
