// Builds the page for the language and view in force, and keeps it in step with the answer.

import { turn } from "./answer/chilling.js";
import { strip, verdict } from "./answer/verdict.js";
import { answerView } from "./answer/view.js";
import { fill, h, redrawing } from "./core/dom.js";
import { isStale, live, onLive, refresh, RETRY_MS } from "./core/live.js";
import { ask } from "./core/server.js";
import { onState, state } from "./core/state.js";
import { lang } from "./core/words.js";
import { inputs } from "./form/inputs.js";
import { banner, header, serverDown, viewNames, warming } from "./shell.js";
import { compareView } from "./views/compare.js";
import { recordsView } from "./views/records.js";
import { renewView } from "./views/renew.js";
import { saveView } from "./views/save.js";
import { settingsView } from "./views/settings.js";

/** Each gives `{node, sync}`. It is built again when the language or the view changes. */
const VIEWS = {
  answer: answerView,
  renew: renewView,
  records: recordsView,
  compare: compareView,
  settings: settingsView,
  save: saveView,
};
const WITH_INPUTS = ["answer", "renew", "compare"];

let page = null;
const currentView = () => (Object.hasOwn(VIEWS, state.view) ? state.view : "answer");
const layoutKey = () => [lang(), currentView(), state.litres].join();

function build() {
  const view = currentView();
  const moved = page && page.view !== view;
  const inputsScroll = page?.form?.node.scrollTop ?? 0;
  page?.watcher.disconnect();
  live.unread.clear();
  live.wantsPanels = view === "answer";
  document.documentElement.lang = lang();
  document.title = `Seiner · ${viewNames()[view]}`;

  const content = VIEWS[view]();
  const form = WITH_INPUTS.includes(view) ? inputs() : null;
  const top = view === "answer" ? h("section.card.verdict", { id: "verdict" }) : null;
  const alert = h("div.banner", { id: "banner", role: "alert" });
  const footer = h("footer.strip", { id: "strip" });
  const spoken = h("p.unseen", { role: "status" });
  const main = h(
    "main",
    { class: `view-${view} ${form ? "with-inputs" : ""}`, tabindex: -1 },
    alert,
    top,
    form?.node,
    h("div.content", content.node),
    spoken,
  );
  const watcher = new IntersectionObserver(
    ([seen]) => footer.classList.toggle("away", seen.isIntersecting),
    { rootMargin: "-140px 0px 0px" },
  );
  if (top) {
    footer.classList.add("away");
    watcher.observe(top);
  }
  fill(document.body, header(view), main, footer);
  form?.node.scrollTo(0, inputsScroll);
  if (moved) scrollTo(0, 0);
  const redrawVerdict =
    top && redrawing(top, (answer, failed) => (answer ? verdict(answer) : !failed && warming()));
  const redrawStrip = redrawing(footer, (answer, stale) => answer && strip(answer, stale));
  page = {
    key: layoutKey(),
    view,
    content,
    form,
    top,
    alert,
    footer,
    spoken,
    main,
    watcher,
    redrawVerdict,
    redrawStrip,
  };
}

function sync() {
  if (page?.key !== layoutKey()) build();
  const { answer } = live;
  page.form?.sync();
  page.content.sync();
  page.main.classList.toggle("stale", isStale());
  page.main.dataset.busy = live.busy;
  const notice = banner();
  if ((notice?.textContent ?? "") !== page.alert.textContent) fill(page.alert, notice);
  page.redrawVerdict?.(answer, !answer && isStale());
  page.redrawStrip(answer, isStale());
  const [hint, chilling] = [page.top?.querySelector("#turn"), live.panels.chilling];
  if (hint && !hint.hasChildNodes() && chilling?.of === answer) fill(hint, turn(chilling.data));
  const said = [...page.footer.children]
    .map((part) => part.textContent)
    .filter(Boolean)
    .join(". ");
  if (!live.busy && said !== page.spoken.textContent) page.spoken.textContent = said;
}

async function start() {
  document.documentElement.lang = lang();
  fill(document.body, h("main", h("h1.unseen", "Seiner"), h("section.card", warming())));
  let reply;
  while (!(reply = await ask("form")).data) {
    fill(document.body, h("main", h("h1.unseen", "Seiner"), serverDown()));
    await new Promise((done) => setTimeout(done, RETRY_MS));
  }
  live.form = {
    ...reply.data,
    byKey: new Map(reply.data.settings.map((each) => [each.key, each])),
  };
  onState(() => (refresh(), sync()));
  onLive(sync);
  refresh();
  sync();
}

// A file dropped beside its place would otherwise replace the page.
for (const name of ["dragover", "drop"])
  addEventListener(
    name,
    (event) => event.dataTransfer.types.includes("Files") && event.preventDefault(),
  );
start();
