import { h } from "../core/dom.js";
export const compareView = () => ({ node: h("div"), sync() {} });
