import { InputError } from '../../base/errors.ts';
import { type Attributes, type Content, el, type XmlNode } from '../../xml/build.ts';
import { flag } from './widgets.ts';

export const ACTION_FIELD = 'do';

export type Choice = readonly [value: string, label: string, attributes?: Attributes];

export const ANY: Choice = ['', 'Any'];

export function choices<Value extends string>(values: readonly Value[], label: (value: Value) => string): Choice[] {
  return values.map((value) => [value, label(value)]);
}

/** What the user has entered, and the controls that show it again. */
export class HtmlForm {
  readonly #values: Map<string, string | Blob>;

  constructor(query: URLSearchParams) {
    this.#values = new Map(query);
  }

  async receive(body: Buffer, contentType = ''): Promise<void> {
    try {
      const posted = await new Response(body, { headers: { 'Content-Type': contentType } }).formData();
      for (const [name, value] of posted) this.#values.set(name, value);
    } catch {
      throw new InputError('the request is not a form; programs use the routes under /api');
    }
  }

  /** Trimmed; blank counts as absent. */
  value(name: string): string | undefined {
    return this.verbatim(name)?.trim() || undefined;
  }

  required(name: string): string {
    const value = this.value(name);
    if (!value) throw new InputError(`the form lacks the field "${name}"`);
    return value;
  }

  verbatim(name: string): string | undefined {
    const value = this.#values.get(name);
    return typeof value === 'string' ? value : undefined;
  }

  values<Name extends string>(...names: Name[]): Partial<Record<Name, string>> {
    return Object.fromEntries(names.map((name) => [name, this.value(name)])) as Partial<Record<Name, string>>;
  }

  /** What is no number stays text, for the API to object to. */
  number(name: string): number | string | undefined {
    const value = this.value(name);
    return Number.isFinite(Number(value)) ? Number(value) : value;
  }

  async file(name: string): Promise<{ name: string; bytes: Buffer } | undefined> {
    const file = this.#values.get(name);
    if (!(file instanceof File) || !file.name) return undefined;
    return { name: file.name, bytes: Buffer.from(await file.arrayBuffer()) };
  }

  input(name: string, label: string, attributes: Attributes = {}): XmlNode {
    const value = this.verbatim(name) ?? attributes.value;
    return field(name, label, el('input', { id: idOf(name), name, autocomplete: 'off', ...attributes, value }));
  }

  select(name: string, label: string, all: readonly Choice[], usual?: string): XmlNode {
    const chosen = (this.value(name) ?? usual)?.toLowerCase();
    const options = all.map(([value, text, attributes]) =>
      el('option', { ...attributes, value, selected: flag(value.toLowerCase() === chosen) }, text),
    );
    return field(name, label, el('select', { id: idOf(name), name }, options));
  }

  textarea(name: string, label: string): XmlNode {
    // HTML drops a line feed that follows the start tag.
    const text = `\n${this.verbatim(name) ?? ''}`;
    return field(name, label, el('textarea', { id: idOf(name), name, rows: 9, spellcheck: 'false' }, text));
  }
}

function idOf(name: string): string {
  return `field-${name}`;
}

function field(name: string, label: string, control: XmlNode): XmlNode {
  return el('div', { class: 'field' }, el('label', { for: idOf(name) }, label), control);
}

export function button(text: Content, attributes: Attributes = {}): XmlNode {
  return el('button', attributes, text);
}

export function primary(text: string): XmlNode {
  return button(text, { class: 'primary' });
}

function hidden(name: string, value: string): XmlNode {
  return el('input', { type: 'hidden', name, value });
}

/** With the page's script, its fields show and count only while the field `name` has this value. */
export function fieldsWhen(name: string, value: string | number, legend: string, ...content: Content[]): XmlNode {
  return el('fieldset', { 'data-when': `${name} ${value}` }, el('legend', legend), content);
}

/** A form that runs one of its page's actions. */
export function post(action: string, ...content: Content[]): XmlNode {
  return el('form', { method: 'post', enctype: 'multipart/form-data' }, hidden(ACTION_FIELD, action), content);
}

/** A lone button that runs an action on one thing, whose id the action finds in the field `target`. */
export function command(action: string, text: string, target: string, what: string): XmlNode {
  return post(action, hidden('target', target), button(text, { class: 'small', 'aria-label': `${text}: ${what}` }));
}

/** A browser's date and time control has no zone, and may leave out the seconds. */
export function inUtc(time: string | undefined): string | undefined {
  return time?.replace(/T\d\d:\d\d$/, '$&:00').replace(/T[\d:.]+$/, '$&Z');
}
