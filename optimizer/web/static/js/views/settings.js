import { h } from "../core/dom.js";
export const settingsView = () => ({ node: h("div"), sync() {} });
