import { attributes } from "../../../src/extras/form/index.ts";
import { html } from "../../../src/index.ts";

/** Every node of a state, with the spare ones. */
export function nodesOf(node) {
  const inner = node.fields
    ? Object.values(node.fields)
    : node.items
      ? [...node.items, node.spare]
      : [];
  return [node, ...inner.flatMap(nodesOf)];
}

export const inputsOf = (state) => nodesOf(state).filter((node) => node.attributes);

/** The errors of a state, by the names of the nodes that have any. */
export const errorsOf = (state) =>
  Object.fromEntries(
    nodesOf(state).flatMap(({ name, errors }) => (errors.length ? [[name, errors]] : [])),
  );

export const typed = (text) => new URLSearchParams(text);

/** What the HTML standard has a browser send for a state that is left as it is. */
export function submitted(state) {
  const pairs = inputsOf(state).flatMap(({ name, value, checked, options, attributes }) => {
    if (attributes.type === "checkbox") return checked ? [[name, value]] : [];
    if (attributes.type === "file") return [];
    if (!options) return [[name, value.replaceAll("\n", "\r\n")]];
    const chosen = options.filter(({ selected }) => selected);
    return (chosen.length || attributes.multiple ? chosen : [options[0]]).map((one) => [
      name,
      one.value,
    ]);
  });
  return new URLSearchParams(pairs);
}

function control(node) {
  if (node.options && node.attributes.type !== "checkbox") {
    const options = node.options.map(
      ({ value, selected }) =>
        html`<option value="${value}" ${selected && "selected"}>${value}</option>`,
    );
    return html`<select ${attributes(node)}>${options}</select>`;
  }
  // A parser drops a line break that follows the tag.
  return node.value.includes("\n")
    ? html`<textarea ${attributes(node)}>\n${node.value}</textarea>`
    : html`<input ${attributes(node)}>`;
}

/** A state's inputs as markup. */
export const markupOf = (state) => html`${inputsOf(state).map(control)}`.text();
