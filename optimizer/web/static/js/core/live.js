// The answer to the case in the address: the quick part first, and the slower panels after it.

import { ask, channel } from "./server.js";
import { caseOf, same } from "./state.js";

const PANELS = ["chilling", "limits", "stresses", "tornado"];
/** The panels wait for a pause, so that they do not hold up the next keystroke's answer. */
const PAUSE_MS = 400;
export const RETRY_MS = 2000;
/** A number on its way to being typed is often out of range. That is not yet a fault. */
export const PATIENCE_MS = 450;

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
  if (reply.down) return lost();
  const settle = () => {
    if (isLatest && sent === asked)
      Object.assign(live, { busy: false, problems: reply.problems ?? [], down: false });
    announce();
    schedulePanels();
  };
  if (reply.data || live.problems.length) settle();
  else setTimeout(settle, PATIENCE_MS);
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

/**
 * A further question, asked again whenever `question()` changes. If it `needsAnswer`, it waits for
 * a good one on the first screen. `sync()` gives `{data, problems, busy}`, with the last good data.
 */
export function follower(path, question, { needsAnswer = true } = {}) {
  const known = { data: null, problems: [], busy: false };
  let last = null;
  const sendOn = channel(path, (reply, isLatest, sent) => {
    if (sent !== last) return;
    Object.assign(known, {
      data: reply.data ?? known.data,
      problems: reply.problems ?? [],
      busy: false,
    });
    if (!reply.down) return announce();
    last = null;
    lost();
  });
  return {
    known,
    sync() {
      const body = question();
      if (!body) Object.assign(known, { data: null, problems: [] });
      const mayAsk = needsAnswer ? !live.busy && !isStale() : !live.down;
      if (!same(body, last) && (mayAsk || !body)) {
        last = body;
        if (body) sendOn(body);
        known.busy = Boolean(body);
      }
      return known;
    },
  };
}
