// Keep or renew: the present vessel, and the worth of renewing it now, later or never.

import { pending } from "../answer/phrases.js";
import { bar } from "../answer/plot.js";
import { headline, tile } from "../answer/verdict.js";
import { card, h, message, redrawing } from "../core/dom.js";
import { chance, designName, money, number } from "../core/format.js";
import { follower, live } from "../core/live.js";
import { caseOf, patch, state } from "../core/state.js";
import { capitalised, say, t } from "../core/words.js";
import { numberField, switchField } from "../form/field.js";
import { problemLine } from "../shell.js";

const USUAL_SPEED_KN = 10;
/** Always the same list, so that having no problems is no reason to draw again. */
const NO_PROBLEMS = [];

const defaults = () => ({
  hold_t: live.answer?.boat.hold_t,
  speed_kn: USUAL_SPEED_KN,
  refrigerated: live.answer?.boat.refrigerated,
});
const isDescribed = () => "sale_value_usd" in state.present && "years_left" in state.present;

export function renewView() {
  const asking = follower("renewal", () =>
    isDescribed() && live.answer
      ? { ...caseOf(), present: { ...defaults(), ...state.present } }
      : null,
  );
  const spec = (name, label, unit, source, more) => ({
    id: `present-${name}`,
    label,
    unit,
    keys: [`present.${name}`],
    large: false,
    problems: () => asking.known.problems,
    own: () => state.present[name],
    fallback: () => defaults()[name],
    write: (value) => patch("present", { [name]: value }, `present-${name}`),
    source: (isOwn) => (isOwn ? "" : source),
    ...more,
  });
  const [needed, years] = [
    t("We need this from you.", "Necesitamos este dato."),
    t("years", "años"),
  ];
  const none = { fallback: () => 0 };
  const fields = [
    numberField(
      spec("sale_value_usd", t("It would sell today for", "Se vendería hoy en"), "$", needed, {
        large: true,
      }),
    ),
    numberField(
      spec("years_left", t("It can fish for another", "Puede pescar otros"), years, needed),
    ),
    numberField(
      spec(
        "hold_t",
        t("Its hold", "Su bodega"),
        "t",
        t("That of your boat today.", "La de su barco de hoy."),
      ),
    ),
    numberField(
      spec(
        "speed_kn",
        t("Its cruise speed", "Su velocidad de crucero"),
        t("knots", "nudos"),
        t("Our assumption.", "Es un supuesto nuestro."),
      ),
    ),
    numberField(
      spec(
        "age_years",
        t("Its age", "Su edad"),
        years,
        t("It sets the cost of its upkeep.", "Determina el costo de su mantenimiento."),
      ),
    ),
    switchField(
      spec(
        "refrigerated",
        t("It has refrigeration", "Tiene refrigeración"),
        "",
        t("As your boat today.", "Como su barco de hoy."),
      ),
    ),
    numberField(
      spec(
        "days_lost",
        t("Days lost to breakdowns", "Días perdidos por averías"),
        t("a year", "al año"),
        "",
        none,
      ),
    ),
    numberField(
      spec(
        "extra_fuel",
        t("Extra fuel, against a new one", "Combustible extra, frente a uno nuevo"),
        "%",
        "",
        { ...none, scale: 100 },
      ),
    ),
  ];
  const outcome = h("section.card.outcome", { id: "renewal" });
  const redraw = redrawing(outcome, (data, problems, described) => [
    problems.length > 0 &&
      message(
        "mixed",
        data && h("b", t("This answer is out of date.", "Esta respuesta está desactualizada.")),
        problems.map((one) => h("p", problemLine(one))),
      ),
    data
      ? result(data)
      : !problems.length &&
        (described
          ? pending()
          : pending(
              t(
                "Say what it would sell for and how long it can still fish, and the answer appears here.",
                "Indique en cuánto se vendería y cuántos años más puede pescar, y aquí aparecerá la respuesta.",
              ),
            )),
  ]);
  const form = card(
    t("Keep your boat, or renew it?", "¿Conservar su barco o renovarlo?"),
    t(
      "Describe the boat that you have. We set it against the new vessel, bought now, later or never.",
      "Describa el barco que tiene. Lo comparamos con el buque nuevo, comprado ahora, más adelante o nunca.",
    ),
    h(
      "div.columns",
      fields.map((field) => field.node),
    ),
  );
  return {
    node: h("div.stack", form, outcome),
    sync() {
      const { data, problems, busy } = asking.sync();
      fields.forEach((field) => field.sync());
      outcome.setAttribute("aria-busy", busy);
      redraw(data, problems.length ? problems : NO_PROBLEMS, isDescribed());
    },
  };
}

const after = (years) =>
  t(`after ${years} year${years > 1 ? "s" : ""}`, `dentro de ${years} año${years > 1 ? "s" : ""}`);
const moment = (years) => (years ? after(years) : t("now", "ya"));
const named = ({ renews, kept_years }) =>
  renews
    ? `${t("Renew", "Renovar")} ${moment(kept_years)}`
    : t("Keep it, and never renew", "Conservarlo, sin renovar");

function result({ choices, new_vessel, better_stop, stop_npv_usd, warnings, lives, is_tie }) {
  const ranked = [...choices].sort((a, b) => b.npv_mean_usd - a.npv_mean_usd);
  const [best, second] = ranked;
  const worths = choices.map((one) => one.npv_mean_usd);
  const kinds = [
    ["now", t("Renew now", "Renovar ya"), ranked.find((one) => one.renews && !one.kept_years)],
    [
      "later",
      t("Renew later", "Renovar más adelante"),
      ranked.find((one) => one.renews && one.kept_years),
    ],
    ["never", t("Never renew", "No renovar"), ranked.find((one) => !one.renews)],
  ];
  const note = (one) =>
    one.renews && one.kept_years
      ? t(
          `mean NPV, at best: ${after(one.kept_years)}`,
          `VAN medio, en el mejor caso: ${after(one.kept_years)}`,
        )
      : t("mean NPV", "VAN medio");
  return [
    headline(
      "good",
      new_vessel
        ? [
            t("Against a new vessel of ", "Frente a un buque nuevo de "),
            h("b", `${designName(new_vessel)}, ${money(new_vessel.capex_usd)}`),
          ]
        : t("No new vessel fits your limits", "Ningún buque nuevo cumple sus límites"),
      named(best),
    ),
    second && h("p.sentence", lead(best, second, is_tie)),
    h(
      "dl.tiles.three",
      kinds.map(
        ([id, label, one]) =>
          one && tile(`renew-${id}`, label, one.npv_mean_usd, money(one.npv_mean_usd), note(one)),
      ),
    ),
    better_stop !== null &&
      message(
        "mixed",
        t(
          `Selling it ${moment(better_stop)} and fishing no more is worth more still: ${money(stop_npv_usd[better_stop])}.`,
          `Venderlo ${moment(better_stop)} y dejar de pescar vale aún más: ${money(stop_npv_usd[better_stop])}.`,
        ),
      ),
    h("h3", t("Every choice, by its mean NPV", "Cada opción, por su VAN medio")),
    h(
      "ul.bars",
      choices.map((one) =>
        h(
          "li",
          h(one === best ? "b" : "span", named(one), one === best && " ★"),
          bar(one.npv_mean_usd, Math.min(...worths), Math.max(...worths)),
          h("b", money(one.npv_mean_usd)),
        ),
      ),
    ),
    h(
      "p.small",
      t(
        `A quick preview from ${number(lives)} simulations. Sampling error of the best: ±${money(best.npv_se_usd)}.`,
        `Vista rápida con ${number(lives)} simulaciones. Error de muestreo de la mejor: ±${money(best.npv_se_usd)}.`,
      ),
    ),
    warnings.length > 0 &&
      h(
        "details",
        h("summary", { "data-key": "renew-notes" }, t("Keep in mind", "Tenga en cuenta")),
        h(
          "ul.notes.small",
          warnings.map((text) => h("li", capitalised(say(text)))),
        ),
      ),
  ];
}

function lead(best, second, isTie) {
  const [gap, odds, next] = [
    h("b", money(second.gap_to_best_usd)),
    h("b", chance(best.p_best)),
    named(second).toLowerCase(),
  ];
  return [
    t(
      [
        "On average it is worth ",
        gap,
        ` more than the next choice (${next}), and it is the best in `,
        odds,
        " of simulations.",
      ],
      [
        "En promedio vale ",
        gap,
        ` más que la siguiente opción (${next}), y es la mejor en el `,
        odds,
        " de las simulaciones.",
      ],
    ),
    isTie &&
      t(
        " These simulations cannot tell the two apart.",
        " Estas simulaciones no permiten distinguir una de otra.",
      ),
  ];
}
