/** The words of a tag, as a union. At run time: `splitTag`. */
export type Words<Tag, Found = never> = Tag extends `${infer Word} ${infer Rest}`
  ? Word extends `${string}]`
    ? Words<Rest, Found | Word>
    : Word extends `${string}[${string}`
      ? Tag extends `${infer Open}] ${infer After}`
        ? Words<After, Found | `${Open}]`>
        : Found | Tag
      : Words<Rest, Found | Word>
  : Found | Tag;

export type Trim<Text> = Text extends ` ${infer Rest}`
  ? Trim<Rest>
  : Text extends `${infer Rest} `
    ? Trim<Rest>
    : Text;

/** The items of an argument, as a union. At run time: `splitArguments`. */
export type SplitArguments<Text> = Trim<CommaSeparated<Text>>;

type CommaSeparated<Text, Found = never> = Text extends `${infer Item},${infer Rest}`
  ? CommaSeparated<Rest, Found | Item>
  : Found | Text;

/** The members of an `enum[…]`, as a union. At run time: `splitMembers`. */
export type SplitMembers<Text> = Text extends `${string}\\,${string}`
  ? Trim<EscapedMembers<Text>>
  : SplitArguments<Text>;

/** `Start` is the part of a member before its last `\,`. */
type EscapedMembers<
  Text,
  Start extends string = "",
  Found = never,
> = Text extends `${infer Piece},${infer Rest}`
  ? [Piece, Trim<`${Start}${Piece}`> extends "\\" ? "alone" : "escapes"] extends [
      `${infer Before}\\`,
      "escapes",
    ]
    ? EscapedMembers<Rest, `${Start}${Before},`, Found>
    : EscapedMembers<Rest, "", Found | `${Start}${Piece}`>
  : Found | `${Start}${Text & string}`;

/** A wire name with each `\.` as a dot. At run time: `parseWireName`. */
export type Unescaped<Name extends string> = Name extends `${infer Before}\\.${infer After}`
  ? `${Before}.${Unescaped<After>}`
  : Name;

/** A path's first segment, and the rest of the path if there is more. */
export type SplitPath<
  Path extends string,
  Start extends string = "",
> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends `${infer Before}\\`
    ? SplitPath<Rest, `${Start}${Before}.`>
    : [`${Start}${Head}`, Rest]
  : [`${Start}${Path}`];
