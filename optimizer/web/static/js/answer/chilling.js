// Whether refrigeration pays.

import { button, h } from "../core/dom.js";
import { dollars, money } from "../core/format.js";
import { patch } from "../core/state.js";
import { t } from "../core/words.js";
import { bar } from "./plot.js";

const tryOther = (refrigerated) => () =>
  patch("settings", { "vessel.refrigerated": !refrigerated });

export function chilling(panel) {
  const title = h("h2", t("Does refrigeration pay?", "¿Conviene la refrigeración?"));
  if (!panel) return title;
  const {
    npv_refrigerated_usd: chilled,
    npv_unrefrigerated_usd: plain,
    break_even_premium_usd_per_t: needed,
    refrigerated,
  } = panel;
  const [price, premium] = [money(panel.added_usd), h("b", `${dollars(needed)}/t`)];
  const verdict =
    needed === null
      ? t("No premium for chilled fish pays for it.", "Ningún sobreprecio del pescado la paga.")
      : needed > 0
        ? t(
            ["It pays for itself if chilled fish fetch ", premium, " more."],
            ["Se paga sola si el pescado refrigerado vale ", premium, " más."],
          )
        : t(
            "Longer trips pay for it, even with no premium.",
            "Los viajes más largos la pagan, aun sin sobreprecio.",
          );
  const row = (label, usd) =>
    h(
      "li",
      h("span", label),
      bar(usd, Math.min(chilled, plain), Math.max(chilled, plain)),
      h("b", money(usd)),
    );
  const other = refrigerated
    ? t("Try it without", "Probar sin ella")
    : t("Try it with", "Probar con ella");
  return [
    title,
    h("p", t(`It adds ${price} to the price. `, `Añade ${price} al precio. `), verdict),
    h(
      "ul.bars",
      row(t("Mean NPV with", "VAN medio con ella"), chilled),
      row(t("Without", "Sin ella"), plain),
    ),
    button(other, "try-chilling", tryOther(refrigerated)),
  ];
}

/** Refrigeration is so much of the price that the other choice may turn a loss into a gain. */
export function turn(panel) {
  if (!panel) return null;
  const { refrigerated, npv_refrigerated_usd: chilled, npv_unrefrigerated_usd: plain } = panel;
  const [own, other] = refrigerated ? [chilled, plain] : [plain, chilled];
  if (own >= 0 || other < 0) return null;
  const label = refrigerated
    ? t("It pays on average without refrigeration", "Sin refrigeración sí rinde en promedio")
    : t("It pays on average with refrigeration", "Con refrigeración sí rinde en promedio");
  return button(`${label} →`, "turn", tryOther(refrigerated), { class: "link" });
}
