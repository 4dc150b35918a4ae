import { isHeapSpent, overHeapLimit } from "../../../base/heap.ts";
import { caughtRefusal, Refusal } from "../../../base/refusal.ts";
import { capIssues } from "../../../binder/execute.ts";
import type { CompileOptions } from "../../../binder/options.ts";
import type { Input } from "../../../model/input.ts";
import type { Issue } from "../../../model/issue.ts";
import type { Scope } from "../../../model/scope.ts";
import type { Tables } from "../../../model/tables.ts";
import { startRun } from "../../../read/field.ts";
import { readNamed } from "../../../read/hook.ts";
import { settled } from "../../../read/pending.ts";
import { reportCheck } from "../../../read/result-check.ts";
import type { Run } from "../../../read/run.ts";
import type { KeyTree } from "../../../wire/key-tree.ts";
import type { FormLayout } from "../layout/build.ts";
import { firstSegmentsOf } from "../layout/layout.ts";
import type { FormGroup } from "../nodes.ts";
import { stateOf } from "../state/build.ts";
import { blankDraft, type NodeDraft } from "../state/draft.ts";
import { addIssues } from "../state/errors.ts";
import { InputTexts } from "../state/texts.ts";
import { formReader } from "./conventions.ts";
import { hideSecrets } from "./secrets.ts";
import { SentInputs } from "./sent.ts";
import { withoutKeys, withTypedLineBreaks } from "./tree.ts";

/** What reading a form gives. `value` may hold secrets and files, and `state` holds neither. */
export type FormResult<Value = unknown, State = FormGroup> =
  | { ok: true; value: Value; state: State; status?: undefined; issues?: undefined }
  | { ok: false; status: number; issues: Issue[]; state: State; value?: undefined };

/** The inside of a form. */
export interface CompiledForm {
  readonly layout: FormLayout;
  readonly tables: Tables;
  readonly check: CompileOptions["check"];
}

/** What was sent, or why it cannot be read. */
export interface Submission {
  readonly tree: KeyTree | Refusal;
  readonly input: Input;
  readonly source: "form" | "query";
  /** The first segments of the keys that other fields of the descriptor read. */
  readonly keysOfOthers?: ReadonlySet<string>;
}

/** The keys that are meant for the form. Next.js adds its own, which start with `$ACTION_`. */
function ownKeys(tree: KeyTree, { root }: FormLayout, others?: ReadonlySet<string>): KeyTree {
  const declared = firstSegmentsOf(root);
  return withoutKeys(
    tree,
    (key, first) =>
      (key.startsWith("$ACTION_") || others?.has(first) === true) && !declared.has(first),
  );
}

async function readValue(
  form: CompiledForm,
  tree: KeyTree,
  input: Input,
  secrets: readonly string[],
  run: Run,
): Promise<void> {
  const { field } = form.layout.root;
  run.result = await settled(readNamed(field, tree, input, run));
  run.depth = 0;
  if (isHeapSpent(run.scope)) run.refuse(undefined, overHeapLimit(run.scope));
  // Only a schema and `check` word their messages with the value at hand.
  if (run.issues.length)
    hideSecrets(
      run.issues.filter(({ code }) => code === "schema"),
      secrets,
    );
  else if (form.check) {
    reportCheck(await form.check(run.result), field.type, run);
    hideSecrets(run.issues, secrets);
  }
}

export async function readSubmission(
  form: CompiledForm,
  { tree, input, source, keysOfOthers }: Submission,
  scope: Scope,
): Promise<FormResult> {
  const { layout, tables } = form;
  const texts = new InputTexts(scope, tables);
  const sent = new SentInputs(input, texts);
  // The scope is a copy, so that a form which spends the heap is no issue of another field.
  const run = startRun({ ...scope }, tables, formReader(layout, sent));
  run.source = source;

  let keys: KeyTree | undefined;
  let draft: NodeDraft;
  try {
    if (tree instanceof Refusal) throw tree;
    const own = withTypedLineBreaks(ownKeys(tree, layout, keysOfOthers));
    draft = sent.draftOf(layout.root, own);
    keys = own;
  } catch (error) {
    run.refuse(undefined, caughtRefusal(error));
    draft = blankDraft(layout.root, texts);
  }
  if (keys) await readValue(form, keys, input, sent.secrets, run);

  const state = stateOf(layout.root, draft, texts);
  const { issues, status, result } = capIssues(run);
  if (!issues.length) return { ok: true, value: result, state };
  addIssues(state, issues);
  return { ok: false, status, issues, state };
}
