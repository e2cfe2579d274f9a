/** Lists and delivers the documents whose unique ids are stored with them. */

import { NotFoundError, UserError } from '../base/errors.ts';
import { OID } from '../base/oid.ts';
import { type Identifier, UUID } from '../documents/model/values.ts';
import { wrapOriginal } from '../documents/orcd.ts';
import { readPrescription } from '../documents/prescription/read.ts';
import { writePrescriptionLevel1 } from '../documents/prescription/write-prescription.ts';
import type { WriteOptions } from '../documents/write/options.ts';
import { CONFIDENTIALITY } from '../ihe/xds/codes.ts';
import type { DocumentEntry } from '../ihe/xds/document-entry.ts';
import { type Country, repositoryOf } from '../profiles/country.ts';
import type { ServiceName } from '../profiles/values.ts';
import { parseXml } from '../xml/parse.ts';
import type { ConnectorContext } from './connector.ts';
import type { DocumentKind, StoredDocument } from './documents.ts';
import { recordTarget } from './identity.ts';
import {
  type EntryFacts,
  entryOf,
  gatewayOf,
  isOriginal,
  type Listing,
  levelFacts,
  originalFacts,
  paired,
  prescriptionEvents,
  selfLinked,
} from './listing.ts';
import type { StoredPrescription } from './prescriptions.ts';
import type { Digest, Render, Rendition } from './renditions.ts';
import { renderSummary, summaryOfPatient } from './summary.ts';
import type { NationalRecords } from './system.ts';

/** A stored document at one level. */
export interface Offer {
  readonly document: StoredDocument;
  readonly level: 3 | 1;
  readonly uniqueId: string;
}

export function offersOf(documents: readonly StoredDocument[]): Offer[] {
  return documents.flatMap((document) =>
    (
      [
        [3, document.level3Id],
        [1, document.level1Id],
      ] as const
    ).flatMap(([level, uniqueId]) => (uniqueId ? { document, level, uniqueId } : [])),
  );
}

export function serviceOfKind(kind: DocumentKind): ServiceName {
  if (kind === 'summary') return 'patient-summary';
  return kind === 'prescription' ? kind : 'original-document';
}

/** The CDA's own id. A unique id that has no root, as Denmark's, stands under that of the repository. */
export function cdaIdOf(uniqueId: string, country: Country, service: ServiceName): Identifier {
  const [root = '', ...extension] = uniqueId.split('^');
  if (OID.test(root) || UUID.test(root)) return { root, extension: extension.join('^') || undefined };
  return { root: repositoryOf(country, service), extension: uniqueId };
}

/** One patient's documents, for one request. */
export class Repository {
  constructor(
    private readonly records: NationalRecords,
    private readonly patientId: string,
    private readonly context: ConnectorContext,
    private readonly repositoryId: string,
  ) {}

  summaries(documents: readonly StoredDocument[]): Promise<Listing> {
    return this.#levels(documents.filter(({ kind }) => kind === 'summary'));
  }

  async prescriptions(offered: readonly StoredPrescription[]): Promise<Listing[]> {
    const documents = this.records.documents.list(this.patientId);
    const listings: Listing[] = [];
    for (const { id, item } of offered) {
      const own = documents.filter(({ prescriptionId }) => prescriptionId === id);
      listings.push(await this.#levels(own, { description: item?.product.name, events: prescriptionEvents(item) }));
    }
    return listings;
  }

  async originals(documents: readonly StoredDocument[]): Promise<Listing[]> {
    const listings: Listing[] = [];
    for (const offer of offersOf(documents.filter(isOriginal))) listings.push(selfLinked(await this.#entry(offer)));
    return listings;
  }

  /** Throws a `UserError` if the stored document cannot be transformed, or has gone. */
  async content(offer: Offer): Promise<Pick<Rendition, 'content' | 'remarks'>> {
    const { documents, renditions } = this.records;
    if (isServedAsStored(offer)) return { content: documents.content(offer.document), remarks: [] };
    return renditions.document(offer.uniqueId, this.#renderer(offer));
  }

  async #levels(documents: readonly StoredDocument[], more: Partial<EntryFacts> = {}): Promise<Listing> {
    const at = (wanted: number): Promise<DocumentEntry> | undefined => {
      const offer = offersOf(documents).find(({ level }) => level === wanted);
      return offer && this.#entry(offer, more);
    };
    return paired(await at(3), await at(1));
  }

  async #entry(offer: Offer, more: Partial<EntryFacts> = {}): Promise<DocumentEntry> {
    const { uniqueId } = offer;
    const { size, hash } = await this.#digest(offer);
    const facts = { ...factsOf(offer), ...more, uniqueId, size, hash, repositoryUniqueId: this.repositoryId };
    return entryOf(facts, this.context);
  }

  /** A defective document is listed all the same, with the size and hash of the stored file; retrieval refuses it. */
  async #digest(offer: Offer): Promise<Digest> {
    if (isServedAsStored(offer)) return offer.document;
    return this.records.renditions.digest(offer.uniqueId, this.#renderer(offer)).catch((error: unknown) => {
      if (isDefect(error)) return offer.document;
      throw error;
    });
  }

  /** A rendition bears the time of its source, so that one id always stands for the same bytes. */
  #renderer({ document, level, uniqueId }: Offer): Render {
    const { country, terminology, documents, patients, renditions } = this.records;
    const idOf = (id: string): Identifier => cdaIdOf(id, country, serviceOfKind(document.kind));
    const options: WriteOptions = {
      gateway: gatewayOf(country),
      now: new Date(document.createdAt),
      documentId: idOf(uniqueId),
      level3Id: document.level3Id === undefined ? undefined : idOf(document.level3Id),
      terminology,
    };
    return async () => {
      const [bytes, patient] = [documents.content(document), recordTarget(patients.get(this.patientId), country)];
      if (isOriginal(document))
        return { xml: wrapOriginal({ ...document, created: options.now, bytes, patient }, options) };
      if (document.kind === 'prescription') return writePrescriptionLevel1(readPrescription(parseXml(bytes)), options);
      const reading = await renditions.reading(document.uniqueId, bytes);
      return renderSummary(summaryOfPatient(reading, patient.ids), level, options);
    };
  }
}

/** Whether the document is at fault, rather than the store. */
export function isDefect(error: unknown): error is UserError {
  return error instanceof NotFoundError || (error instanceof UserError && error.httpStatus < 500);
}

/** A prescription is written at level 3 when it is issued. */
function isServedAsStored({ document, level }: Offer): boolean {
  return document.verbatim !== undefined || (document.kind === 'prescription' && level === 3);
}

export function mimeTypeOf({ document }: Offer): string {
  return document.verbatim ? document.mediaType : 'text/xml';
}

function factsOf(offer: Offer): Omit<EntryFacts, 'uniqueId'> {
  const { document, level } = offer;
  if (isOriginal(document)) return originalFacts(document);
  const usual = levelFacts(document.kind === 'summary' ? 'summary' : 'prescription', level);
  const facts = { ...usual, description: document.title, createdAt: new Date(document.createdAt) };
  if (!document.verbatim) return facts;
  const { formatCode, languageCode, confidentiality: code } = document.verbatim;
  const known = Object.values(CONFIDENTIALITY).find((one) => one.code === code);
  return {
    ...facts,
    title: document.title,
    mimeType: mimeTypeOf(offer),
    ...(formatCode && { formatCode: { ...usual.formatCode, code: formatCode } }),
    ...(languageCode && { languageCode }),
    ...(code && { confidentiality: known ?? { ...CONFIDENTIALITY.normal, code, display: code } }),
  };
}
