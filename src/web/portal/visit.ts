import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { NotFoundError } from '../../base/errors.ts';
import type { Call } from '../../gateway/initiating/call.ts';
import type { DocumentList } from '../../gateway/initiating/flow/levels.ts';
import type { PrescriptionKeys } from '../../gateway/initiating/flow/mask.ts';
import { withQuery } from '../../http/control-port.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import type { DiscoveredPatient } from '../../ihe/xcpd/patient.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';
import type { ExchangeSummary } from '../../monitoring/journal/entry.ts';
import { path } from '../api.ts';
import type { PageCall } from '../page.ts';
import type { PortalRole } from './roles.ts';

const MAX_VISITS = 200;
const MAX_DOCUMENT_BYTES = 128 * 1024 * 1024;

export type VisitExchange = Pick<ExchangeSummary, 'id' | 'transaction' | 'outcome'>;

export interface ShownList extends DocumentList {
  /** What to say if there are none: country A's own words, where it gives any. */
  readonly whenEmpty: string;
}

/** How the patient came to the desk. */
export interface VisitOrigin {
  /** The part of country A's search mask that applies to the desk. */
  readonly mask: SearchMask;
  /** For a demo patient: their id in country A's register. */
  readonly demoId?: string;
  /** The portal granted the access itself, for a demo patient. */
  readonly isGranted: boolean;
}

/** One patient at one desk, from the identification on. */
export class PortalVisit {
  readonly id = randomUUID();
  /** The exchanges that it has caused. */
  readonly steps: VisitExchange[] = [];
  /** What came beside the latest answer about the patient, each list and each document. */
  readonly warnings = new Map<string, readonly string[]>();
  /** Every document that country A has listed, by unique id. */
  readonly entries = new Map<string, DocumentEntry>();
  /** The latest list of the desk's own documents; absent until the patient is confirmed. */
  listed?: ShownList;
  originals?: ShownList;
  /** The unique ids of the prescriptions for which it has sent a dispensation. */
  readonly reported = new Set<string>();
  /** The prescription id and PIN of the latest list. */
  keys: PrescriptionKeys = {};
  /** Those under which each document was listed, by unique id. */
  readonly keysOf = new Map<string, PrescriptionKeys>();

  constructor(
    readonly portalRole: PortalRole,
    readonly call: Call,
    readonly patient: DiscoveredPatient,
    readonly origin: VisitOrigin,
  ) {}

  get url(): string {
    return path`/portal/visits/${this.id}`;
  }

  /** The call that opens this document. */
  callFor({ uniqueId }: DocumentEntry): Call {
    return { ...this.call, trc: this.keysOf.get(uniqueId) };
  }

  /** The desk, set for another patient from the same country. */
  get deskUrl(): string {
    const { countryA, country, ida } = this.call;
    return withQuery(this.portalRole.path, { countryA, country, professional: ida?.profile });
  }

  urlOf(kind: 'documents' | 'prescriptions', { uniqueId }: DocumentEntry): string {
    return this.url + path`/${kind}/${uniqueId}`;
  }

  entry(uniqueId: string): DocumentEntry {
    const entry = this.entries.get(uniqueId);
    if (!entry) throw new NotFoundError(`country A has not listed a document ${uniqueId} in this visit`);
    return entry;
  }
}

/** The latest visits and what they retrieved. They live in memory, like a login session. */
export class Visits {
  readonly #visits = new LRUCache<string, PortalVisit>({ max: MAX_VISITS });
  readonly #documents = new LRUCache<string, Buffer>({
    maxSize: MAX_DOCUMENT_BYTES,
    sizeCalculation: ({ length }) => length + 1,
  });

  add(visit: PortalVisit): void {
    this.#visits.set(visit.id, visit);
  }

  /** The visit in a page's path. */
  of({ param }: PageCall): PortalVisit {
    const visit = this.#visits.get(param('visit'));
    if (!visit) throw new NotFoundError('this visit has ended, by a restart or a reset; identify the patient again');
    return visit;
  }

  keep(visit: PortalVisit, entry: DocumentEntry, content: Buffer): void {
    this.#documents.set(visit.urlOf('documents', entry), content);
  }

  document(visit: PortalVisit, entry: DocumentEntry): Buffer | undefined {
    return this.#documents.get(visit.urlOf('documents', entry));
  }

  clear(): void {
    this.#visits.clear();
    this.#documents.clear();
  }
}
