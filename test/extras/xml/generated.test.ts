import assert from "node:assert/strict";
import { test } from "node:test";
import { parseXml as parseTree } from "@rgrove/parse-xml";
import fc from "fast-check";
import { attempt } from "../../../src/base/objects.ts";
import { rootContent } from "../../../src/extras/xml/content.ts";
import { xml, xmlBodies } from "../../../src/extras/xml/index.ts";
import { parseXml } from "../../../src/extras/xml/parse.ts";
import { XmlSyntaxError } from "../../../src/extras/xml/scanner.ts";
import { createBinder } from "../../../src/index.ts";
import { holds, holdsWith, made, SKIPPED } from "../../fuzz/properties.ts";
import { bindOne, withBody } from "../../support.ts";

const TEXT = ["a", " ", "\n", "\t", "é", "😀", ">", "]", "&amp;", "&lt;", "&#10;", "&#x1F600;"];
const ASIDES = ["<!-- - -->", "<?a?>", "<?xml-a b?>", " "];
const NOISE = [
  ..."<>&;\"'=/!?-[] :1\0\uffff",
  "",
  "]]>",
  "--",
  "&#0;",
  "&#xD800;",
  "&#X41;",
  "&a;",
  "<?xml?>",
  "<a>",
];

const name = fc.constantFrom("a", "b", "n:a", "é-1.", "𐀀", "__proto__", "xml:space");
const attribute = fc.tuple(
  name,
  fc.constantFrom("=", " = "),
  made(TEXT, 3),
  fc.constantFrom('"', "'"),
);
const attributes = fc
  .uniqueArray(attribute, { maxLength: 2, selector: ([key]) => key })
  .map((all) =>
    all.map(([key, equals, value, quote]) => ` ${key}${equals}${quote}${value}${quote}`).join(""),
  );
const { element } = fc.letrec((tie) => ({
  content: fc.oneof(
    { maxDepth: 3 },
    made([...TEXT, ...ASIDES, "<![CDATA[<&]]]>"], 4),
    tie("element"),
  ),
  element: fc
    .tuple(name, attributes, fc.array(tie("content"), { maxLength: 3 }))
    .map(([tag, rest, inner]) =>
      inner.length ? `<${tag}${rest}>${inner.join("")}</${tag} >` : `<${tag}${rest}/>`,
    ),
}));
const declaration = fc.constantFrom(
  "",
  '<?xml version="1.0"?>',
  "<?xml version='1.1' encoding='a' standalone='no' ?>",
);
const doctype = fc.constantFrom(
  "",
  "<!DOCTYPE a>",
  '<!DOCTYPE a SYSTEM "b" [<!x]> ',
  "<!DOCTYPE a PUBLIC 'b' 'c'[] >",
);
const whole = fc
  .tuple(declaration, made(ASIDES, 2), doctype, element, made(ASIDES, 2))
  .map((all) => all.join(""));
const damaged = fc
  .tuple(whole, fc.nat(), fc.nat(2), fc.constantFrom(...NOISE))
  .map(([text, place, count, noise]) =>
    [...text].toSpliced(place % text.length, count, noise).join(""),
  );

/** An element as its name, its attributes and its children, with text joined. */
function plain({ name, attributes, children }) {
  const node = [name, Object.entries(attributes), ""];
  for (const child of children) {
    if (child.type === "element") node.push(plain(child), "");
    else if (child.type === "text") node.push(node.pop() + child.text);
  }
  return node;
}

function ours(text) {
  const open = [[]];
  try {
    parseXml(text, {
      open: (name, attributes) => open.push([name, [...attributes], ""]),
      text: (text) => open.at(-1).push(open.at(-1).pop() + text),
      close: () => open.at(-2).push(open.pop(), ""),
    });
  } catch (error) {
    if (error instanceof XmlSyntaxError) return undefined;
    throw error;
  }
  return open[0][0];
}

holdsWith(
  { checked: 0.9 },
  "XML is read, or refused, as a conforming parser does it",
  fc.oneof(whole, damaged),
  async (text) => {
    // That parser takes an empty setting only where no space follows.
    if (/(?:encoding|standalone)='' /.test(text)) return SKIPPED;
    // It ends a DTD at the first `]>`, and looks at nothing before that.
    if (/(?:"b"|'c') ?\[(?!(?:<!x)?>?\] ?>)/.test(text)) return SKIPPED;
    // It does not look for forbidden characters in a DTD.
    const expected = /[\0\uffff]/.test(text)
      ? undefined
      : attempt(() => plain(parseTree(text.trimStart()).root));
    assert.deepEqual(ours(text), expected);
  },
);

test("XML keys are local names, and xsi:nil is null within its declaration's scope", () => {
  const xsi = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
  const document = `<r ${xsi} a="1"><n:a i:nil="true">x</n:a><a xmlns:i="u" i:nil="1"> </a><n:9/> <toString/></r>`;
  assert.deepEqual(rootContent(document, 2), {
    a: ["1", null, { nil: "1", "#text": " " }],
    "n:9": "",
    toString: "",
  });
});

test("a DTD ends at the `]>` that is not in quotes, a comment or an instruction", () => {
  const declarations = [
    '<!ENTITY e "]><x/>">',
    "<!ATTLIST r a CDATA ']>\"'>",
    "<!-- it's ]> -->",
    "<?p ]>' ?>",
    "%e;",
  ];
  for (const inner of [...declarations, declarations.join("\n")]) {
    assert.deepEqual(ours(`<!DOCTYPE r [${inner}] ><r>1</r>`), ["r", [], "1"]);
  }
  for (const inner of ["<!-- ]>", '<!ENTITY e "]>', "<?p ]>"]) {
    assert.equal(ours(`<!DOCTYPE r [${inner}<r/>`), undefined);
  }
});

const character = fc
  .oneof(fc.nat(0x3ff), fc.nat(0xffff), fc.nat(0x10ffff))
  .map((code) => String.fromCodePoint(code));

holds(
  "xml() writes a key as an element just where it is a name",
  fc.constantFrom("", "a"),
  character,
  async (start, last) => {
    const key = start + last;
    const isName = last !== ":" && attempt(() => parseTree(`<${key}/>`).root.name) === key;
    const { root } = parseTree(await xml({ r: { [key]: 1 } }).text());
    assert.equal(root.children[0].name, isName ? key : "entry");
  },
);

const binder = createBinder(xmlBodies);
const childName = fc.constantFrom("a", "m:a", "n:a", "ma", "m:b");
const child = fc.tuple(childName, fc.constantFrom("", ' i:type="T"', ' i:type="U"'));

holds(
  "a path finds the elements that it names in another parser's tree",
  fc.array(fc.array(child, { maxLength: 4 }), { maxLength: 4 }),
  fc.oneof(childName, fc.constant("b")),
  async (rows, wanted) => {
    let count = 0;
    const rowOf = (children) =>
      children.map(([name, type]) => `<${name}${type}>${count++}</${name}>`).join("");
    const document = `<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance">${rows.map((row) => `<row>${rowOf(row)}</row>`).join("")}</r>`;
    const expected = parseTree(document).root.children.flatMap(({ children }) => {
      const exact = children.filter(({ name }) => name === wanted);
      const found = exact.length
        ? exact
        : children.filter(({ name }) => name.endsWith(`:${wanted}`));
      return found.map(({ text, attributes }) => ({ "#text": text, type: attributes["i:type"] }));
    });
    const field = [`body[row.${wanted}]`, [{ "#text": "string", type: "optional" }]];
    const { value } = await bindOne(field, { ...withBody("text/xml", document), binder });
    assert.deepEqual(value.x, expected);
  },
);
