// An ordinary API, whose written client has a budget: JSON, filters, paging, PATCH, an upload, a
// download and a stream of a union.
import { compile } from "tagbind";

const draft = {
  name: "trim min[1] max[80]",
  status: "enum[draft,listed,sold]",
  price: "number min[0]",
  built: "date",
  tags: "string[] maxItems[10]",
  note: "optional nullable",
} as const;
const owner = { id: "int64", name: "string", email: "email" } as const;
const car = { id: "int64", ...draft, owner: ["nullable", owner] } as const;
const photo = { id: "int", name: "string", size: "int" } as const;
const change = [
  "by[type]",
  { added: { car }, sold: { id: "int64", at: "date" }, removed: { id: "int64" } },
] as const;
const id = "param[id] int64";
const oneCar = { 200: car, 404: "problem" } as const;

export const signIn = compile(
  { email: "json[email] email", password: "json[password] min[8]" },
  {
    method: "POST",
    path: "/sessions",
    returns: { 201: { token: "string", expires: "date" }, 401: "problem" },
  },
);
export const listCars = compile(
  {
    q: "query[q] optional",
    status: "query[status] enum[draft,listed,sold] optional",
    tags: "query[tag] string[]",
    since: "query[since] date optional",
    page: "paging sortable[name,price]",
  },
  { method: "GET", path: "/cars", returns: { 200: [car] } },
);
export const getCar = compile({ id }, { method: "GET", path: "/cars/:id", returns: oneCar });
export const addCar = compile(
  { car: ["json", draft] },
  { method: "POST", path: "/cars", returns: { 201: car } },
);
export const changeCar = compile(
  { id, changes: ["json partial", draft] },
  { method: "PATCH", path: "/cars/:id", returns: oneCar },
);
export const removeCar = compile(
  { id },
  { method: "DELETE", path: "/cars/:id", returns: { 204: null, 404: "problem" } },
);
export const getOwner = compile(
  { id },
  { method: "GET", path: "/owners/:id", returns: { 200: owner, 404: "problem" } },
);
export const addPhoto = compile(
  { id, photo: "file[photo] accept[image/*]", caption: "form[caption] optional" },
  { method: "POST", path: "/cars/:id/photos", returns: { 201: photo } },
);
export const getPhoto = compile(
  { id: "param[id] int" },
  { method: "GET", path: "/photos/:id", returns: { 200: "File", 404: "problem" } },
);
export const watchCars = compile(
  { after: "query[after] int64 optional" },
  { method: "GET", path: "/changes", returns: { 200: ["stream", change] } },
);
