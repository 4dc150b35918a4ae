// The source of generated readers. All that it takes from a descriptor is quoted keys and numbers.
// A Worker parses it as it starts, so it is terse:
//
//   F  FAILED          o  isObjectInLevels        p  isPastLimit       b  the keys of the branches
//   x  the input       u  the run             s  its scope         d  the depth
//   v0, v1 …  values   r0, r1 …  the readers of the parts

import { quote } from "../../base/generated-code.ts";
import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import type { Group } from "../../model/entry.ts";
import type { Field, KeyedUnion, List, Member, Scalar, Shape, Type } from "../../model/field.ts";
import { isIndexKey } from "../key-orders.ts";
import { compactBytes } from "../object-layout.ts";
import { isConverted, mostItems } from "./context.ts";
import { plainScalarOf } from "./plain-scalar.ts";

/** Those of the function around the makers. */
export const PARAMETERS = "F,o,p";

/** A function takes only so many parameters, and a wider shape gains nothing from code. */
const MAX_PARTS = 1000;
/** Past this many members, comparing a key with each costs more than looking at its value. */
const MAX_COMPARED_KEYS = 16;

/** A condition under which a variable holds a valid value of a field, just as it was sent. */
function isOwnValue(field: Field, variable: string): string | undefined {
  const plain = !isConverted(field, true) && plainScalarOf(field);
  if (!plain || plain.rules.length) return undefined;
  const { kind, least, most } = plain;
  const { isInteger } = (field.type as Scalar).row;
  let condition = isInteger ? `Number.isInteger(${variable})` : `typeof ${variable}==="${kind}"`;
  const size = kind === "string" ? `${variable}.length` : variable;
  if (least || kind === "number") condition += `&&${size}>=${least}`;
  if (most < Number.POSITIVE_INFINITY) condition += `&&${size}<=${most}`;
  const mayBeAbsent = field.presence === "optional" && !field.default;
  return mayBeAbsent ? `${variable}===undefined||${condition}` : condition;
}

/** Turns the input in `v{n}` into its value, or returns `FAILED`. */
function reading(field: Field | undefined, n: number): string {
  const condition = field && isOwnValue(field, `v${n}`);
  return `if(${condition ? `!(${condition})&&` : ""}(v${n}=r${n}(v${n},u,d))===F)return F;`;
}

/** `d` becomes the depth of the parts. */
function maker(partCount: number, body: string, parameters = "x,u,d"): string {
  let readers = "";
  for (let n = 0; n < partCount; n++) readers += `,r${n}`;
  // The engine would parse an arrow function in full, and not when it is first called.
  return `function(b${readers}){return function(${parameters}){const s=u.scope;${body}}}`;
}

function fitsLiteral({ key, isPlain }: Member): boolean {
  return isPlain && !isIndexKey(key);
}

/**
 * Puts each member's input in its variable, and checks the depth of the other keys. One pass over
 * the keys does both, and is as fast for rows whose keys come and go as for rows that are all alike.
 */
function findingInJson(members: readonly Member[]): string {
  const isFew = members.length <= MAX_COMPARED_KEYS;
  const compared = new Set<string>();
  let variables = "";
  let cases = "";
  members.forEach(({ wire, constant, field }, n) => {
    const isCompared =
      constant === undefined && (isFew || field.type.form !== "scalar") && !compared.has(wire);
    variables += isCompared ? `let v${n};` : `let v${n}=x[${quote(wire)}];`;
    if (isCompared) cases += `if(k===${quote(wire)})v${n}=x[k];else `;
    if (isCompared) compared.add(wire);
  });
  return `if(!o(x,s,d++))return F;${variables}for(const k in x)${cases}if(p(x[k],s,d))return F;`;
}

/** Outside JSON, each reader is given the whole input, and finds its member itself. */
function shapeText({ members, isPartial }: Shape, isJson: boolean): string {
  if (isPartial || members.length > MAX_PARTS || !members.every(fitsLiteral)) return "";
  let body = isJson ? findingInJson(members) : "d++;";
  let result = "";
  members.forEach(({ key, constant, field }, n) => {
    body += isJson
      ? reading(constant === undefined ? field : undefined, n)
      : `let v${n}=x;${reading(undefined, n)}`;
    result += `${quote(key)}:v${n},`;
  });
  return maker(
    members.length,
    `${body}s.heapBytesLeft-=${compactBytes(members.length)};return{${result}}`,
  );
}

function listText(list: List): string {
  let body = `if(!Array.isArray(x)||x.length>${mostItems(list)}||d++>=s.levelsToCheck)return F;`;
  body += "const a=new Array(x.length);for(let i=0;i<x.length;i++){";
  body += `let v0=x[i];${reading(list.item, 0)}if(s.heapBytesLeft<0)return F;a[i]=v0}`;
  body += `s.heapBytesLeft-=${HEAP_BYTES.ARRAY}+${HEAP_BYTES.SLOT}*x.length;return a`;
  return maker(1, body);
}

/** Its parts are the key and then the branches. */
function keyedUnionText({ key, branches, otherwise }: KeyedUnion): string {
  if (!key.isPlain || branches.size > MAX_PARTS) return "";
  let body = `if(!o(x,s,d++))return F;let v0=x[${quote(key.wire)}];${reading(key.field, 0)}`;
  let other = "F";
  [...branches.keys()].forEach((value, n) => {
    const branch = `r${n + 1}(x,u,d-1)`;
    body += `if(v0===b[${n}])return ${branch};`;
    if (value === otherwise) other = branch;
  });
  return maker(branches.size + 1, `${body}return ${other}`);
}

/** Its parts are the entries, whose readers take only the run. */
function groupText({ entries }: Group): string {
  if (entries.length > MAX_PARTS) return "";
  const result = entries.map(({ key }, n) => `${quote(key)}:r${n}(u)`);
  return maker(entries.length, `return{${result}}`, "u");
}

/** The function that makes a reader; empty for what gets no code. */
export function makerText(part: Type | Group, isJson: boolean): string {
  if (part.form === "group") return groupText(part);
  if (part.form === "shape") return shapeText(part, isJson);
  if (part.form === "keyedUnion") return keyedUnionText(part);
  return part.form === "list" ? listText(part) : "";
}
