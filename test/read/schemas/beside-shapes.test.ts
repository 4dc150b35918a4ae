import { test } from "node:test";
import * as v from "valibot";
import { assertBinds, assertRefuses, formBody, jsonBody } from "../../support.ts";
import { VENDORS } from "./vendors.ts";

const later = (schema) =>
  v.pipeAsync(
    schema,
    v.checkAsync(async () => true),
  );
const WAYS = [
  ...Object.entries(VENDORS).map(([name, lib]) => [name, lib, (schema) => schema]),
  ["valibot, async", VENDORS.valibot, later],
  ["zod, async", VENDORS.zod, (schema) => schema.refine(async () => true)],
];

for (const [name, lib, finish] of WAYS) {
  const [number, string, boolean] = [lib.number(), lib.string(), lib.boolean()].map(finish);
  const numbers = finish(lib.array(lib.number()));
  const ship = finish(lib.object({ id: lib.number() }));
  const docked = finish(lib.object({ id: lib.number(), berth: lib.number() }));

  test(`${name}: bare, in a list and in a record`, async () => {
    await assertBinds(["query", { n: number, on: boolean }], "?n=1", { n: 1, on: false });
    await assertBinds(["query[a] split[,]", [number]], "?a=1,2", [1, 2]);
    await assertBinds(["query[a]", [string]], "?a=x&a=", ["x", ""]);
    await assertBinds(["header[a]", [number]], { headers: { a: "1, ,2," } }, [1, 2]);
    await assertRefuses(["query[a]", [boolean]], "?a=1&a=", "schema a[1]");
    await assertRefuses(["query[a] maxItems[1]", [number]], "?a=1&a=2", "maxItems a");
    await assertBinds(["query[a] record", number], "?a[x]=1&a[y]=&a.b.c=2", { x: 1, "b.c": 2 });
    await assertBinds(["query[a] record", ship], "?a[x][id]=1", { x: { id: 1 } });
  });

  test(`${name}: as an option of anyOf`, async () => {
    await assertBinds(["query[a] anyOf", number, string], "?a=1", 1);
    await assertBinds(["query[a] anyOf", number, string], "?a=x", "x");
    await assertBinds(["query[a] anyOf", number, numbers], "?a=1&a=2", [1, 2]);
    await assertBinds(["query[a] anyOf", string, ship, docked], "?a.id=1&a.berth=2", {
      id: 1,
      berth: 2,
    });
    await assertBinds(["json anyOf", ship, docked], jsonBody({ id: 1, berth: 2 }), {
      id: 1,
      berth: 2,
    });
    await assertRefuses(["query[a] anyOf", "int", ship], "?a.id=x", "schema a.id");
    await assertRefuses(["query[a] anyOf", boolean, ship], "?a=", "required a");
  });

  test(`${name}: under partial, clearable and asJson`, async () => {
    const patch = { on: boolean, ids: numbers, n: ["nullable", number], ship };
    await assertBinds(["form partial", patch], formBody("on=&n=&ship.id="), { n: null });
    await assertRefuses(["json partial", patch], jsonBody({ on: null }), "type on");
    await assertBinds(["query", { a: ["clearable", ship], b: ["clearable", boolean] }], "?a=", {
      a: null,
      b: undefined,
    });
    await assertBinds(["query[a] asJson", ship], '?a={"id":1}', { id: 1 });
    await assertBinds(["json[a] asJson", ship], jsonBody({ a: '{"id":1}' }), { id: 1 });
    await assertBinds(['query[a] asJson default[{"id":2}]', ship], "", { id: 2 });
    await assertRefuses(["query[a] asJson", ship], '?a={"id":"1"}', "schema a.id");
    await assertRefuses(["query[a] asJson", ship], "", "required a");
  });
}
