import type { Remark } from '../../model/remark.ts';
import type { WriteOptions } from '../options.ts';

/** What the parts of one CDA share while it is written: the options, the narrative's anchors and the remarks. */
export class CdaContext {
  readonly #remarks = new Map<string, Remark>();
  readonly #anchors = new Map<object, string>();
  #serial = 0;

  constructor(
    readonly options: WriteOptions,
    /** The source is itself an eHDSI document, so its codes need not be in our small tables to stay as they are. */
    readonly sourceIsPivot = false,
  ) {}

  get remarks(): Remark[] {
    return [...this.#remarks.values()];
  }

  remark(kind: Remark['kind'], message: string): void {
    this.#remarks.set(message, { kind, message });
  }

  /** For what is not so, where the template has no way to say that. The section's narrative still has it. */
  skipNegated(what: string): [] {
    this.remark('skipped-resource', `eHDSI cannot negate "${what}", which is kept as narrative only`);
    return [];
  }

  nextSerial(): number {
    return ++this.#serial;
  }

  /** A fresh XML ID for the place in the narrative that tells of an entry or concept. */
  anchor(subject: object): string {
    const id = `n${this.nextSerial()}`;
    this.#anchors.set(subject, id);
    return id;
  }

  /** `#id` of the subject's place in the narrative, once that has been written. */
  link(subject: object): string | undefined {
    const id = this.#anchors.get(subject);
    return id && `#${id}`;
  }
}
