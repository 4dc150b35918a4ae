// A form's state is a tree of these nodes. They are plain JSON data.

/** What every node has. */
interface NamedNode {
  /** The name of its input, such as `rows[0].qty`; `""` for the form itself. */
  name: string;
  errors: string[];
}

/** The HTML attributes that an input's tag implies, under the names that JSX uses. */
export interface InputAttributes {
  name: string;
  type:
    | "text"
    | "number"
    | "date"
    | "time"
    | "datetime-local"
    | "checkbox"
    | "file"
    | "password"
    | "email";
  required?: true;
  min?: string;
  max?: string;
  step?: string;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  accept?: string;
  multiple?: true;
  "aria-invalid"?: "true";
}

/** One member of an `enum`. */
export interface FormOption {
  value: string;
  selected: boolean;
}

/** The node of any input. A checkbox and a choice are inputs too. */
export interface FormInput extends NamedNode {
  /** The text as it was typed. For a checkbox, the text that it sends when it is ticked. */
  value: string;
  attributes: InputAttributes;
  checked?: boolean;
  options?: FormOption[];
}

/** The node of a boolean. */
export interface FormCheckbox extends FormInput {
  checked: boolean;
}

/** The node of an `enum`, of a list of them, or of the key of a `by`. */
export interface FormChoice extends FormInput {
  options: FormOption[];
}

/** The node of a list. */
export interface FormList<Item = FormNode> extends NamedNode {
  items: Item[];
  /** A blank node for the next item. */
  spare: Item;
}

/** The node of a shape, of a `by`, or of the form itself. */
export interface FormGroup<Fields = { [key: string]: FormNode }> extends NamedNode {
  fields: Fields;
}

/** Any node of a form's state. */
export type FormNode = FormInput | FormList | FormGroup;
