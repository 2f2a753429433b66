// Compare: a pinned case beside the present one, and what each change between them was worth.

import {
  meanNpv,
  noDesign,
  pending,
  reserveNeeded,
  shortfall,
  vesselName,
} from "../answer/phrases.js";
import { bar } from "../answer/plot.js";
import { button, card, h, icon, message, redrawing, scrolling, table } from "../core/dom.js";
import {
  chance,
  designName,
  dollars,
  editable,
  money,
  number,
  percent,
  signed,
} from "../core/format.js";
import { follower } from "../core/live.js";
import { BLANK_CASE, caseOf, same, state, update } from "../core/state.js";
import { say, t } from "../core/words.js";
import { described, rangeOf, rangeText, valueOf } from "../form/bound.js";
import { problemLine } from "../shell.js";

const pinnedCase = () => ({ ...BLANK_CASE, ...state.pinned });

export function compareView() {
  const asking = follower(
    "comparison",
    () => state.pinned && { pinned: pinnedCase(), current: caseOf() },
  );
  const node = h("div.stack", { id: "comparison" });
  const redraw = redrawing(node, (data, problem, isPinned, isSame) =>
    isPinned ? pinned(data, problem, isSame) : unpinned(),
  );
  return {
    node,
    sync() {
      const { data, problems, busy } = asking.sync();
      node.setAttribute("aria-busy", busy);
      redraw(data, problems[0], Boolean(state.pinned), same(pinnedCase(), caseOf()));
    },
  };
}

const pin = () => update({ pinned: caseOf() });

function unpinned() {
  return card(
    t("Compare two cases", "Compare dos casos"),
    t(
      "Pin this case, then change any of your figures. You will see both, and what each change was worth.",
      "Fije este caso y luego cambie cualquiera de sus cifras. Verá los dos, y cuánto valió cada cambio.",
    ),
    h(
      "div.actions",
      button(t("Pin this case", "Fijar este caso"), "pin", pin, { class: "primary" }),
      !same(caseOf(), BLANK_CASE) &&
        button(
          t("Compare with our defaults", "Comparar con los valores por defecto"),
          "pin-defaults",
          () => update({ pinned: BLANK_CASE }),
        ),
    ),
  );
}

function pinned(data, problem, isSame) {
  const actions = h(
    "div.actions",
    !isSame && button(t("Pin this one instead", "Fijar este en su lugar"), "pin-again", pin),
    !isSame &&
      button(t("Go back to the pinned case", "Volver al caso fijado"), "restore", () =>
        update(pinnedCase()),
      ),
    button(t("Unpin", "Dejar de comparar"), "pin", () => update({ pinned: null })),
  );
  return [
    h(
      "section.card.outcome",
      h("h2", t("Side by side", "Lado a lado")),
      problem && message("mixed", problemLine(problem)),
      data ? sides(data) : !problem && pending(),
      actions,
    ),
    data &&
      h(
        "section.card.outcome",
        h("h2", t("What each change was worth", "Cuánto valió cada cambio")),
        steps(data, isSame),
      ),
  ];
}

function sides({ pinned: first, current: second }) {
  const both = [first, second].map(({ shown, break_even }) => ({
    ...shown,
    price: break_even?.value,
  }));
  const row = (label, column, write, writeChange = write) => {
    const [one, other] = both.map((figures) => figures[column] ?? null);
    const change =
      one === null || other === null || one === other ? "" : signed(other - one, writeChange);
    return [label, write(one), h("b", write(other)), change];
  };
  const points = (share) => `${number(100 * share, 1)} ${t("pts", "ptos.")}`;
  const title = ({ shown, verdict, refrigerated }, name) =>
    h(
      `div.side.${verdict?.tone ?? "bad"}`,
      h("p.kicker", name),
      h("p.said", icon(verdict?.tone ?? "bad"), h("b", shown ? say(verdict.title) : noDesign())),
      shown && h("p.small", vesselName({ shown, refrigerated })),
    );
  const names = [t("Pinned", "Fijado"), t("Now", "Ahora")];
  return [
    h("div.columns", title(first, names[0]), title(second, names[1])),
    scrolling(
      t("Side by side", "Lado a lado"),
      "sides",
      table(
        ["", ...names, t("Change", "Cambio")],
        [
          row(meanNpv(), "npv_mean_usd", money),
          row(
            t("Chance of the return that you want", "Probabilidad de la rentabilidad exigida"),
            "p_above_hurdle",
            chance,
            points,
          ),
          row(t("It pays with fish at, a tonne", "Rentable con la tonelada a"), "price", dollars),
          row(shortfall(), "p_debt_shortfall", chance, points),
          row(reserveNeeded(), "reserve_p95_usd", money),
          row(t("Median IRR", "TIR mediana"), "irr_p50", (share) => percent(share, 1), points),
          row(t("Investment", "Inversión"), "capex_usd", money),
          row(t("Tonnes landed a year", "Toneladas al año"), "mean_landed_t", number),
        ],
      ),
    ),
  ];
}

function steps({ steps: rows, pinned: first, current: second }, isSame) {
  if (!first.shown || !second.shown)
    return h(
      "p",
      t(
        "That needs a feasible vessel in both cases.",
        "Para eso hace falta un buque factible en ambos casos.",
      ),
    );
  if (!rows.length)
    return h(
      "p",
      isSame
        ? t(
            "Nothing has changed yet. Change any of your figures.",
            "Aún no hay cambios. Cambie cualquiera de sus cifras.",
          )
        : t("These changes leave the answer as it was.", "Estos cambios no alteran la respuesta."),
    );
  const total = second.shown.npv_mean_usd - first.shown.npv_mean_usd;
  const worths = [total, ...rows.map((row) => row.npv_change_usd)];
  const line = (label, detail, usd, props = {}) =>
    h(
      "li",
      props,
      h("span", label, h("span.small", detail)),
      bar(usd, Math.min(...worths), Math.max(...worths)),
      h("b", { "data-value": usd }, signed(usd)),
    );
  const detail = ([key, ...others]) => {
    const both =
      key === "design"
        ? [first, second].map((side) => designName(side.shown))
        : [pinnedCase(), caseOf()].map((given) => valueText(key, given));
    return others.length || both.includes(null) ? "" : both.join(" → ");
  };
  return [
    h(
      "p.lead",
      t(
        "In mean NPV, made one after another. In another order the parts would differ, but not their sum.",
        "En VAN medio, aplicados uno tras otro. En otro orden variarían las partes, pero no su suma.",
      ),
    ),
    h(
      "ul.bars",
      { id: "steps" },
      rows.map((row) => line(say(row.label), detail(row.changed), row.npv_change_usd)),
      line(h("b", t("In all", "En total")), "", total, { class: "total" }),
    ),
  ];
}

/** A changed part of a case in a few characters, or null if it cannot be put so. */
function valueText(key, given) {
  const ours = t("our default", "por defecto");
  if (key === "quote")
    return given.quote ? money(given.quote.usd) : t("our estimate", "nuestra estimación");
  if (key === "boat")
    return given.boat.landed_t
      ? `${number(given.boat.landed_t)} t`
      : given.records
        ? t("your records", "sus registros")
        : ours;
  const about = described(key);
  if (!about) return null;
  const [range, value, scale] = [rangeOf(key, given), valueOf(key, given), about.percent ? 100 : 1];
  const unit = about.percent ? "%" : "";
  if (range) return rangeText(range, scale) + unit;
  if (value === null)
    return key === "finance.max_equity_usd" ? t("no limit", "sin límite") : t("none", "ninguno");
  if (typeof value === "boolean") return value ? t("yes", "sí") : "no";
  return typeof value === "number" ? editable(Number((value * scale).toPrecision(6))) + unit : null;
}
