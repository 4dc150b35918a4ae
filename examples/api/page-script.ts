// This runs in the browser. `npm run example-client` writes client.js from the plans.
import type { Problem } from "tagbind";
import { createClient } from "./client.js";

const api = createClient({ baseUrl: "/" });
const form = find("form", HTMLFormElement);
const list = find("ul", HTMLElement);
const alert = find("[role=alert]", HTMLElement);
const items = new Map<bigint, HTMLElement>();

function find<Found extends Element>(selector: string, kind: new () => Found): Found {
  const found = document.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${selector}`);
}

function report(result: { ok: true } | { ok: false; body: Problem }): void {
  alert.textContent = result.ok ? "" : result.body.detail;
}

function show(id: bigint, done: boolean, text: string): void {
  const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: done });
  box.onchange = async () => report(await api.changeTask({ id, changes: { done: box.checked } }));
  const label = document.createElement("label");
  label.append(box, text);
  const item = items.get(id) ?? list.appendChild(document.createElement("li"));
  items.set(id, item);
  item.replaceChildren(label);
}

async function add(): Promise<void> {
  const title = find("[name=title]", HTMLInputElement).value;
  const due = find("[name=due]", HTMLInputElement).value;
  const result = await api.addTask({ fields: { title, due: due || null } });
  report(result);
  if (result.ok) form.reset();
}

form.onsubmit = (event) => {
  event.preventDefault();
  void add();
};
window.onunhandledrejection = ({ reason }) => {
  alert.textContent = reason.message;
};

const watched = await api.watchTasks();
if (watched.ok) {
  for await (const { id, title, done, due, createdAt } of watched.body) {
    const added = `added in ${createdAt.getFullYear()}`;
    show(id, done, due ? `${title} (due ${due}, ${added})` : `${title} (${added})`);
  }
} else report(watched);
