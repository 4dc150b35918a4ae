import { createForm } from "tagbind/form";

/** One shape gives the inputs, the browser's checks and the server's. */
export const bookingForm = createForm({
  email: "trim lower email",
  arrival: "isoDate",
  departure: "isoDate gtField[arrival] message[must be after the arrival]",
  room: "enum[single,double,suite]",
  breakfast: "bool",
  guests: ["minItems[1] maxItems[4]", [{ name: "trim", age: "int range[0,120] optional" }]],
  // With no script, a browser sends the hidden inputs too. Only those of the chosen method are read.
  pay: [
    "by[method]",
    { desk: {}, invoice: { company: "trim" }, voucher: { code: "trim upper len[6]" } },
  ],
  passport: "File optional accept[image/*,.pdf] max[1MB]",
});
