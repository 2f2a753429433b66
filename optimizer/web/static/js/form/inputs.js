// What an owner knows. A field that they leave alone says where its default comes from.

import { button, h } from "../core/dom.js";
import { designName } from "../core/format.js";
import { live } from "../core/live.js";
import { BLANK_CASE, caseOf, patch, same, state, update } from "../core/state.js";
import { say, t } from "../core/words.js";
import { bound, fromRecords, valueOf } from "./bound.js";
import { group, numberField, segments, switchField, when } from "./field.js";

const FISH = "market.fish_usd_per_t";
const CHILLED = "vessel.refrigerated";
const OWN_VESSELS = "fishery.own_vessels";

const hint = (text) => (isOwn) => (isOwn ? "" : text);
const sourceOf = (key) => say(live.form.sources[key]);
const byDefault = (key) => hint(t("Our default: ", "Por defecto: ") + sourceOf(key));

function setting(key, id, label, unit, more = {}) {
  const tied = bound(key, more.scale);
  return numberField({
    ...tied,
    id,
    label,
    unit,
    source: byDefault(key),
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
  const source = (name) => (isOwn) => {
    if (isOwn) return "";
    if (state.settings[OWN_VESSELS])
      return t("From the vessels in your study.", "Según los buques de su estudio.");
    return fromRecords(OWN_VESSELS)
      ? t("From your records.", "Según sus registros.")
      : byDefault(`boat.${name}`)(false);
  };
  return group(t("Your boat today", "Su barco de hoy"), [
    numberField(
      part("hold_t", "hold", t("Hold", "Bodega"), {
        unit: "t",
        large: false,
        source: source("hold_t"),
      }),
    ),
    numberField(
      part("landed_t", "landed", t("Lands in an ordinary year", "Desembarca en un año normal"), {
        unit: "t",
        large: true,
        slider: { min: 500, max: 15000, step: 50 },
        source: source("landed_t"),
      }),
    ),
    when(
      () => "landed_t" in state.boat,
      switchField(
        part("refrigerated", "boat-chilled", t("It is refrigerated", "Tiene refrigeración"), {
          fallback: () => false,
          source: byDefault("boat.refrigerated"),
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
  const [unit, scale, slider] = state.litres
    ? ["$/L", 1 / litres, { min: 0.2, max: 1.6, step: 0.01 }]
    : ["$/gal", 1, { min: 0.8, max: 6, step: 0.05 }];
  return setting("market.diesel_usd_per_gal", "diesel", t("Diesel", "Diésel"), unit, {
    scale,
    slider,
    rounded: (value) => Number(value.toFixed(4)),
    decimals: 2,
    large: false,
    beside: units.node,
  });
}

function prices() {
  return group(t("Prices", "Precios"), [
    setting(FISH, "fish", t("Fish", "Pescado"), "$/t", {
      slider: { min: 50, max: 500, step: 1 },
      middle: () => live.answer?.break_even?.base,
    }),
    diesel(),
  ]);
}

function quote() {
  // Retyping the price passes through an empty field, which must not change the vessel quoted.
  let lastQuoted = null;
  const write = (usd) => {
    const { hold_t, speed_kn } = live.answer?.shown ?? live.answer?.designs[0] ?? {};
    const vessel = state.quote ??
      lastQuoted ?? { hold_t, speed_kn, refrigerated: valueOf(CHILLED) };
    lastQuoted = usd === undefined ? state.quote : null;
    update({ quote: usd === undefined ? null : { ...vessel, usd } }, "quote");
  };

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
        : t("Without one, our estimate: ", "Sin ella, nuestra estimación: ") +
          sourceOf("investment.quote_usd"),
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
      source: byDefault(CHILLED),
    }),
    when(
      () => valueOf(CHILLED),
      setting(
        "market.chilled_premium_usd_per_t",
        "premium",
        t("Extra paid for chilled fish", "Sobreprecio por refrigerar"),
        "$/t",
        { large: false },
      ),
    ),
    ...quote(),
    setting("fishery.quota_t", "quota", t("Yearly quota", "Cuota anual"), "t", {
      large: true,
      empty: t("none", "ninguna"),
    }),
  ]);
}

function finance() {
  const rate = { scale: 100, large: false };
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
      { large: false },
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
