// Documents as feeds and services write them, each bound in every way of reading.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as v from "valibot";
import { z } from "zod";
import { xmlBodies } from "../../../src/extras/xml/index.ts";
import { createBinder } from "../../../src/index.ts";
import { everyWay } from "../../read/ways.ts";
import { assertBinds, assertRefuses, withBody } from "../../support.ts";

const BINDERS = everyWay(xmlBodies);
const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
const inRoot = (content) => `<r ${XSI}>${content}</r>`;

async function binds(field, document, value) {
  for (const binder of BINDERS)
    await assertBinds(field, { ...withBody("text/xml", document), binder }, value);
}

async function refuses(field, document, issue) {
  for (const binder of BINDERS)
    await assertRefuses(field, { ...withBody("text/xml", document), binder }, issue);
}

const RSS = `<rss version="2.0" xmlns:atom="urn:a" xmlns:dc="urn:d" xmlns:media="urn:m"><channel>
  <atom:link href="https://example.com/feed" rel="self"/>
  <link>https://example.com/</link>
  <item>
    <media:title>A photo</media:title><title>Tides</title>
    <guid isPermaLink="false">t1</guid>
    <dc:creator>Harbour desk</dc:creator>
    <category domain="sea">Water</category><category>Moon</category>
    <comments count="0"/>
  </item>
  <item><media:title>Only a photo</media:title><guid>t2</guid><media:creator>Studio</media:creator></item>
</channel></rss>`;

test("an RSS feed", async () => {
  const item = {
    title: "string",
    author: "from[dc:creator] optional",
    guid: { id: "from[#text]", isPermaLink: "bool default[true]" },
    category: [{ name: "from[#text]", domain: "optional" }],
    comments: "url optional",
  };
  await binds(
    ["body[channel]", { link: "string", self: "from[atom:link.href]", item: [item] }],
    RSS,
    {
      link: "https://example.com/",
      self: "https://example.com/feed",
      item: [
        {
          title: "Tides",
          author: "Harbour desk",
          guid: { id: "t1", isPermaLink: false },
          category: [
            { name: "Water", domain: "sea" },
            { name: "Moon", domain: undefined },
          ],
          comments: undefined,
        },
        {
          title: "Only a photo",
          author: undefined,
          guid: { id: "t2", isPermaLink: true },
          category: [],
          comments: undefined,
        },
      ],
    },
  );
});

test("a path reads each repeated element, and an index takes a lone one as a list", async () => {
  await binds("body[channel.item.guid] string[]", RSS, ["t1", "t2"]);
  await binds("body[channel.item.category] string[]", RSS, ["Water", "Moon"]);
  await binds("body[channel.item.media:title] string[]", RSS, ["A photo", "Only a photo"]);
  await binds("body[channel.item.guid.#text] string[]", RSS, ["t1", "t2"]);
  await binds("body[channel.0.item[1].guid.0]", RSS, "t2");
  await binds("body[channel.1.link] optional", RSS, undefined);
  await binds("body[channel.item.title]", RSS, "Tides");
  const binder = createBinder(xmlBodies, { repeated: "reject" });
  const sent = { ...withBody("text/xml", RSS), binder };
  await assertRefuses("body[channel.item.guid]", sent, "type channel.item.guid");
  await assertBinds("body[channel.link]", sent, "https://example.com/");
});

test("schemas read a feed as tags do", async () => {
  const items = [
    z.array(
      z.object({
        title: z.string(),
        "dc:creator": z.string().optional(),
        guid: z.object({ "#text": z.string() }),
        comments: z.number().optional(),
      }),
    ),
    v.array(
      v.object({
        title: v.string(),
        "dc:creator": v.optional(v.string()),
        guid: v.object({ "#text": v.string() }),
        comments: v.optional(v.number()),
      }),
    ),
  ];
  for (const schema of items) {
    await binds(["body[channel.item]", schema], RSS, [
      { title: "Tides", "dc:creator": "Harbour desk", guid: { "#text": "t1" } },
      { title: "Only a photo", guid: { "#text": "t2" } },
    ]);
  }
});

test("xsi:type chooses a branch, also for an element of text or of nothing", async () => {
  const document = inRoot(
    '<g i:type="User"><id>1</id></g><g i:type="Group">all</g><g i:type="Nobody"/>',
  );
  const grantees = [{ type: "User", id: 1 }, { type: "Group", "#text": "all" }, { type: "Nobody" }];
  const branches = { User: { id: "int" }, Group: { "#text": "string" }, Nobody: {} };
  await binds(["body[g] by[type]", [branches]], document, grantees);
  await binds(["body[g.2] by[type] closed", branches], document, grantees[2]);
  const options = [
    z.strictObject({ type: z.literal("User"), id: z.number() }),
    z.strictObject({ type: z.literal("Group"), "#text": z.string() }),
    z.strictObject({ type: z.literal("Nobody") }),
  ];
  await binds(["body[g]", z.array(z.discriminatedUnion("type", options))], document, grantees);
  await binds(["body by[type]", branches], `<g ${XSI} i:type="Nobody"/>`, grantees[2]);
  for (const name of ["type", "xsi:type", "i:type"])
    await binds(`body[g.${name}] string[]`, document, ["User", "Group", "Nobody"]);
});

test("a SOAP message whose values all have types", async () => {
  const document = `<s:Envelope xmlns:s="urn:s" xmlns:m="urn:m" ${XSI}><s:Body><m:Put i:type="m:Record">
    <m:type>Account</m:type><m:id i:type="xsd:int">7</m:id><m:size i:type="xsd:int">2</m:size>
    <m:data i:type="xsd:base64Binary">
      YWJj
      ZGVm
    </m:data><m:note i:nil="true"/></m:Put></s:Body></s:Envelope>`;
  const put = {
    type: "string",
    id: ["anyOf", "int", { a: "int" }],
    size: z.number(),
    data: "bytes",
    note: "nullable",
  };
  await binds(["body[Body.Put] closed", put], document, {
    type: "Account",
    id: 7,
    size: 2,
    data: new TextEncoder().encode("abcdef"),
    note: null,
  });
  await binds("body[s:Body.m:Put.xsi:type]", document, "m:Record");
  await refuses(["body[Body.Put.id]", { a: "int optional" }], document, "type Body.Put.id");
});

test("closed, open, records and unknown see local names, and no xsi:type", async () => {
  const document = inRoot('<m:a>1</m:a><a i:type="t">2</a><b c="3"/><d i:type="t"/>');
  const plain = { a: ["1", "2"], b: { c: "3" }, d: "" };
  await binds("body unknown", document, plain);
  await binds("body record[unknown]", document, plain);
  await binds(["body open", {}], document, plain);
  await binds(["body", z.looseObject({})], document, { a: plain.a, b: plain.b });
  await binds(["body[a]", z.unknown()], document, "2");
  await refuses(["body closed", { a: "int", d: "optional" }], document, "unknown b");
  await binds(["body closed", { x: "from[m:a] int" }], inRoot("<m:a>1</m:a>"), { x: 1 });
  await binds(["body", z.strictObject({ "m:a": z.number() })], inRoot("<m:a>1</m:a>"), {
    "m:a": 1,
  });
  await refuses(
    ["body closed", { x: "from[m:a] int" }],
    inRoot("<m:a>1</m:a><a>2</a>"),
    "unknown a",
  );
});

test("an empty element is blank for a scalar, with attributes too", async () => {
  const document = inRoot('<p unit="kg"/>');
  await binds("body[p] int default[3]", document, 3);
  await binds("body[p] int nullable", document, null);
  await binds("body[p] optional", document, "");
  await binds("body[p] int[]", document, []);
  await binds(["body[p] anyOf optional", "int", "bool"], document, undefined);
  await binds(["body[p] asJson optional", { a: "int" }], document, undefined);
  await binds("body[p] body[p.unit]", document, "kg");
  await binds(["body partial", { p: "clearable" }], document, { p: null });
  await refuses("body[p] int", document, "required p");
  await refuses("body[p] int optional", inRoot("<p><q/></p>"), "type p");
});

test("an empty element has no keys for a shape", async () => {
  const [filter, rule] = [{ prefix: "default[/]" }, { id: "int" }];
  await binds(["body[p] optional", filter], inRoot("<p/>"), { prefix: "/" });
  await binds(["body[p]", [filter]], inRoot("<p>\n</p>"), [{ prefix: "/" }]);
  await binds(["body[p]", [filter]], inRoot('<p/><p prefix="a"/>'), [
    { prefix: "/" },
    { prefix: "a" },
  ]);
  await binds(["body[p]", z.array(z.object({ a: z.string().optional() }))], inRoot("<p/>"), [{}]);
  await refuses(["body[p]", [rule]], inRoot('<p id="1"/><p/>'), "required p[1].id");
  // Where the shape needs keys, the element stands for none at all.
  await binds(["body[p] optional", rule], inRoot("<p/>"), undefined);
  await binds(["body[p]", [rule]], inRoot("<p/>"), []);
  await binds(["body[p]", [rule]], inRoot('<p i:type="Rules"/>'), []);
});

test("xsi:nil is null, in a list too", async () => {
  const document = inRoot('<n i:nil="true"/>');
  await binds(["body[n]", ["int nullable"]], document, [null]);
  await binds(["body", { n: [["nullable", { a: "int" }]] }], document, { n: [null] });
  await binds(["body[n]", z.array(z.number().nullable())], document, [null]);
  await binds("body[n] int[] nullable", document, null);
  await binds("body[n] int nullable", inRoot('<n i:nil="1"/><n>2</n>'), null);
});

test("in a union, text goes to a scalar first, and then to a shape that names #text", async () => {
  const document = inRoot('<p>5</p><p>many</p><p a="1">6</p>');
  const values = [5, { "#text": "many" }, { "#text": "6" }];
  await binds(["body[p]", [["anyOf", { "#text": "string" }, "int"]]], document, values);
  const option = z.union([z.object({ "#text": z.string() }), z.number()]);
  await binds(["body[p]", z.array(option)], inRoot("<p>5</p><p>many</p>"), values.slice(0, 2));
  await binds(["body[p]", [["anyOf", "int", "string"]]], document, [5, "many", 6]);
  await binds(["body[v]", ["record", { n: "from[#text] int" }]], inRoot("<v><a>1</a></v>"), {
    a: { n: 1 },
  });
  await refuses(["body[p]", { a: "optional" }], document, "type p");
});

test("a declaration after white space still names the encoding", async () => {
  const document = '\r\n <?xml version="1.0" encoding="windows-1251"?><r><a>\xc4\xb3</a></r>';
  await binds("body[a]", Buffer.from(document, "latin1"), "Ді");
  await binds("body[a]", Buffer.from("\n<r><a>Ді</a></r>", "utf16le"), "Ді");
});

test("a hook sees plain data", async () => {
  const seen = [];
  const binder = createBinder(xmlBodies, { hook: ({ raw }) => void seen.push(raw) });
  const sent = { ...withBody("text/xml", inRoot('<p i:type="a">1</p>')), binder };
  await assertBinds(["body[p]", { type: "string" }], sent, { type: "a" });
  assert.deepEqual(seen, ["1", "a"]);
});
