import { h } from "../core/dom.js";
export const recordsView = () => ({ node: h("div"), sync() {} });
