// The answer in a sentence and four figures, and the strip that repeats it when it is out of sight.

import { h, icon } from "../core/dom.js";
import { chance, designName, dollars, money, number, percent } from "../core/format.js";
import { say, t } from "../core/words.js";
import { noDesign, reserveNeeded, shortfall, vesselName } from "./phrases.js";

export function verdict(answer) {
  if (!answer.shown) return whyNone(answer);
  const {
    shown,
    verdict: { tone, title },
    simulations,
  } = answer;
  const error = money(shown.npv_se_usd);
  return [
    headline(tone, whichDesign(answer), say(title)),
    h("p.sentence", sentence(answer)),
    h("dl.tiles", breakEven(answer), loan(answer), reserve(shown), returned(shown)),
    h(
      "div.foot",
      h(
        "p.small",
        { id: "sampling" },
        t(
          `Quick preview of ${number(simulations)} simulations. Sampling error of the mean NPV: ±${error}.`,
          `Vista rápida con ${number(simulations)} simulaciones. Error de muestreo del VAN medio: ±${error}.`,
        ),
      ),
      h("p.turn", { id: "turn" }),
    ),
  ];
}

export function headline(tone, kicker, title) {
  return h(
    `div.headline.${tone}`,
    h("span.badge", icon(tone)),
    h("div", h("p.kicker", kicker), h("h2", title)),
  );
}

function whyNone({ notices }) {
  const why = notices.find(({ code }) => code === "none_feasible");
  return [headline("bad", "", noDesign()), h("p.sentence", say(why?.text))];
}

function whichDesign({ shown, designs, refrigerated }) {
  const count = designs.filter((design) => design.feasible).length;
  const which =
    shown.rank > 1
      ? t("Your pick", "Su elección")
      : count > 1
        ? t(`Best of ${count} designs`, `El mejor de ${count} diseños`)
        : t("The one design", "El único diseño");
  return [`${which}: `, h("b", vesselName({ shown, refrigerated }))];
}

function sentence({ shown, hurdle_rate, years }) {
  const [wanted, odds] = [
    percent(hurdle_rate, 2, 0),
    h("b", chance(shown.p_above_hurdle).replace("%", "")),
  ];
  const gap = h(
    "b",
    { id: "npv", "data-value": shown.npv_mean_usd },
    money(Math.abs(shown.npv_mean_usd)),
  );
  const first = t(
    [
      `Over ${years} years, it earns the ${wanted} a year that you want in `,
      odds,
      " of every 100 simulations. ",
    ],
    [
      `A ${years} años, rinde el ${wanted} anual que usted exige en `,
      odds,
      " de cada 100 simulaciones. ",
    ],
  );
  const second =
    shown.npv_mean_usd >= 0
      ? t(
          ["On average it leaves ", gap, " more than that"],
          ["En promedio deja ", gap, " por encima de eso"],
        )
      : t(
          ["On average it falls ", gap, " short of that"],
          ["En promedio le faltan ", gap, " para lograrlo"],
        );
  return [
    first,
    second,
    t(", in today’s money (the mean NPV).", ", en dinero de hoy (el VAN medio)."),
  ];
}

export function tile(id, label, value, text, note) {
  return h(
    "div.tile",
    h("dt", label),
    h("dd.value", { id, "data-value": value }, text),
    h("dd.note", note),
  );
}

function breakEven({ break_even: { value, base, status, sentence: said } }) {
  const label = t("It pays with fish at", "Es rentable con el pescado a");
  if (status !== "found") return tile("break-even", label, null, "–", say(said));
  const note = t(
    `or more, against the ${dollars(base)} assumed`,
    `o más, frente a los ${dollars(base)} supuestos`,
  );
  return tile("break-even", label, value, [dollars(value), h("small", "/t")], note);
}

function loan({ shown, loan_usd }) {
  const label = shortfall();
  if (!loan_usd)
    return tile("shortfall", label, null, "–", t("there is no loan", "no hay préstamo"));
  const note = t(
    `in some year, on a loan of ${money(loan_usd)}`,
    `en algún año, con un préstamo de ${money(loan_usd)}`,
  );
  return tile("shortfall", label, shown.p_debt_shortfall, chance(shown.p_debt_shortfall), note);
}

function reserve({ reserve_p95_usd: usd }) {
  const note = t(
    "to get through 95% of simulations",
    "para resistir en el 95% de las simulaciones",
  );
  return tile("reserve", reserveNeeded(), usd, money(usd), note);
}

function returned({ irr_p05, irr_p50, irr_p95 }) {
  const [low, high] = [percent(irr_p05), percent(irr_p95)];
  const note =
    irr_p50 === null
      ? t("you put in no money of your own", "usted no aporta dinero propio")
      : t(
          `from ${low} to ${high} in 9 simulations out of 10`,
          `de ${low} a ${high} en 9 de cada 10 simulaciones`,
        );
  return tile(
    "irr",
    t("Typical return a year (median\u00a0IRR)", "Rentabilidad típica (TIR\u00a0mediana)"),
    irr_p50,
    percent(irr_p50, 1),
    note,
  );
}

export function strip({ shown, verdict: said, break_even }, isStale) {
  const tone = said?.tone ?? "bad";
  const facts = shown && [
    designName(shown),
    `${t("mean NPV", "VAN medio")} ${money(shown.npv_mean_usd)}`,
    break_even.status === "found" && `${t("pays at", "rentable a")} ${dollars(break_even.value)}/t`,
  ];
  return [
    h(`span.badge.${tone}`, icon(tone)),
    h("b", shown ? say(said.title) : noDesign()),
    isStale
      ? h("span.tag", t("Out of date", "Desactualizado"))
      : h("span.facts", (facts || []).filter(Boolean).join(" · ")),
  ];
}
