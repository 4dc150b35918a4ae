// Cuts the bundled run time down to what an API uses. The bundle is not minified: each
// declaration starts a line, and none has an effect that matters unless it is named.

interface TopLevel {
  readonly names: readonly string[];
  text: string;
}

const START = /^(?=(?:async |export )?(?:function\b|var |let |const |class |\{))/m;
const DECLARED = /^(?:async )?(?:function\*?|var|let|const|class) (?:\[([^\]]*)\]|([\w$]+))/;
/** Any word but a property's name, or the start of a header's. One too many costs bytes, and breaks nothing. */
const IDENTIFIER = /(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*(?![\w$]|-\w)/g;

/** The declarations of `bundle` that its exports `used` need. A stand-in takes the place and the name of its key. */
export function treeShake(
  bundle: string,
  used: ReadonlySet<string>,
  standIns: Readonly<Record<string, string>>,
): string {
  const pieces = bundle.replace(/^\/\/.*\n/gm, "").split(START);
  const aliases = [...(pieces.pop() as string).matchAll(/([\w$]+) as ([\w$]+)/g)];
  if (aliases[0]) throw new Error(`the run time has two declarations named ${aliases[0][2]}`);

  const declarations = pieces.map((text): TopLevel => {
    const [, several, one = ""] = DECLARED.exec(text) ?? [];
    return { names: several?.split(", ") ?? [one], text: text.trimEnd() };
  });
  const byName = new Map(declarations.flatMap((found) => found.names.map((name) => [name, found])));
  const exported = (name: string): TopLevel => {
    if (!byName.has(name)) throw new Error(`the run time has no ${name}; build the package again`);
    return byName.get(name) as TopLevel;
  };
  for (const [name, standIn] of Object.entries(standIns))
    exported(name).text = exported(standIn).text.replace(standIn, name);
  const needed = new Set(Array.from(used, exported));
  for (const { text } of needed) {
    for (const name of text.match(IDENTIFIER) ?? []) {
      const found = byName.get(name);
      if (found) needed.add(found);
    }
  }
  return declarations.flatMap((found) => (needed.has(found) ? found.text : [])).join("\n");
}
