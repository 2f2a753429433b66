// What the reader of a table asks or warns of, with a button for each answer.

import { button, h, message } from "../core/dom.js";
import { capitalised, say, t } from "../core/words.js";
import { problemLine } from "../shell.js";

/** What stands in an answer for a value that only the owner knows, and an example of each. */
const BLANKS = {
  WEIGHT: "46kg",
  NAME: "cp850",
  "YYYY-MM-DD": "2025-04-18",
  "LAT,LON": "-0.94,-80.73",
  MONTHS: "3,9",
};
/** These are given in the menus over the columns, and in the fields under them. */
const ELSEWHERE = /"(HEADER|NUMBER|SPACING)"/;

/** `answer(changes)` is told what a choice changes. */
export function question(tone, note, key, answer) {
  const offered = (note.choices ?? []).filter(
    ({ changes }) => !ELSEWHERE.test(JSON.stringify(changes)),
  );
  const choices = offered.map((choice, at) => offer(choice, `${key}-${at}`, answer));
  return message(tone, problemLine(note), choices.length > 0 && h("div.actions", choices));
}

function offer({ label, changes, complete, likely }, key, answer) {
  const [text, given] = [capitalised(say(label)), JSON.stringify(changes)];
  if (complete) return button(text, key, () => answer(changes), { class: likely ? "primary" : "" });
  const blank = Object.keys(BLANKS).find((word) => given.includes(`"${word}"`));
  const input = h("input.text", {
    placeholder: BLANKS[blank],
    autocomplete: "off",
    "data-key": `${key}-value`,
  });
  const use = () =>
    input.value.trim()
      ? answer(JSON.parse(given.replace(`"${blank}"`, () => JSON.stringify(input.value.trim()))))
      : input.focus();
  return h("div.filling", h("label", `${text}: `, input), button(t("Use it", "Usar"), key, use));
}
