// Talks to the server for the other scripts.

const UNREACHABLE = "The service did not answer. Check the connection, and try again.";

/** Posts a body. The promise always resolves: with `ok`, and with `html` that is fit to show unless `blob` was asked for and came. */
export function post(url, body, { signal, blob = false, onSend, onReceive, unreachable = UNREACHABLE } = {}) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = blob ? "blob" : "text";
    request.setRequestHeader("X-Fragment", "true");
    request.setRequestHeader("X-XSRF-TOKEN", /(?:^|; )ercs-csrf=([^;]*)/.exec(document.cookie)?.[1] ?? "none");
    if (onSend) request.upload.onprogress = (event) => onSend(event.loaded, event.total);
    if (onReceive) request.onprogress = () => onReceive(request.responseText);
    request.onerror = request.onabort = () => resolve({ ok: false, html: notice(unreachable) });
    request.onload = async () => {
      const ok = request.status === 200;
      if (!request.getResponseHeader("X-Fragment")) {
        // Something between here and the service answered, such as a proxy.
        resolve({ ok: false, html: notice(`${unreachable} (Status ${request.status}.)`) });
      } else if (blob && ok) {
        const name = /filename="([^"]+)"/.exec(request.getResponseHeader("Content-Disposition"))[1];
        resolve({ ok, blob: request.response, name });
      } else {
        resolve({ ok, html: blob ? await request.response.text() : request.response });
      }
    };
    signal?.addEventListener("abort", () => request.abort());
    request.send(body);
  });
}

/** Returns the markup of an error. */
export function notice(text) {
  const element = Object.assign(document.createElement("p"), { className: "notice error", textContent: text });
  element.setAttribute("role", "alert");
  return element.outerHTML;
}

/** Returns a form's fields. The CSRF token goes in a header instead. */
export function fieldsOf(form) {
  const fields = new URLSearchParams(new FormData(form));
  fields.delete("_csrf");
  return fields;
}
