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
