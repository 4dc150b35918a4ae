// The written client against the full one, and against the server where only the full one refuses.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import { compile } from "../../../src/index.ts";
import { spoilt } from "../../fuzz/grammar.ts";
import { holdsWith, SKIPPED } from "../../fuzz/properties.ts";
import { cases } from "./generated.ts";
import { asData, bothClients, receivedBy, sentBy } from "./written.ts";

/** Not every generated field is a valid one, and the command stops for some unions. */
async function clientsFor(descriptor, options) {
  try {
    const call = compile(descriptor, options);
    return { call, ...(await bothClients({ call })) };
  } catch (error) {
    if (error.name !== "DescriptorError") assert.match(error.message, /is a union whose options/);
  }
}

const options = { checked: 0.75, runs: 120, longRuns: 3000 };

holdsWith(
  options,
  "both clients make the same request, and neither changes a value",
  cases,
  async ({ source, field, drawn, odd }) => {
    const path = source === "param[w]" ? "/a/:w" : "/a";
    const clients = await clientsFor({ value: [source, field] }, { method: "POST", path });
    if (!clients) return SKIPPED;
    for (const [index, value] of [...drawn.map(([sound]) => sound), ...odd].entries()) {
      const [full, light] = [
        await sentBy(clients.full, { value }),
        await sentBy(clients.light, { value }),
      ];
      const about = `${inspect(value, { depth: 9 })}: ${full.error ?? light.error}`;
      if (light.error) {
        assert.match(
          `${light.error}`,
          /^TypeError: (?:(?:value|the body) cannot be sent|the URL's :w)/,
        );
        // It may refuse an odd value that the full client leaves to the server.
        assert.ok(full.error || index >= drawn.length, about);
      } else if (full.error) {
        const params = { w: decodeURIComponent(light.request.url.split("/a/")[1]) };
        assert.equal((await clients.call.safeBind(light.request, { params })).ok, false, about);
      } else assert.deepEqual(await asData(light.request), await asData(full.request), about);
    }
  },
);

holdsWith(
  options,
  "both clients make the same of a response",
  cases,
  async ({ field, drawn, odd, choose }) => {
    const clients = await clientsFor({}, { method: "GET", path: "/", returns: { 200: field } });
    if (!clients) return SKIPPED;
    for (const json of [...drawn.flatMap(([, sound]) => [sound, spoilt(sound, choose)]), ...odd]) {
      const text = JSON.stringify(json, (_, value) =>
        typeof value === "bigint" ? `${value}` : value,
      );
      const [full, light] = await Promise.all(
        [clients.full, clients.light].map((create) => receivedBy(create, () => new Response(text))),
      );
      if (full.error) assert.equal(light.error?.name, "ResponseError", text);
      else assert.deepEqual(light, full, `${text}: ${light.error}`);
    }
  },
);
