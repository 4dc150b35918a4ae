import { html } from "tagbind";
import {
  attributes,
  type FormChoice,
  type FormInput,
  type FormNode,
  type FormState,
} from "tagbind/form";
import type { bookingForm } from "./booking.ts";

type State = FormState<typeof bookingForm>;
type Guest = State["fields"]["guests"]["spare"];

const LABELS: Record<string, string> = {
  "": "Choose…",
  single: "Single",
  double: "Double",
  suite: "Suite",
  desk: "At the desk",
  invoice: "By invoice",
  voucher: "With a voucher",
};

function errors(subject: string, node: FormNode): Response {
  const messages = node.errors.map((message) => `${subject} ${message}.`).join(" ");
  return html`<p class="error" id="${node.name}-errors" role="alert">${messages}</p>`;
}

function labelled(label: string, field: FormInput, control: Response): Response {
  return html`<div class="field"><label>${label} ${control}</label>${errors(label, field)}</div>`;
}

function input(label: string, field: FormInput): Response {
  const control = html`<input ${attributes(field)} aria-describedby="${field.name}-errors">`;
  return labelled(label, field, control);
}

function select(label: string, field: FormChoice): Response {
  const options = field.options.map(
    ({ value, selected }) =>
      html`<option value="${value}" ${selected && "selected"}>${LABELS[value]}</option>`,
  );
  const control = html`<select ${attributes(field)} aria-describedby="${field.name}-errors">${options}</select>`;
  return labelled(label, field, control);
}

/** The style sheet shows the inputs of a branch only while it is chosen. */
function branches(key: FormChoice, inputs: Record<string, Response>): Response {
  const options = key.options.filter(({ value }) => value);
  return html`${options.map(
    ({ value, selected }) => html`<div class="branch">
      <label class="tick"><input type="radio" name="${key.name}" value="${value}" ${selected && "checked"}> ${LABELS[value]}</label>
      ${inputs[value]}</div>`,
  )}`;
}

function guest({ name, fields }: Guest, index: number): Response {
  return html`<div class="row guest" role="group" aria-label="Guest ${index + 1}">
    ${input("Name", fields.name)} ${input("Age", fields.age)}
    <button name="remove" value="${name}" formnovalidate>Remove</button></div>`;
}

export function bookingPage(state: State, fileName: string | undefined, isSaved = false): Response {
  const { email, arrival, departure, room, breakfast, guests, pay, passport } = state.fields;
  const { method, company, code } = pay.fields;
  return html`<!doctype html><html lang="en"><meta charset="utf-8"><title>Your booking</title>
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="icon" href="data:,"><link rel="stylesheet" href="/booking.css">
    <form method="post" action="/booking" enctype="multipart/form-data">
      <!-- Enter presses the first button, which must not be one that removes a guest. -->
      <button hidden></button>
      <h1>Your booking</h1>
      ${isSaved && html`<p class="saved" role="status">Your changes are saved.</p>`}
      ${errors("The form", state)}
      <fieldset><legend>Stay</legend>
        <div class="row">${input("Arrival", arrival)} ${input("Departure", departure)}</div>
        <div class="row">${input("Email", email)} ${select("Room", room)}</div>
        <label class="tick"><input ${attributes(breakfast)}> Breakfast</label>
      </fieldset>
      <fieldset><legend>Guests</legend>
        ${guests.items.map(guest)} ${errors("The list", guests)}
        <button name="add" value="${guests.name}" formnovalidate>Add a guest</button>
      </fieldset>
      <fieldset><legend>Payment</legend>
        ${branches(method, { invoice: input("Company", company), voucher: input("Code", code) })}
        ${errors("A way to pay", method)}
      </fieldset>
      <fieldset><legend>Documents</legend>
        ${input("Passport", passport)}
        <p class="hint">An image or a PDF of up to 1 MB. Choose it just before you save. ${fileName && `Saved: ${fileName}`}</p>
      </fieldset>
      <button class="primary">Save</button>
    </form></html>`;
}
