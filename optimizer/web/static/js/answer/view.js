// The first screen under the verdict. Each panel is drawn again only when its figures change.

import { h, redrawing } from "../core/dom.js";
import { live } from "../core/live.js";
import { say, t } from "../core/words.js";
import { chilling } from "./chilling.js";
import { fan } from "./fan.js";
import { map } from "./map.js";
import { pending } from "./phrases.js";
import { reality } from "./reality.js";
import { stresses } from "./stresses.js";
import { tornado } from "./tornado.js";
import { vessel } from "./vessel.js";

function quick(selector, id, draw) {
  const node = h(selector, { id });
  const redraw = redrawing(node, draw);
  return { node, sync: () => redraw(live.answer) };
}

function slow(selector, name, draw) {
  const node = h(selector, { id: name });
  const redraw = redrawing(node, (reply) => [
    draw(reply?.data),
    !reply?.data && pending(reply && say(reply.problems[0].reason)),
  ]);
  return {
    node,
    sync() {
      redraw(live.panels[name]);
      node.setAttribute("aria-busy", live.panels[name]?.of !== live.answer);
    },
  };
}

function limits(panel) {
  return [
    h("h2", t("The bank, and your limits", "El banco y sus límites")),
    panel &&
      h(
        "ul.notes",
        [panel.largest_loan, ...panel.limits].map((text) => h("li", say(text))),
      ),
  ];
}

function notices({ notices: all }) {
  return [
    h("h2", t("Keep in mind", "Tenga en cuenta")),
    h(
      "ul.notes",
      all.map(({ text }) => h("li", say(text))),
      h(
        "li",
        t(
          "In every simulation you fish to the end, however bad the years. A real owner could stop or sell, and lose less.",
          "En todas las simulaciones usted pesca hasta el final, por malos que sean los años. Un armador real podría parar o vender, y perder menos.",
        ),
      ),
      h(
        "li",
        t(
          "These are estimates for choosing what to ask a yard and a bank. They are no design and no promise.",
          "Son estimaciones para decidir qué pedir al astillero y al banco. No son un proyecto ni una promesa.",
        ),
      ),
    ),
  ];
}

export function answerView() {
  const always = [
    quick("div.designs", "map", map),
    quick("div.chosen", "vessel", vessel),
    quick("section.card.wide", "notices", notices),
  ];
  const ofDesign = [
    slow("section.card", "chilling", chilling),
    slow("section.card", "limits", limits),
    quick("section.card.wide", "fan", fan),
    slow("section.card.wide", "stresses", stresses),
    slow("section.card", "tornado", tornado),
    quick("section.card", "reality", reality),
  ];
  const [designs, chosen, notes] = always.map((each) => each.node);
  const node = h(
    "div.panels",
    h("section.card.wide.choice", designs, chosen),
    ofDesign.map((each) => each.node),
    notes,
  );
  return {
    node,
    sync() {
      node.hidden = !live.answer;
      if (!live.answer) return;
      always.forEach((each) => each.sync());
      for (const each of ofDesign) {
        each.node.hidden = !live.answer.shown;
        if (live.answer.shown) each.sync();
      }
    },
  };
}
