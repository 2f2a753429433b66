import { h } from "../core/dom.js";
export const renewView = () => ({ node: h("div"), sync() {} });
