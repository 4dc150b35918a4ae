import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import ts from "../compat/node_modules/typescript/lib/typescript.js";
import { pages } from "./pages.ts";

/** Programs rely on these names: one may be added, but none removed. */
const EXPORTS = {
  tagbind:
    "BindError DescriptorError bind bindValue canConvert compile convert createBinder derive handler html json orNotFound paged problem safeBind safeBindValue serverEvent text validate",
  "tagbind/hono": "binding handler mount withBinder",
  "tagbind/node": "bind handler mount",
  "tagbind/deno": "handler",
  "tagbind/workers": "handler",
  "tagbind/adapter":
    "addressOf bodyFromParsed bodyFromText createBinding createRoute fileOnDisk mergeHeaders wildcardOf",
  "tagbind/form": "attributes createForm",
  "tagbind/format": "formats",
  "tagbind/xml": "xml xmlBodies",
  "tagbind/yaml": "yaml",
  "tagbind/schema": "toSchema",
  "tagbind/openapi": "document operation",
  "tagbind/client": "createClient toRequest",
};

const TYPES = {
  tagbind:
    "BindContext BindResult Binder BinderOptions Bound ConvertContext DecodeContext DeriveContext Derived Descriptor FetchHandler FrameworkHandler FileHeader HandlerContext HookField Issue Limits Paging Plan Problem RequestContext ServerEvent StreamedPart TempFile VocabularyOf",
  "tagbind/hono": "HonoBinder HonoInput HonoMount HonoOutput HonoRefusals",
  "tagbind/node": "NodeListener",
  "tagbind/deno": "DenoHandler",
  "tagbind/workers": "WorkerContext WorkerHandler",
  "tagbind/adapter":
    "AddressOptions Answer Bindable Binding BindingResult BuiltIn Checked CheckedReturns Disk EarlierBody HandlerFactory HandlerOptions HostContext MethodOf PathOf Needs NoNeeds Route RouteOptions SpoolFile TempReader Vocabulary WireInput WireOutput WireRefusals WithNeeds",
  "tagbind/form":
    "Form FormCheckbox FormChoice FormGroup FormInput FormList FormNode FormOption FormOptions FormResult FormState FormValue InputAttributes",
  "tagbind/format": "Formats",
  "tagbind/schema": "FieldSchema",
  "tagbind/openapi": "Document Operation",
  "tagbind/client": "CallInit Client ClientOptions ClientResult Target",
};

test("each entry point exports its documented names and no others, and changes no global", async () => {
  const globals = () => [Object.getOwnPropertyNames(globalThis).sort(), Request, Response];
  const before = globals();
  for (const [entry, names] of Object.entries(EXPORTS))
    assert.equal(Object.keys(await import(entry)).join(" "), names);
  assert.deepEqual(globals(), before);
});

test("each entry point declares those names and its types, each with JSDoc", () => {
  const declarations = (entry) => fileURLToPath(import.meta.resolve(entry)).replace(/js$/, "d.ts");
  const program = ts.createProgram(Object.keys(EXPORTS).map(declarations), {
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  for (const [entry, names] of Object.entries(EXPORTS)) {
    const symbols = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(declarations(entry))),
    );
    assert.deepEqual(
      symbols.map(({ name }) => name).sort(),
      `${names} ${TYPES[entry] ?? ""}`.trim().split(" ").sort(),
    );
    for (const symbol of symbols) {
      const declared =
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      assert.ok(declared.getDocumentationComment(checker).length, `${entry}: ${symbol.name}`);
    }
  }
});

test("the page on exports lists each name beside its entry point", () => {
  const rows = pages.get("docs/exports.md").split("\n");
  for (const [entry, names] of [...Object.entries(EXPORTS), ...Object.entries(TYPES)]) {
    const listed = rows.filter((row) => row.includes(`\`${entry}\``)).join();
    for (const name of names.split(" "))
      assert.ok(listed.includes(`\`${name}\``), `${entry}: ${name}`);
  }
});
