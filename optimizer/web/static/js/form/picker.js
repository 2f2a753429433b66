// Choosing a file, by a button or by dropping it.

import { h, icon } from "../core/dom.js";

export function filePicker(id, label, accept, take) {
  const change = () => {
    const [file] = input.files;
    if (file) take(file);
    input.value = "";
  };
  const input = h("input.unseen", { id, type: "file", accept, "data-key": id, on: { change } });
  return h("label.button.picker", input, icon("upload"), label);
}

export function dropZone(take, ...children) {
  const over = (isOver) => (event) => {
    event.preventDefault();
    zone.classList.toggle("over", isOver);
  };
  const drop = (event) => {
    over(false)(event);
    if (event.dataTransfer.files.length) take(event.dataTransfer.files[0]);
  };
  const zone = h(
    "div.drop",
    { on: { dragover: over(true), dragleave: over(false), drop } },
    children,
  );
  return zone;
}
