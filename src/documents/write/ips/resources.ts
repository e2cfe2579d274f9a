import type { Remark } from '../../model/remark.ts';
import { Decimal } from './json.ts';
import type { Json } from './values.ts';

/** The resources of a bundle being written. */
export class Resources {
  readonly entries: Json[] = [];
  readonly remarks: Remark[] = [];
  /** A reference to the patient, known before the patient is written. */
  readonly subject: { reference: string };

  constructor(private readonly nextUrn: () => string) {
    this.subject = { reference: nextUrn() };
  }

  /** Adds a resource, and returns a reference to it. */
  add(resourceType: string, elements: Json, reference = this.nextUrn()): Json {
    this.entries.push({
      fullUrl: reference,
      resource: { resourceType, id: reference.replace('urn:uuid:', ''), ...elements },
    });
    return { reference };
  }

  /** For a statement that FHIR cannot negate. The section's narrative still has it. */
  skipNegated(what: string): undefined {
    this.remarks.push({
      kind: 'skipped-resource',
      message: `FHIR cannot negate "${what}", which is kept as narrative only`,
    });
    return undefined;
  }
}

/** FHIR allows no empty text, list or element, and no control character. */
export function pruned(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(/[^\t\n\r -\uffff]/g, '\uFFFD').trim() || undefined;
  if (typeof value !== 'object' || value === null || value instanceof Decimal) return value;
  const kept = Object.entries(value)
    .map(([name, member]): [string, unknown] => [name, pruned(member)])
    .filter(([, member]) => member !== undefined);
  if (kept.length === 0) return undefined;
  return Array.isArray(value) ? kept.map(([, member]) => member) : Object.fromEntries(kept);
}
