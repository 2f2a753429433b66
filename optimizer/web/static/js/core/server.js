// Talking to the server. A reply is `{data}`, `{problems}`, or `{down: true}` if there was none.

const FAILED = {
  en: "Something went wrong in the program. The window that started it has the details.",
  es: "Algo falló en el programa. Los detalles están en la ventana donde se inició.",
};

/** With a body it is a POST: of a file as it is, and of anything else as JSON. */
export async function ask(path, body) {
  const isFile = body instanceof Blob;
  const options = body && {
    method: "POST",
    headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  };
  let data;
  try {
    const response = await fetch(`/page/${path}`, options);
    data = await response.json().catch(() => ({ problems: [{ reason: FAILED }] }));
  } catch {
    return { down: true, problems: [] };
  }
  return data.problems ? { problems: data.problems } : { data };
}

/**
 * Ask one question again and again. One request is out at a time, and only the newest waits behind
 * it, so replies come in order. `receive(reply, isLatest)` learns whether a newer one is coming.
 */
export function channel(path, receive) {
  let waiting = null;
  let busy = false;
  return async (body) => {
    waiting = body;
    if (busy) return;
    busy = true;
    try {
      while (waiting) {
        const sent = waiting;
        waiting = null;
        const reply = await ask(path, sent);
        receive(reply, !waiting, sent);
      }
    } finally {
      busy = false;
    }
  };
}
