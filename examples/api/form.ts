import type { Hono } from "hono";
import { html, type Issue, safeBind } from "tagbind";
import { handler } from "tagbind/hono";

const INPUTS: string[] = ["arrival", "departure", "breakfast", "parking", "days"];
const PAY_INPUTS: string[] = ["pay.method", "pay.company", "pay.code"];
const GUEST_INPUTS: string[] = [0, 1].flatMap((row) => [
  `guests[${row}].name`,
  `guests[${row}].age`,
]);
/** Each input's text, valid or not, to fill the form in again. */
const AS_TYPED: Record<string, "string[] optional"> = Object.fromEntries(
  [...INPUTS, ...GUEST_INPUTS, ...PAY_INPUTS].map((name) => [name, "string[] optional"]),
);

const stay = {
  arrival: "date",
  departure: "date gtField[arrival]",
  guests: [{ name: "trim requiredWith[age]", age: "uint8 optional" }],
  breakfast: "bool",
  parking: "bool",
  days: "string[] enum[Mon,Wed,Fri]",
  // A browser sends the hidden inputs too. Only those of the chosen method are read.
  pay: [
    "by[method]",
    { desk: {}, invoice: { company: "trim" }, voucher: { code: "upper len[6]" } },
  ],
} as const;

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
  const method = (value: string, label: string, fields?: Response): Response =>
    html`<div class="choice"><label><input type="radio" name="pay.method" value="${value}"
      ${(typed["pay.method"]?.[0] ?? "desk") === value && "checked"}> ${label}</label>${fields}</div>`;
  return html`<!doctype html><html lang="en"><meta charset="utf-8"><title>Booking</title>
    <style>body { font: 1rem system-ui; max-width: 40rem; margin: 2rem auto } strong { color: #b00 }
      .choice:not(:has(:checked)) p { display: none }</style>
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
      <fieldset><legend>Payment</legend>${problems("pay.method")}
        ${method("desk", "At the desk")}
        ${method("invoice", "By invoice", input("Company", "pay.company"))}
        ${method("voucher", "With a voucher", input("Code", "pay.code"))}</fieldset>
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
    handler(
      { booked: ["form", stay], documents: "file[documents] File[] maxItems[3] max[1MB]" },
      ({ booked, documents }) => ({
        ...booked,
        guests: booked.guests.filter(({ name }) => name),
        documents: documents.map(({ name, size }) => ({ name, size })),
      }),
      {
        returns: {
          200: { ...stay, documents: [{ name: "string", size: "int" }] },
          400: "File accept[text/html] doc[The form again]",
        },
        async onError({ issues, status }, { request }) {
          const { value } = await safeBind(request, { typed: ["form", AS_TYPED] });
          return value && html(page(value.typed, issues), status);
        },
      },
    ),
  );
}
