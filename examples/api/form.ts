import type { Hono } from "hono";
import { html, type Issue, safeBind } from "tagbind";
import { binding } from "tagbind/hono";

const INPUTS: string[] = ["arrival", "departure", "breakfast", "parking", "days"];
const GUEST_INPUTS: string[] = [0, 1].flatMap((row) => [
  `guests[${row}].name`,
  `guests[${row}].age`,
]);
/** Each input's text, valid or not, to fill the form in again. */
const AS_TYPED: Record<string, "string[] optional"> = Object.fromEntries(
  [...INPUTS, ...GUEST_INPUTS].map((name) => [name, "string[] optional"]),
);

type Typed = Record<string, string[] | undefined>;

function page(typed: Typed, issues: Issue[]): Response {
  const problems = (name: string): Response[] =>
    issues
      .filter((issue) => issue.name === name || issue.name.startsWith(`${name}[`))
      .map(({ message }) => html` <strong role="alert">${message}</strong>`);
  const input = (label: string, name: string, type = "text"): Response =>
    html`<p><label>${label} <input type="${type}" name="${name}" value="${typed[name]?.[0]}"></label>${problems(name)}</p>`;
  const option = (day: string): Response =>
    html`<option ${typed.days?.includes(day) && "selected"}>${day}</option>`;
  return html`<!doctype html><html lang="en"><meta charset="utf-8"><title>Booking</title>
    <style>body { font: 1rem system-ui; max-width: 40rem; margin: 2rem auto } strong { color: #b00 }</style>
    <h1>Booking</h1>
    <form method="post" enctype="multipart/form-data">
      ${input("Arrival", "arrival", "date")} ${input("Departure", "departure", "date")}
      ${[0, 1].map(
        (row) => html`<fieldset><legend>Guest ${row + 1}</legend>
          ${input("Name", `guests[${row}].name`)} ${input("Age", `guests[${row}].age`)}</fieldset>`,
      )}
      <p><label><input type="checkbox" name="breakfast" ${typed.breakfast && "checked"}> Breakfast</label>
        <label><input type="checkbox" name="parking" ${typed.parking && "checked"}> Parking</label></p>
      <p><label>Cleaning <select name="days" multiple>${["Mon", "Wed", "Fri"].map(option)}</select></label>${problems("days")}</p>
      <p><label>Documents <input type="file" name="documents" multiple></label>${problems("documents")}</p>
      <button>Book</button>
    </form></html>`;
}

/**
 * A plain HTML form. Bad input gets the form back, as it was typed, with each issue beside its
 * field.
 */
export function addForm(app: Hono): void {
  app.get("/booking", () => page({}, []));
  app.post(
    "/booking",
    binding(
      {
        stay: [
          "form",
          {
            arrival: "date",
            departure: "date gtField[arrival]",
            guests: [{ name: "trim requiredWith[age]", age: "uint8 optional" }],
            breakfast: "bool",
            parking: "bool",
            days: "string[] enum[Mon,Wed,Fri]",
          },
        ],
        documents: "file[documents] File[] maxItems[3] max[1MB]",
      },
      {
        async onError({ issues, status }, c) {
          const { value } = await safeBind(c.req.raw, { typed: ["form", AS_TYPED] });
          return value && html(page(value.typed, issues), status);
        },
      },
    ),
    (c) => {
      const { stay, documents } = c.var.input;
      const guests = stay.guests.filter(({ name }) => name);
      return c.json({
        ...stay,
        guests,
        documents: documents.map(({ name, size }) => ({ name, size })),
      });
    },
  );
}
