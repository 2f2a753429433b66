// The language in force. Each sentence is written in both, side by side, so neither can go missing.

import { state } from "./state.js";

const LANGUAGES = ["en", "es"];

export function lang() {
  const wanted = [state.lang, ...navigator.languages.map((tag) => tag.slice(0, 2).toLowerCase())];
  return wanted.find((each) => LANGUAGES.includes(each)) ?? "en";
}

export const t = (en, es) => (lang() === "es" ? es : en);

/** A sentence from the server, which sends both languages. */
export const say = (text) => text?.[lang()] ?? "";

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
