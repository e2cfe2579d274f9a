import { randomUUID } from 'node:crypto';

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** A number as the source wrote it. In FHIR the zero of 1.50 states a precision, which a JavaScript number would lose. */
export class Decimal {
  constructor(readonly text: string) {}

  toJSON(): number {
    return Number(this.text);
  }
}

/** A resource as indented JSON, with each {@link Decimal} digit for digit. */
export function fhirJson(resource: object): string {
  const mark = randomUUID();
  function marked(this: Record<string, unknown>, name: string, value: unknown): unknown {
    const member = this[name];
    return member instanceof Decimal && JSON_NUMBER.test(member.text) ? mark + member.text : value;
  }
  return `${JSON.stringify(resource, marked, 2).replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1')}\n`;
}
