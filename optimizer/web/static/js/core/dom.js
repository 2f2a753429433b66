// Building elements. A string always becomes a text node, so a user's words never become markup.

const SVG = "http://www.w3.org/2000/svg";

function dress(element, classes, props, children) {
  if (classes.length) element.setAttribute("class", classes.join(" "));
  for (const [name, value] of Object.entries(props)) {
    if (value === null || value === undefined || value === false) continue;
    if (name === "on") {
      for (const [event, listener] of Object.entries(value))
        element.addEventListener(event, listener);
    } else if (name === "vars") {
      for (const [key, each] of Object.entries(value)) element.style.setProperty(`--${key}`, each);
    } else if (name === "class") {
      element.classList.add(...value.split(" ").filter(Boolean));
    } else {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  element.append(...present(children));
  return element;
}

const present = (children) =>
  children
    .flat(Infinity)
    .filter((child) => child instanceof Node || (typeof child === "string" && child));

function builder(create) {
  return (selector, ...rest) => {
    const [tag, ...classes] = selector.split(".");
    const props = rest[0]?.constructor === Object ? rest.shift() : {};
    return dress(create(tag), classes, props, rest);
  };
}

/** `h("p.note", {id: "x", on: {click}, vars: {at: "5%"}}, ...children)`. The second is optional. */
export const h = builder((tag) => document.createElement(tag));
export const svg = builder((tag) => document.createElementNS(SVG, tag));

/** Replace an element's children. What has a `data-key` keeps its focus, and stays open. */
export function fill(element, ...children) {
  const keyed = (key) => element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  const focused = element.contains(document.activeElement) && document.activeElement.dataset.key;
  const open = [...element.querySelectorAll("details[open] > [data-key]")].map(
    (each) => each.dataset.key,
  );
  const scrolled = [...element.querySelectorAll(".scroll[data-key]")].map((box) => [
    box.dataset.key,
    box.scrollLeft,
  ]);
  element.replaceChildren(...present(children));
  for (const key of open) keyed(key)?.parentElement.setAttribute("open", "");
  for (const [key, left] of scrolled) if (left) keyed(key)?.scrollTo(left, 0);
  if (focused) keyed(focused)?.focus({ preventScroll: true });
  return element;
}

export function button(label, key, click, props = {}) {
  return h("button", { type: "button", "data-key": key, on: { click }, ...props }, label);
}

/** A box that a keyboard can scroll sideways. */
export function scrolling(label, key, ...children) {
  return h(
    "div.scroll",
    { tabindex: 0, role: "group", "aria-label": label, "data-key": key },
    children,
  );
}

/** A table whose first column heads its rows, and whose others hold figures. */
export function table(headings, rows) {
  return h(
    "table.figures",
    h(
      "thead",
      h(
        "tr",
        headings.map((text) => h(text ? "th" : "td", { scope: text ? "col" : null }, text)),
      ),
    ),
    h(
      "tbody",
      rows.map(([first, ...rest]) =>
        h(
          "tr",
          h("th", { scope: "row" }, first),
          rest.map((cell) => h("td", cell)),
        ),
      ),
    ),
  );
}

export function card(title, lead, ...children) {
  return h("section.card", h("h2", title), lead && h("p.lead", lead), children);
}

export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const ICONS = {
  good: "M5 12.500l4.500 4.500L19 7.500",
  mixed: "M12 6v7.500M12 17.800v.2",
  bad: "M7 7l10 10M17 7L7 17",
  upload: "M12 16V5M7.500 9.500L12 5l4.500 4.500M5 19h14",
  download: "M12 5v11M7.500 11.500L12 16l4.500-4.500M5 19.500h14",
};

export function icon(name) {
  return svg(
    "svg.icon",
    { viewBox: "0 0 24 24", "aria-hidden": "true" },
    svg("path", { d: ICONS[name] }),
  );
}

/** A message with a mark of its tone: good, mixed or bad. */
export function message(tone, ...children) {
  return h(`div.message.${tone}`, icon(tone), h("div", children));
}

/** Gives a function that fills the element from `draw(...values)`, if any value has changed. */
export function redrawing(element, draw) {
  let drawn = null;
  return (...values) => {
    if (drawn?.every((value, at) => value === values[at])) return;
    drawn = values;
    fill(element, draw(...values));
  };
}
