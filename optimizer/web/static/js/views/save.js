import { h } from "../core/dom.js";
export const saveView = () => ({ node: h("div"), sync() {} });
