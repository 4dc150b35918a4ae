import { readFileSync } from "node:fs";
import type { Hono } from "hono";
import { html } from "tagbind";
import type { FormValue } from "tagbind/form";
import { handler } from "tagbind/hono";
import { bookingForm } from "./booking.ts";
import { bookingPage } from "./booking-page.ts";

const STYLE: string = readFileSync(new URL("booking.css", import.meta.url), "utf8");

let stored: FormValue<typeof bookingForm> = {
  email: "guest@example.com",
  arrival: "2027-03-01",
  departure: "2027-03-04",
  room: "double",
  breakfast: true,
  guests: [
    { name: "Emma", age: 21 },
    { name: "Harriet", age: undefined },
  ],
  pay: { method: "desk" },
  passport: undefined,
};

/** A page that edits a stored booking, and needs no script. */
export function addForm(app: Hono): void {
  app.get("/booking.css", (c) => c.body(STYLE, 200, { "content-type": "text/css" }));
  app.get(
    "/booking",
    handler(
      { saved: "query[saved] flag" },
      ({ saved }) => bookingPage(bookingForm.show(stored), stored.passport?.name, saved),
      { openapi: false },
    ),
  );
  app.post(
    "/booking",
    handler(
      { booking: bookingForm, add: "form[add] optional", remove: "form[remove] optional" },
      async ({ booking, add, remove }, { host: c }) => {
        const fileName = stored.passport?.name;
        if (add || remove)
          return bookingPage(bookingForm.edit(booking.state, { add, remove }), fileName);
        if (!booking.ok) return html(bookingPage(booking.state, fileName), booking.status);

        // An upload may be in a temp file, which lasts only until the response is sent.
        const upload = booking.value.passport;
        const copy = upload && new File([await upload.arrayBuffer()], upload.name, upload);
        stored = { ...booking.value, passport: copy ?? stored.passport };
        return c.redirect("/booking?saved", 303);
      },
      { openapi: false },
    ),
  );
}
