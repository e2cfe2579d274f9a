import { LRUCache } from 'lru-cache';
import { ITI_38, ITI_39 } from '../../../ihe/transactions.ts';
import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import type { RetrieveResponse } from '../../../ihe/xca/retrieve.ts';
import { DOCUMENT_CLASS, sameCode } from '../../../ihe/xds/codes.ts';
import type { Call } from '../call.ts';
import type { CountryB } from '../gateway.ts';
import type { CachedPrescription } from './prescribed.ts';
import type { PrescriptionKey } from './sent-dispensations.ts';

export type Whose = Pick<Call, 'country' | 'countryA' | 'patient'>;

const MAX_BYTES = 32 * 1024 * 1024;
const HEADER_BYTES = 8192;
const ENTRY_BYTES = 2048;

export function prescriptionKey(gateway: CountryB, whose: Whose, documentId: string): PrescriptionKey {
  const [countryA, prescription] = [gateway.countryA(whose).code, gateway.prescriptionOf(whose, documentId)];
  return { country: whose.country, countryA, patientId: whose.patient.id, prescription };
}

/** Remembers, for each country and patient, the prescriptions that pass through the gateway. */
export class PrescriptionCache {
  readonly #held = new LRUCache<string, CachedPrescription>({ maxSize: MAX_BYTES, sizeCalculation: sizeOf });

  constructor(private readonly gateway: CountryB) {
    gateway.onResult((call, { transaction, service }, { response }) => {
      if (response && transaction === ITI_38) this.#listed(call, response as QueryResponse);
      if (response && transaction === ITI_39)
        this.#retrieved(call, response as RetrieveResponse, service === 'prescription');
    });
  }

  get(whose: Whose, documentId: string): CachedPrescription {
    return this.#held.get(this.#key(whose, documentId)) ?? {};
  }

  update(whose: Whose, documentId: string, change: CachedPrescription): void {
    this.#held.set(this.#key(whose, documentId), { ...this.get(whose, documentId), ...change });
  }

  clear(): void {
    this.#held.clear();
  }

  #listed(call: Call, { entries }: QueryResponse): void {
    for (const entry of entries) {
      if (sameCode(entry.classCode, DOCUMENT_CLASS.prescription)) this.update(call, entry.uniqueId, { entry });
    }
  }

  #retrieved(call: Call, response: RetrieveResponse, arePrescriptions: boolean): void {
    for (const { documentUniqueId: id, content } of response.documents) {
      const { entry, documents } = this.get(call, id);
      if (!arePrescriptions && !entry && !looksLikePrescription(content)) continue;
      // A copy, because the content is a view of the whole answer.
      this.update(call, id, { documents: { ...documents, [id]: Buffer.from(content) } });
    }
  }

  #key(whose: Whose, documentId: string): string {
    return JSON.stringify(prescriptionKey(this.gateway, whose, documentId));
  }
}

/** Without a listing, only the header tells. A summary may name the code too, but further down. */
function looksLikePrescription(content: Buffer): boolean {
  return content.subarray(0, HEADER_BYTES).includes(DOCUMENT_CLASS.prescription.code);
}

function sizeOf({ documents = {} }: CachedPrescription): number {
  return Object.values(documents).reduce((sum, { length }) => sum + length, ENTRY_BYTES);
}
