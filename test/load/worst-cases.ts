// Bodies that fill the limit with one thing over and over, for every word of a binder and every
// parser.
import { BUILT_IN_TABLES } from "../../src/binder/config.ts";
import { knownWords } from "../../src/descriptor/tag.ts";
import { formats } from "../../src/extras/format/index.ts";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { createBinder } from "../../src/index.ts";

const binder = createBinder(formats, xmlBodies);
const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data; boundary=b";

/**
 * As many units as fit in `size` bytes between a head and a tail. A unit may be a function of its
 * index.
 */
function filled(size, [head, unit, tail = ""]) {
  let room = size - Buffer.byteLength(head + tail);
  if (typeof unit === "string")
    return head + unit.repeat(Math.floor(room / Buffer.byteLength(unit))) + tail;
  const body = Buffer.alloc(room);
  for (let index = 0; room >= Buffer.byteLength(unit(index)); index++) {
    room -= body.write(unit(index), body.length - room);
  }
  return head + body.toString("utf8", 0, body.length - room) + tail;
}

const id = (index) => index.toString(36);
const each = (units, head, tail) => units.map((unit) => [head, unit, tail]);
const escaped = (text) => JSON.stringify(text).slice(1, -1);

const UNITS = [
  ..."01aA .,-_:/@+%'\nяİßﷺ한😀\u0301",
  "a ",
  "я ",
  "aA",
  "a'",
  "a1",
  "a.",
  "1,",
  "1s",
  ".1s",
  "é",
  "a\u0301",
];
const TEXTS = [
  ...each(UNITS.map(escaped), '{"a":"', '"}'),
  ...each(["a", "1", " "], '{"a":"я', '!"}'),
  ...["P", "a@", "http://a/", "http://", "2026-01-01T00:00:00.", "Mon"].flatMap((start) =>
    each(["1", "1,", "a.", " ", "я"], `{"a":"${start}`, '"}'),
  ),
];

const SIGNS = [..."a+%&=.[]\né", "a+", "%41", "%%41", "%e9", "%2B+", "[]", "[a]", ".a", "\r\n"];
const FORMS = [
  ...["", "a=", "a=я", "_charset_=gbk&a=", "[", "<a"].flatMap((head) => each(SIGNS, head, "=")),
  ...["+", "a+", "%41", "é"].flatMap((unit) =>
    [60, 120, 400].map((count) => [
      "",
      (index) => (index < 9999 ? `a=${unit.repeat(count)}&` : "&".repeat(999)),
    ]),
  ),
];

const nested = (depth, inner) => "<a>".repeat(depth) + inner + "</a>".repeat(depth);
const ELEMENTS = [
  ...[
    "<a/>",
    "x<a/>",
    "<a>x</a>",
    '<a b=""/>',
    '<a b="">x</a>',
    "<a><b/></a>",
    "<a><b/><b/><b/></a>",
  ],
  ...[
    "<a><b:999/></a>",
    '<a xmlns:b="c" b:d=""/>',
    nested(62, ""),
    "<a>",
    "<row><id>1</id><n>я</n></row>\r\n",
  ],
  (index) => `<a${id(index)}/>`,
  (index) => `<a><b${id(index)}/></a>`,
  (index) => `<a><b:c${id(index)}/><d/></a>`,
];
const CHARACTERS = [
  "\r\n",
  "\r",
  "я\r",
  "&lt;",
  "x&#65;",
  "&",
  "]",
  "😀",
  "x<!---->",
  "x<?a?>",
  "<![CDATA[x]]>",
];
const DOCUMENTS = [
  ...each(CHARACTERS, "<r>", "</r>"),
  ...each(["\t", "x\n", "&lt;", "я"], '<r a="', '"/>'),
  ...each(
    [" ", "я", "😀", (index) => ` a${id(index)}=""`, (index) => ` a:b${id(index)}=""`],
    "<r",
    "/>",
  ),
  ...each([" ", "] ", "]", "''", "<", "<!---->"], "<!DOCTYPE r [", "]><r/>"),
  ...each([" ", "1"], '<?xml version="1.0', '"?><r/>'),
  ...each([" ", "<!---->"], '<?xml version="1.0"', "<r/>"),
];

const head = (more = "") => `--b\r\nContent-Disposition: form-data; name="a"${more}\r\n\r\n`;
const many = (count, unit) => Array.from({ length: count }, (_, index) => unit(index)).join("");
const HEADS = [
  "",
  "\r\n999:",
  "\r\nContent-Type: a/b;999=a",
  `\r\nContent-Type: a/b${many(2000, (index) => `;${id(index)}=`)}`,
  many(2000, (index) => `\r\n${id(index)}:`),
  `\r\nA: ${"я".repeat(8000)}`,
  `\r\nA:${"\r\n ".repeat(5000)}`,
  `; b="${'\\"'.repeat(8000)}"`,
];
const PARTS = [
  ...["", '; filename="a"'].flatMap((file) =>
    HEADS.map((more) => ["", `${head(file + more)}x\r\n`, "--b--"]),
  ),
  ...each(["\r", "\r\n--", "\r\n-", "я"], head(), "\r\n--b--"),
  ...each(["\n", " ", "\r\n--"], "", `\r\n${head()}\r\n--b--`),
];

const CHARSETS = ["utf-16le", "windows-1252", "shift_jis", "gb18030", "euc-kr", "iso-2022-jp"];

/** The first way to write a word that compiles. */
function planFor(word) {
  const spellings = [
    "",
    "[1]",
    "[a]",
    "[string]",
    "[string,string]",
    "[1,2]",
    "[b,1]",
    "[b]",
    "[UTC]",
    "[de]",
    "[d.M.yyyy]",
  ];
  for (const type of ["", "string[]", "number", "date", "File", "decimal", "enum[a]"]) {
    for (const argument of spellings) {
      const tag = `${type} ${word}${argument}`.trim();
      try {
        return [tag, binder.compile({ a: `json[a] ${tag}`, b: "json[b] optional" })];
      } catch {}
    }
  }
}

const config = BUILT_IN_TABLES;
const words = [...new Set(knownWords(config))].filter((word) => !(word in config.sources));
/** The words that go with no JSON field. */
export const untried = words.filter((word) => !planFor(word));

function reader(name, plan, type, shapes, scale = 1) {
  const read = async (shape, size) => {
    const body = Buffer.from(filled(size * scale, shape));
    const headers = { "content-type": type };
    return plan.safeBind(new Request("http://localhost/", { method: "POST", headers, body }));
  };
  return { name, shapes, read };
}

const anyBody = binder.compile({ a: "body[a] unknown optional" });
const parts = binder.compile({
  a: "form[a] unknown optional",
  headers: "fileHeader[a] FileHeader[] optional",
});

/** Each reads one of its shapes at a size. */
export const READERS = [
  ...words
    .map(planFor)
    .filter(Boolean)
    .map(([tag, plan]) => reader(tag, plan, "application/json", TEXTS)),
  reader("XML elements", anyBody, "application/xml", each(ELEMENTS, "<r>", "</r>")),
  reader("XML", anyBody, "application/xml", DOCUMENTS),
  reader("form", anyBody, FORM, FORMS),
  reader("form in Latin-1", anyBody, `${FORM}; charset=latin1`, FORMS),
  // An upload may be eight times the size of another body.
  reader("multipart", parts, MULTIPART, PARTS, 8),
  reader("multipart of a body's size", parts, MULTIPART, PARTS),
  ...CHARSETS.map((charset) =>
    reader(
      charset,
      binder.compile({ a: "rawBody string" }),
      `text/plain; charset=${charset}`,
      each([..."aé\x1b"], ""),
    ),
  ),
];
