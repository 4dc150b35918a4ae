// Closures share what the engine learns about them, and cannot name a key. So each shape, list
// and `by` in JSON gets a small generated function, which calls the readers of its parts. Its only
// text is keys and bounds, and it is terse, since a Worker parses all of it as it starts.

import { type GeneratedFunction, generateFunction, quote } from "../../base/generated-code.ts";
import { HEAP_BYTES } from "../../base/heap.ts";
import type { Field, KeyedUnion, List, Scalar, Shape, Type } from "../../model/field.ts";
import { childrenOf } from "../../model/walk.ts";
import { isPastLimit } from "../depth.ts";
import { isIndexKey } from "../key-orders.ts";
import { compactBytes } from "../object-layout.ts";
import { FAILED } from "../result.ts";
import {
  type FastContext,
  type FastReader,
  isConverted,
  isJsonObject,
  mostItems,
} from "./context.ts";
import { plainScalarOf } from "./plain-scalar.ts";

/** Past this, an object literal makes a hash table, and generated code gains nothing. */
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

/** Reads the input in a variable into that variable, with the reader `r` and a number. */
function failsToRead(field: Field | undefined, variable: string, n: number): string {
  const condition = field && isOwnValue(field, variable);
  return `${condition ? `!(${condition})&&` : ""}(${variable}=r${n}(${variable},run,depth+1))===F`;
}

const RETURN_UNLESS_OBJECT = "if(!isObject(raw,scope,depth))return F;";

function shapeBody({ members, isPartial }: Shape): string | undefined {
  const fitsLiteral = members.every(({ key, isPlain }) => isPlain && !isIndexKey(key));
  if (isPartial || !fitsLiteral) return undefined;
  let reading = "";
  let isUnread = "";
  let result = "";
  members.forEach(({ key, wire, constant, field }, n) => {
    const sent = constant === undefined ? field : undefined;
    reading += `let v${n}=raw[${quote(wire)}];if(${failsToRead(sent, `v${n}`, n)})return F;`;
    if (sent && (members.length <= MAX_COMPARED_KEYS || field.type.form !== "scalar"))
      isUnread += `k!==${quote(wire)}&&`;
    result += `${quote(key)}:v${n},`;
  });
  const checkingDepth = `if(scope.levelsToCheck)for(const k in raw)if(${isUnread}isPastLimit(raw[k],scope,depth+1))return F;`;
  const charging = `scope.heapBytesLeft-=${compactBytes(members.length)};`;
  return `${RETURN_UNLESS_OBJECT}${reading}${checkingDepth}${charging}return{${result}}`;
}

function listBody(list: List): string {
  const checking = `if(!Array.isArray(raw)||raw.length>${mostItems(list)}||depth>=scope.levelsToCheck)return F;`;
  const reading = `let v=raw[i];if(${failsToRead(list.item, "v", 0)}||scope.heapBytesLeft<0)return F;list[i]=v`;
  const charging = `scope.heapBytesLeft-=${HEAP_BYTES.array}+${HEAP_BYTES.slot}*raw.length;`;
  return `${checking}const list=new Array(raw.length);for(let i=0;i<raw.length;i++){${reading}}${charging}return list`;
}

/** The readers are those of the key and of each branch. `values` are the keys of the branches. */
function keyedUnionBody({ key, branches, otherwise }: KeyedUnion): string | undefined {
  const values = [...branches.keys()];
  const reading = (index: number): string =>
    index < 0 ? "return F;" : `return r${index + 1}(raw,run,depth);`;
  const choosing = values.map((_, index) => `if(v===values[${index}])${reading(index)}`).join("");
  return key.isPlain
    ? `${RETURN_UNLESS_OBJECT}let v=raw[${quote(key.wire)}];if(${failsToRead(key.field, "v", 0)})return F;${choosing}${reading(values.indexOf(otherwise))}`
    : undefined;
}

function bodyOf(type: Type): string | undefined {
  if (type.form === "shape") return shapeBody(type);
  if (type.form === "keyedUnion") return keyedUnionBody(type);
  return type.form === "list" ? listBody(type) : undefined;
}

const codes = new WeakMap<Type, GeneratedFunction | undefined>();

function codeOf(type: Type, partCount: number): GeneratedFunction | undefined {
  if (codes.has(type)) return codes.get(type);
  const body = partCount <= MAX_PARTS && bodyOf(type);
  let parameters = "F,isObject,isPastLimit,values";
  for (let n = 0; n < partCount; n++) parameters += `,r${n}`;
  const code = body
    ? generateFunction(parameters, `return function(raw,run,depth){const{scope}=run;${body}}`)
    : undefined;
  codes.set(type, code);
  return code;
}

/**
 * Reads a type from JSON, with the readers of its parts. It gives `undefined` for other input, and
 * where there is no code.
 */
export function generatedReader(
  type: Type,
  readers: readonly FastReader[],
  { input, mayGenerate }: FastContext,
): FastReader | undefined {
  const code = input.isTyped && mayGenerate ? codeOf(type, readers.length) : undefined;
  const values = type.form === "keyedUnion" && [...type.branches.keys()];
  return code?.(FAILED, isJsonObject, isPastLimit, values, ...readers) as FastReader | undefined;
}

/** Generates all the code of a field now, for a Worker, which may not do so later. */
export function generateCodeIn(field: Field): void {
  const types = [field.type];
  for (const type of types) {
    if (type.form === "scalar" || codes.has(type)) continue;
    const parts = childrenOf(type);
    codeOf(type, parts.length);
    for (const child of parts) types.push(child.type);
  }
}
