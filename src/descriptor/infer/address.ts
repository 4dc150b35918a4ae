// A plan's `method` and `path`, in types. At run time: `programOf`.

/** An option, or where that may be absent, what the plan `D` has under the same key. */
type OptionOrOwn<D, Key extends string, Option> = undefined extends Option
  ? D extends { "~plan": unknown } & Record<Key, infer Own>
    ? string extends Option
      ? Own
      : Own | Exclude<Option, undefined>
    : string | undefined
  : Option;

type InUpperCase<Text> = Text extends string
  ? string extends Text
    ? Text
    : Uppercase<Text>
  : Text;

/** The method of the descriptor or plan `D` under the option `method: Method`. */
export type MethodOf<D, Method> = InUpperCase<OptionOrOwn<D, "method", Method>>;

/** The path of the descriptor or plan `D` under the option `path: Path`. */
export type PathOf<D, Path> = OptionOrOwn<D, "path", Path>;
