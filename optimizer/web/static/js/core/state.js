// All that the owner has said. It lives in the address, so a reload or a bookmark loses nothing.

const BLANK = {
  view: "answer",
  lang: null,
  litres: false,
  // These five are the case, as `optimizer.Case` takes it.
  settings: {},
  boat: {},
  quote: null,
  records: null,
  design: null,
  // The present vessel, the pinned case, and the tables that are being looked at.
  present: {},
  pinned: null,
  draft: {},
};
const WORDS = ["view", "lang"];
/** Safari refuses more than 100 changes of address in 30 seconds. */
const WRITE_EVERY_MS = 350;

export const state = {};
const listeners = [];
let lastEdit = null;
let lastWrite = -Infinity;
let timer = null;

function read() {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const [name, blank] of Object.entries(BLANK)) {
    let value = given.get(name);
    try {
      if (!WORDS.includes(name)) value = JSON.parse(value);
    } catch {
      value = null;
      state.damaged = true;
    }
    const fits = WORDS.includes(name) || typeof value === typeof blank;
    state[name] = (fits ? value : null) ?? blank;
  }
}

/** The address of the page with these changes. */
export function address(changes = {}) {
  const parts = Object.entries(BLANK).flatMap(([name, blank]) => {
    const value = { ...state, ...changes }[name];
    if (same(value, blank)) return [];
    return [[name, WORDS.includes(name) ? value : JSON.stringify(value)]];
  });
  return `#${new URLSearchParams(parts)}`;
}

function write(how = "replaceState") {
  clearTimeout(timer);
  timer = null;
  lastWrite = performance.now();
  history[how](null, "", address());
}

/** Bring the address up to date, if a quick run of edits has left it behind. */
function flush() {
  if (timer) write();
}

/** Edits that follow each other under one `edit` name are one step for the back button. */
export function update(changes, edit = null) {
  if (Object.entries(changes).every(([name, value]) => same(state[name], value))) return;
  const continues = edit !== null && edit === lastEdit;
  if (!continues) flush();
  lastEdit = edit;
  Object.assign(state, changes, { damaged: false });
  if (!continues) write("pushState");
  else if (performance.now() - lastWrite > WRITE_EVERY_MS) write();
  else timer ??= setTimeout(write, WRITE_EVERY_MS);
  announce();
}

/** Change entries of one of the state's mappings. Undefined removes an entry. */
export function patch(name, entries, edit = null) {
  update({ [name]: defined({ ...state[name], ...entries }) }, edit);
}

export const defined = (entries) =>
  Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== undefined));
export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
export const onState = (listener) => listeners.push(listener);
const announce = () => listeners.forEach((listener) => listener());

export function caseOf({ settings, boat, quote, records, design } = state) {
  return { settings, boat, quote, records, design };
}

export const BLANK_CASE = caseOf(BLANK);

read();
addEventListener("popstate", () => {
  clearTimeout(timer);
  timer = lastEdit = null;
  read();
  announce();
});
addEventListener("beforeunload", flush);
addEventListener("change", flush);
addEventListener("focusout", flush);
