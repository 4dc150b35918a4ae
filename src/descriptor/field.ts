import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import { cached, remembered } from "../base/objects.ts";
import type { Field, Scalar } from "../model/field.ts";
import type { Word } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import type { CompiledField, Compiler, Context, Inherited, Role } from "./context.ts";
import { checkedDefault, defaultOf } from "./default.ts";
import { presenceByType, presenceOf } from "./presence.ts";
import { checkNesting, isSchema, type Stacked, unstack } from "./stack.ts";
import { isModifier, type Tag, tagOf } from "./tag.ts";
import { namedType, typeOf } from "./type.ts";
import { words } from "./words.ts";

type Draft = { -readonly [Key in keyof Field]: Field[Key] };

/** A field whose type is being built. */
interface Frame {
  readonly field: Draft;
  /** It reads the same value as the field around it. */
  readonly isOption: boolean;
  holdsItself: boolean;
}

/** Long tags are seldom written twice, and would let the cache grow large. */
const MAX_CACHED_LENGTH = 300;

function withWords(text: string, { words: outer = [] }: Inherited, tables: Tables): Tag {
  const inner = words(text);
  if (!outer.length) return tagOf(inner, tables, text);
  const isOverruled = ({ word }: Word): boolean =>
    isModifier(word, tables) && inner.some((own) => own.word === word);
  return tagOf([...outer.filter((word) => !isOverruled(word)), ...inner], tables);
}

function checkPlace({ sources, modifiers, siblingRules }: Tag, role: Role, isInner: boolean): void {
  if (isInner && sources[0]) {
    throwDescriptorError(
      `a field of a shape has no source, so ${sources[0].word} does not belong here`,
    );
  }
  const misplaced = "from" in modifiers ? "from" : siblingRules[0]?.word;
  if (misplaced && (role === "item" || role === "option"))
    throwDescriptorError(`${misplaced} belongs on a field of a shape`);
  if (!/^[\w.-]+$/.test(modifiers.named ?? "-"))
    throwDescriptorError("named takes letters, digits, _, . and -");
}

/** All of a field but its type and its default. */
function draftOf(
  { rest, operator }: Stacked,
  { tag, inherited, tables }: Omit<Context, "compile">,
): Draft {
  const { modifiers, sources } = tag;
  const schema = !operator && isSchema(rest[0]) ? rest[0] : undefined;
  return {
    tag: tag.text,
    type: undefined as never,
    schema,
    isTypedBySchema: schema !== undefined && !namedType({ tag, inherited, tables }),
    ...presenceOf(tag, inherited.role, tables),
    default: undefined,
    coerces: "coerce" in modifiers,
    asJson: "asJson" in modifiers,
    separator: inherited.separator,
    isRecursive: false,
    message: inherited.message,
    whenMissing: sources.length === 1 ? sources[0]?.row.whenMissing : undefined,
    name: modifiers.named,
    doc: modifiers.doc,
    example: modifiers.example,
    deprecated: "deprecated" in modifiers,
  };
}

/** Adds what a field's own tag hands on to what it was handed. */
function withOwn(inherited: Inherited, { modifiers, sources }: Tag): Inherited {
  const { split, message = inherited.message } = modifiers;
  const separator = split === "space" ? " " : (split ?? inherited.separator);
  return {
    ...inherited,
    message,
    separator,
    types: sources.find(({ row }) => row.types)?.row.types ?? inherited.types,
  };
}

/** Text that is the same for two places only if they make the same field of one value. */
function signatureOf(text: string, inherited: Inherited, isInner: boolean): string {
  const {
    role,
    words,
    listRules,
    type,
    types,
    isClosed,
    isPartial,
    message,
    separator,
    constants,
  } = inherited;
  const keys = constants?.map(({ key, field }) => [key, field.tag, (field.type as Scalar).word]);
  return JSON.stringify([
    text,
    role,
    isInner,
    words,
    listRules,
    type,
    !types,
    !isClosed,
    !isPartial,
    message,
    separator,
    keys,
  ]);
}

/** The compiling of one field, with all that is inside it. */
class Compilation {
  readonly #compiler: Compiler;
  readonly #known = new Map<object, Map<string, CompiledField>>();
  readonly #frames: Frame[] = [];
  /** The defaults of shapes, which can be read only once every cycle is closed. */
  readonly #laterChecks: (() => void)[] = [];

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
  }

  compileAll(value: unknown): CompiledField {
    const compiled = this.#compile(value, { role: "field" }, "");
    for (const check of this.#laterChecks) check();
    return compiled;
  }

  #compile(value: unknown, inherited: Inherited, label: string): CompiledField {
    checkNesting(this.#frames.length);
    const stacked = unstack(value, this.#compiler.tables);
    const signature = signatureOf(stacked.text, inherited, this.#frames.length > 0);
    const build = (remember?: (compiled: CompiledField) => void): CompiledField =>
      this.#build(stacked, inherited, label, remember);
    if (!stacked.rest.length && signature.length <= MAX_CACHED_LENGTH) {
      return cached(this.#compiler.fields, signature, build, 4000);
    }
    if (!stacked.origin) return build();
    const known = remembered(this.#known, stacked.origin, () => new Map());
    const compiled: CompiledField | undefined = known.get(signature);
    if (compiled) this.#closeCycle(compiled.field, inherited.role);
    return compiled ?? build((made) => known.set(signature, made));
  }

  #closeCycle(field: Field, role: Role): void {
    const start = this.#frames.findIndex((frame) => frame.field === field);
    if (start < 0) return;
    const cycle = this.#frames.slice(start);
    if (role === "option" && cycle.slice(1).every(({ isOption }) => isOption)) {
      throwDescriptorError("a union cannot be one of its own options");
    }
    for (const frame of cycle) frame.field.isRecursive = true;
    (cycle[0] as Frame).holdsItself = true;
  }

  #build(
    stacked: Stacked,
    outer: Inherited,
    label: string,
    remember: ((compiled: CompiledField) => void) | undefined,
  ): CompiledField {
    const { tables } = this.#compiler;
    const { role } = outer;
    const tag = withWords(stacked.text, outer, tables);
    checkPlace(tag, role, this.#frames.length > 0);
    const inherited = withOwn(outer, tag);
    const field = draftOf(stacked, { tag, inherited, tables });
    const frame: Frame = { field, isOption: role === "option", holdsItself: false };
    const compile: Context["compile"] = (value, handedOn, inner = "") =>
      withErrorPrefix(inner, () => this.#compile(value, handedOn, label + inner));

    remember?.({ field, tag });
    this.#frames.push(frame);
    field.type = typeOf(stacked, { tag, inherited, tables, compile });
    this.#frames.pop();
    Object.assign(field, presenceByType(field, role, frame.holdsItself));

    const text = role === "patch" || role === "option" ? undefined : tag.modifiers.default;
    if (text !== undefined) {
      const fallback = defaultOf(field, text);
      const check = (): void => {
        field.default = checkedDefault(field, fallback, tables);
      };
      field.default = fallback;
      if (stacked.rest.length) this.#laterChecks.push(() => withErrorPrefix(label, check));
      else check();
    }
    return { field, tag };
  }
}

/** Compiles a tag, a shape, a schema, `[field]` or `[tag, …fields]`. */
export function compileField(value: unknown, compiler: Compiler): CompiledField {
  return new Compilation(compiler).compileAll(value);
}
