import { test } from "node:test";
import { xmlBodies } from "../../../src/extras/xml/index.ts";
import { createBinder } from "../../../src/index.ts";
import { assertBinds, assertRefuses, withBody } from "../../support.ts";

const binder = createBinder(xmlBodies);
const xml = (body) => ({ ...withBody("text/xml", body), binder });

test("an attribute may choose a branch, and attributes make an element an object to a union", async () => {
  const rows = ["body[p] by[kind]", [{ a: { n: "from[#text] int" }, b: {} }]];
  await assertBinds(rows, xml('<r><p kind="a">1</p><p kind="b"/></r>'), [
    { kind: "a", n: 1 },
    { kind: "b" },
  ]);
  await assertBinds(
    ["body[p]", [["anyOf", "int", { a: "int" }]]],
    xml('<r><p>1</p><p a="2"/></r>'),
    [1, { a: 2 }],
  );
});

test("an empty element clears a field, and an absent one is left out", async () => {
  const patch = [
    "body partial",
    { a: "int nullable", b: ["clearable", { n: "int" }], c: "bool", d: "int[]" },
  ];
  await assertBinds(patch, xml("<r><a/><b> </b></r>"), { a: null, b: null });
  await assertBinds(patch, xml("<r/>"), {});
});

test("asJson reads an element's text, whatever its attributes", async () => {
  const field = ["body[p] asJson", { a: "int" }];
  await assertBinds(field, xml('<r><p type="json"><![CDATA[{"a":1}]]></p></r>'), { a: 1 });
  await assertRefuses(field, xml("<r><p><a>1</a></p></r>"), "type p");
});
