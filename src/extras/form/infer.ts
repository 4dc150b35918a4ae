// A shape's state in types. At run time: `layout/build.ts`.
import type {
  BranchTraits,
  ItemTraits,
  Parsed,
  ParseField,
  Schema,
} from "../../descriptor/infer/field.ts";
import type { Flat } from "../../descriptor/infer/objects.ts";
import type { PresentValue } from "../../descriptor/infer/tag.ts";
import type { HasTrait, TraitText } from "../../descriptor/infer/traits.ts";
import type { Vocabulary } from "../../descriptor/infer/vocabulary.ts";
import type {
  FormCheckbox,
  FormChoice,
  FormGroup,
  FormInput,
  FormList,
  FormNode,
} from "./nodes.ts";

type Upload = { name: string; size: number; type: string } | ReadableStream;
type Many<Item> = readonly Item[] | ReadonlySet<Item> | AsyncIterable<Item>;

/** The node of a value that has no keys. `IsChoice` says whether its innermost values are listed. */
type ValueNode<Value, IsChoice> = unknown extends Value
  ? ScalarNode<IsChoice>
  : [Value] extends [boolean]
    ? FormCheckbox
    : [Value] extends [Upload]
      ? FormInput
      : [Value] extends [Many<infer Item>]
        ? [Value] extends [readonly [unknown, ...unknown[]]]
          ? FormList<ValueNode<NonNullable<Item>, IsChoice>>
          : ListOf<
              ValueNode<unknown extends Item ? Item : NonNullable<Item>, IsChoice>,
              NonNullable<Item>
            >
        : ScalarNode<IsChoice>;

type ScalarNode<IsChoice> = IsChoice extends true ? FormChoice : FormInput;

/** A list of `enum`s or of files is one input. */
type ListOf<ItemNode, Item> = [Item] extends [Upload]
  ? ItemNode
  : [Item] extends [Many<unknown>]
    ? FormList<ItemNode>
    : ItemNode extends FormChoice
      ? ItemNode
      : FormList<ItemNode>;

/** Whether the innermost values of a schema are a few texts or numbers. */
type IsListed<Value> = [Value] extends [Many<infer Item>]
  ? IsListed<NonNullable<Item>>
  : [Value] extends [string | number]
    ? Record<never, never> extends Record<Value, unknown>
      ? false
      : true
    : false;

/** What a field reads before any schema changes it, where that is no object. */
type ReadValue<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content>
    ? Form extends "tag"
      ? PresentValue<Traits, V>
      : Form extends "list" | "stream"
        ? unknown[]
        : Content extends Schema<infer Input>
          ? HasTrait<Traits, `type:${string}`> extends true
            ? PresentValue<Traits, V>
            : unknown extends Input
              ? unknown
              : NonNullable<Input>
          : unknown
    : never;

export type FieldNode<F, V extends Vocabulary, Outer = never> = ParsedNode<
  ParseField<F, V, Outer>,
  V
>;

type ParsedNode<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content>
    ? "dynamic" extends Traits
      ? FormNode
      : "asJson" extends Traits
        ? FormInput
        : Form extends "shape"
          ? FormGroup<{ -readonly [Key in keyof Content]: FieldNode<Content[Key], V> }>
          : Form extends "by"
            ? FormGroup<UnionFields<Content, Traits, V>>
            : Form extends "list" | "stream"
              ? ListOf<
                  FieldNode<Content, V, ItemTraits<Traits>>,
                  ReadValue<ParseField<Content, V, ItemTraits<Traits>>, V>
                >
              : Form extends "anyOf"
                ? FormInput
                : ValueNode<
                    ReadValue<P, V>,
                    HasTrait<Traits, `enum:${string}`> extends true
                      ? true
                      : Form extends "schema"
                        ? IsListed<ReadValue<P, V>>
                        : false
                  >
    : never;

type FieldsOf<Node> = Node extends FormGroup<infer Fields> ? Fields : never;
type KeysOf<Each> = Each extends unknown ? keyof Each : never;
type NodesAt<Each, Key> = Each extends unknown ? Each[Key & keyof Each] : never;

/** The key of a `by`, and the fields of all its branches. */
type UnionFields<
  Branches,
  Traits,
  V extends Vocabulary,
  Each = FieldsOf<
    { [Name in keyof Branches]: FieldNode<Branches[Name], V, BranchTraits<Traits>> }[keyof Branches]
  >,
  By extends string = TraitText<Traits, "by">,
> = Flat<
  {
    [Key in By]: HasTrait<Traits, "type:bool" | "type:truthy" | "type:flag"> extends true
      ? FormCheckbox & FormChoice
      : FormChoice;
  } & { [Key in Exclude<KeysOf<Each>, By>]: NodesAt<Each, Key> }
>;

/** Any part of a form's values. `null` stands for a blank input, as it does in a stored row. */
export type PartialValues<Value> = Value extends Date | URL | Uint8Array | Upload
  ? Value
  : Value extends Many<infer Item>
    ? Iterable<PartialValues<Item> | null | undefined> & object
    : Value extends object
      ? { readonly [Key in keyof Value]?: PartialValues<Value[Key]> | null | undefined }
      : Value;
