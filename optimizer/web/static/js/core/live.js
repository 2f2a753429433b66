// The answer to the case in the address: the quick part first, and the slower panels after it.

import { ask, channel } from "./server.js";
import { caseOf, same } from "./state.js";

const PANELS = ["chilling", "limits", "stresses", "tornado"];
/** The panels wait for a pause, so that they do not hold up the next keystroke's answer. */
const PAUSE_MS = 220;
const RETRY_MS = 2000;

export const live = {
  /** What the server says of every setting, and of its own limits. */
  form: null,
  /** The last good answer, and the case that it is for. */
  answer: null,
  answered: null,
  /** By name: `{data, of}`, where `of` is the answer that it belongs to. */
  panels: {},
  problems: [],
  /** The fields whose text is no number, and was therefore never sent. */
  unread: new Set(),
  busy: false,
  down: false,
  wantsPanels: true,
};

const listeners = [];
let asked = null;
let timer = null;

export const onLive = (listener) => listeners.push(listener);
export const announce = () => listeners.forEach((listener) => listener());
export const isStale = () => live.down || live.problems.length > 0 || live.unread.size > 0;

const send = channel("answer", (reply, isLatest, sent) => {
  if (reply.data) Object.assign(live, { answer: reply.data, answered: sent });
  if (isLatest) Object.assign(live, { busy: false, problems: reply.problems ?? [], down: false });
  if (reply.down) return lost();
  announce();
  schedulePanels();
});

/** Ask again if the case has changed. */
export function refresh() {
  if (!same(asked, caseOf())) {
    asked = caseOf();
    live.busy = true;
    send(asked);
  }
  schedulePanels();
}

/** The server did not reply: say so, and keep trying. */
export function lost() {
  live.down = true;
  announce();
  clearTimeout(timer);
  timer = setTimeout(() => send(asked), RETRY_MS);
}

function schedulePanels() {
  if (live.down) return;
  clearTimeout(timer);
  timer = setTimeout(nextPanel, PAUSE_MS);
}

let fetching = false;

async function nextPanel() {
  const { answer, answered } = live;
  const name = PANELS.find((each) => live.panels[each]?.of !== answer);
  if (!name || fetching || live.busy || live.down || !live.wantsPanels || !answer?.shown) return;
  fetching = true;
  const reply = await ask(`panels/${name}`, answered);
  fetching = false;
  if (reply.down) return lost();
  if (answer !== live.answer) return schedulePanels();
  live.panels[name] = { ...reply, of: answer };
  announce();
  nextPanel();
}
