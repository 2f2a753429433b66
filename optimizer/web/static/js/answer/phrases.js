// What several panels and views say of an answer, so that they say it alike.

import { h } from "../core/dom.js";
import { designName } from "../core/format.js";
import { t } from "../core/words.js";

export const meanNpv = () => t("Mean NPV", "VAN medio");
export const reserveNeeded = () => t("Cash reserve needed", "Reserva de caja necesaria");
export const shortfall = () =>
  t("Chance of missing a loan payment", "Riesgo de impago del préstamo");
export const noDesign = () => t("No vessel fits these limits", "Ningún buque cumple estos límites");

export function vesselName({ shown, refrigerated }) {
  const cold = refrigerated
    ? t("refrigerated", "refrigerado")
    : t("not refrigerated", "sin refrigeración");
  return `${designName(shown)}, ${cold}`;
}

/** In place of what the server has not sent yet. */
export const pending = (text = t("Working it out…", "Calculando…")) => h("p.pending", text);
