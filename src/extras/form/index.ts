/**
 * HTML forms: one shape gives the inputs' names and attributes, the stored values to edit, and after
 * a submit the typed text beside its errors.
 *
 * @module
 */
export { attributes } from "./attributes.ts";
export {
  createForm,
  type Form,
  type FormOptions,
  type FormState,
  type FormValue,
} from "./create-form.ts";
export type {
  FormCheckbox,
  FormChoice,
  FormGroup,
  FormInput,
  FormList,
  FormNode,
  FormOption,
  InputAttributes,
} from "./nodes.ts";
export type { FormResult } from "./read/submission.ts";
