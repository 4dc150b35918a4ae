import { withErrorPrefix } from "../base/descriptor-error.ts";
import { cached, remembered } from "../base/objects.ts";
import type { CompiledField, Compiler, FieldContext, Inherited, InnerField } from "./context.ts";
import {
  checkPlace,
  type DraftField,
  fieldFromTag,
  mergedInherited,
  mergedTag,
} from "./draft-field.ts";
import { finishFields, markCycles } from "./finish-fields.ts";
import { canBeCopied, copyForTag, kindOfTag } from "./similar-tags.ts";
import { snapshotOf } from "./snapshot.ts";
import { checkNesting, type Stacked, unstack } from "./stack.ts";
import { typeOf } from "./type.ts";
import { variantOf } from "./variant.ts";

/** Long tags are seldom written twice, and would let the cache grow large. */
const MAX_CACHED_LENGTH = 300;
const MAX_CACHED_TAGS = 4000;
/** A program may put ever new tags before one shape. */
const MAX_SHARED_VARIANTS = 200;
/** Shapes deeper than this wait in a queue, so that linked ones cannot overflow the call stack. */
const MAX_CALL_DEPTH = 40;

/** Compiles one field with all that is inside it, and reuses what the binder has compiled before. */
class Compilation {
  readonly #compiler: Compiler;
  /** What is new here. The binder gets it only at the end, so a mistake leaves nothing half made. */
  readonly #made = new Map<object, Map<string, object>>();
  readonly #drafts: DraftField[] = [];
  readonly #queue: (() => void)[] = [];
  readonly #lastChecks: (() => void)[] = [];
  /** Something new was met twice. Most descriptors are trees, and need no search for cycles. */
  #mayHaveCycle = false;

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
  }

  run(value: unknown): CompiledField {
    const { tables, shared } = this.#compiler;
    const compiled = this.#compile(value, { role: "field" }, "", 0);
    for (const work of this.#queue) work();
    if (this.#mayHaveCycle) markCycles(this.#drafts);
    finishFields(this.#drafts, tables);
    for (const check of this.#lastChecks) check();
    this.#made.forEach((made, origin) => {
      const known = shared.get(origin);
      if (!known) shared.set(origin, made);
      else if (known.size < MAX_SHARED_VARIANTS)
        for (const [variant, part] of made) known.set(variant, part);
    });
    return compiled as CompiledField;
  }

  #find(origin: object, variant: string): object | undefined {
    const earlier = this.#compiler.shared.get(origin)?.get(variant);
    if (earlier) return earlier;
    const made = this.#made.get(origin)?.get(variant);
    if (made) this.#mayHaveCycle = true;
    return made;
  }

  #store<Part extends object>(origin: object, variant: string, part: Part): Part {
    remembered(this.#made, origin, () => new Map()).set(variant, part);
    return part;
  }

  /** `depth` counts the calls of this method that are under way. */
  #compile(value: unknown, inherited: Inherited, path: string, depth: number): InnerField {
    checkNesting(depth);
    const stacked = unstack(value, this.#compiler.tables);
    const { text, rest, origin } = stacked;
    const compileTag = (): InnerField => this.#compileTag(stacked, inherited, depth);
    // Top-level tags differ in their names, and `entryField` shares those that differ in nothing else.
    if (!depth && !rest.length) return compileTag();
    const variant = variantOf(text, inherited, depth > 0);
    if (!rest.length) return this.#cachedTag(variant, compileTag);
    const known = origin && (this.#find(origin, variant) as InnerField | undefined);
    return known ?? this.#build(stacked, inherited, path, depth, variant);
  }

  #cachedTag(key: string, compile: () => InnerField): InnerField {
    if (key.length > MAX_CACHED_LENGTH) return compile();
    return cached(this.#compiler.fields, key, compile, MAX_CACHED_TAGS);
  }

  /** Compiles a field that is only a tag, as a copy of a similar one where it can. */
  #compileTag(stacked: Stacked, inherited: Inherited, depth: number): InnerField {
    const { tables } = this.#compiler;
    const { text } = stacked;
    const build = (): InnerField => this.#build(stacked, inherited, "", depth);
    if (inherited.words?.length || text.length > MAX_CACHED_LENGTH) return build();
    const kind = kindOfTag(text, tables);
    const first = this.#cachedTag(`~${variantOf(kind.outline, inherited, depth > 0)}`, build);
    if (first.field.tag === text) return first;
    return canBeCopied(first) ? copyForTag(first, text, kind, tables) : build();
  }

  #build(
    stacked: Stacked,
    outer: Inherited,
    path: string,
    depth: number,
    variant = "",
  ): InnerField {
    const { tables } = this.#compiler;
    const tag = mergedTag(stacked.text, outer, tables);
    checkPlace(tag, outer.role, depth > 0);
    const inherited = mergedInherited(outer, tag);
    const field = fieldFromTag(stacked, { tag, inherited, tables });
    if (field.asJson) this.#compiler.seen.asJson = true;
    const needsTag = !depth || "from" in tag.modifiers || tag.siblingRules.length;
    const compiled = { field, tag: needsTag ? tag : undefined };
    // It is known before its type is, so that a field inside can be this one again.
    if (stacked.origin) this.#store(stacked.origin, variant, compiled);

    let innerDepth = depth + 1;
    const context: FieldContext = {
      tag,
      inherited,
      tables,
      compile: (value, innerInherited, step = "") =>
        withErrorPrefix(step, () => this.#compile(value, innerInherited, path + step, innerDepth)),
      share: (origin, key, part) =>
        (this.#find(origin, key) as typeof part | undefined) ?? this.#store(origin, key, part),
      nowOrQueued: (work) => {
        if (depth < MAX_CALL_DEPTH) return work();
        innerDepth = 1;
        this.#queue.push(() => withErrorPrefix(path, work));
      },
      checkLast: (check) => this.#lastChecks.push(() => withErrorPrefix(path, check)),
    };
    field.type = typeOf(stacked, context);
    const draft = { field, tag, role: outer.role, path };
    // A field that is only a tag leads to none that is unfinished.
    if (stacked.rest.length) this.#drafts.push(draft);
    else finishFields([draft], tables);
    return compiled;
  }
}

/** Compiles a tag, a shape, a schema, `[field]` or `[tag, …fields]`. */
export function compileField(value: unknown, compiler: Compiler): CompiledField {
  return new Compilation(compiler).run(typeof value === "string" ? value : snapshotOf(value).copy);
}
