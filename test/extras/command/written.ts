// Writes a client as the command does, without its files, and compares it with the full client.
import { bundleLightClient } from "../../../rolldown.config.js";
import { routedPlansIn } from "../../../src/extras/client/create-client.ts";
import { createClient } from "../../../src/extras/client/index.ts";
import { clientScript } from "../../../src/extras/command/client/script.ts";

const runTime = await bundleLightClient();

export const scriptFor = (plans) => clientScript(routedPlansIn(plans), runTime);

/** The `createClient` of each kind, with the plans already given. */
export async function bothClients(plans) {
  const script = Buffer.from(scriptFor(plans)).toString("base64");
  const written = await import(`data:text/javascript;base64,${script}`);
  return { full: (options) => createClient(plans, options), light: written.createClient };
}

/** A request as plain data, with the same boundary in every multipart body. */
export async function asData(request) {
  const fixed = (text) => text.replace(/tagbind(?:-\d+){4}/g, "boundary");
  const body =
    request.body && fixed(Buffer.from(await request.clone().arrayBuffer()).toString("latin1"));
  const headers = Object.fromEntries(
    Array.from(request.headers, ([name, text]) => [name, fixed(text)]),
  );
  return { method: request.method, url: request.url, headers, body };
}

/** The request that a client's method `call` makes, or its error. */
export async function sentBy(create, values, options = {}) {
  let request: Request;
  const fetch = (made) => {
    request = made;
    throw new Error("sent");
  };
  const error = await create({ baseUrl: "http://localhost/v1", fetch, ...options })
    .call(values)
    .catch((thrown) => thrown);
  return request ? { request } : { error };
}

/** What `call` makes of a response, with its file or its items read, or its error. */
export async function receivedBy(create, respond) {
  try {
    const { headers, body, ...result } = await create({
      baseUrl: "http://localhost",
      fetch: respond,
    }).call();
    if (body instanceof File) return { ...result, file: [body.name, body.type, await body.text()] };
    return { ...result, body: body?.[Symbol.asyncIterator] ? await Array.fromAsync(body) : body };
  } catch (error) {
    return { error };
  }
}
