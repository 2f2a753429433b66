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

/** In lower case and without accents, for matching. */
export const simple = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
