import { NotFoundError } from '../../../base/errors.ts';
import type { WriteOptions } from '../../../documents/write/options.ts';
import { LOCATE_ACCOUNT, OPEN_CHANNEL } from '../../../exchange/exchange.ts';
import { Refusal, type WireError } from '../../../exchange/refusal.ts';
import type { DocumentReference } from '../../../ihe/xca/retrieve.ts';
import { RECORD_SYSTEMS } from '../../../profiles/patient.ts';
import type { ConnectorContext } from '../../connector.ts';
import type { StoredDocument } from '../../documents.ts';
import { gatewayOf } from '../../listing.ts';
import type { RegisteredPatient } from '../../patients.ts';
import { Repository } from '../../repository.ts';
import type { NationalRecords } from '../../system.ts';
import type { Epa } from './epa.ts';
import { RECORD_SYSTEM, type RecordSystem } from './record-systems.ts';

/** What the services on top of the ePA work with. */
export interface EpaBackend {
  readonly epa: Epa;
  readonly records: NationalRecords;
}

export type AccessRefusals = Readonly<Record<'noAccount' | 'notEntitled', WireError>>;

/** A patient's account, opened for one request of one country. */
export class Account {
  private constructor(
    readonly backend: EpaBackend,
    private readonly context: ConnectorContext,
    readonly patient: RegisteredPatient,
    readonly system: RecordSystem,
    /** Newest first. */
    readonly documents: readonly StoredDocument[],
  ) {}

  /** Locates the account, opens the channel if need be, and checks that the patient lets the country in. */
  static async open(backend: EpaBackend, context: ConnectorContext, refusals: AccessRefusals): Promise<Account> {
    const { epa } = backend;
    const { trace, country } = context;
    const patient = await locate(backend.records, context, refusals.noAccount);
    const system = RECORD_SYSTEM[patient.recordSystem];
    const useChannel = (): void => epa.channels.use(patient.recordSystem, country);
    if (epa.channels.isOpen(patient.recordSystem, country)) useChannel();
    else await trace.backend(system.name, OPEN_CHANNEL, useChannel);

    const ask = (): string | undefined => epa.entitlements.denial(patient.id, country, context.patient.accessCode);
    trace.refuseIf(
      'Country entitled',
      await trace.backend(system.name, 'check entitlement', ask),
      refusals.notEntitled,
    );
    const documents = await trace.backend(system.name, 'find documents', () => epa.documents.list(patient.id));
    return new Account(backend, context, patient, system, documents);
  }

  /** For the documents that are served as they are. */
  get repository(): Repository {
    return new Repository(this.backend.records, this.patient.id, this.context, this.system.repositoryId);
  }

  /** `missing` is the refusal if the document has gone since the account was opened. */
  async content(document: StoredDocument, missing: WireError): Promise<Buffer> {
    const read = (): Buffer => this.backend.epa.documents.content(document);
    try {
      return await this.context.trace.backend(this.system.name, 'retrieve document', read);
    } catch (error) {
      throw error instanceof NotFoundError ? new Refusal(missing, error.message) : error;
    }
  }

  /** The stored document that a reference names, if `idsOf` gives that id for one. */
  resolve(
    reference: DocumentReference,
    idsOf: (document: StoredDocument) => string[],
    missing: WireError,
  ): StoredDocument {
    const { repositoryUniqueId: repository, documentUniqueId: id } = reference;
    const { trace } = this.context;
    const wireError = { ...missing, location: id };
    const cause = `the account is in the repository ${this.system.repositoryId}, not in ${repository}`;
    trace.refuseIf('Repository known', repository !== this.system.repositoryId && cause, wireError);
    const document = this.documents.find((candidate) => idsOf(candidate).includes(id));
    if (document) {
      trace.check('Document exists');
      return document;
    }
    const ofOtherService = this.documents.some(
      (other) => id.startsWith(`${other.uniqueId}^`) && idsOf(other).length === 0,
    );
    const text = `${id} belongs to another service than the first document; ask for it in a request of its own`;
    if (ofOtherService) return trace.refuse('Document exists', text, { ...wireError, text });
    return trace.refuse('Document exists', `the account of ${this.patient.id} has no document ${id}`, wireError);
  }

  /** A rendition bears the time of its source, so that one id always stands for the same bytes. */
  writeOptions(document: StoredDocument, extension: string): WriteOptions {
    return {
      gateway: gatewayOf(this.context.home),
      now: new Date(document.createdAt),
      documentId: { root: document.uniqueId, extension },
      terminology: this.backend.records.terminology,
    };
  }
}

/** Nothing tells which record system holds an account, so the gateway asks each in turn. */
async function locate(
  { patients }: NationalRecords,
  { trace, patient: { id } }: ConnectorContext,
  refusal: WireError,
): Promise<RegisteredPatient> {
  let found: RegisteredPatient | undefined;
  for (const system of RECORD_SYSTEMS) {
    const ask = (): RegisteredPatient | undefined => patients.find(id);
    const patient = await trace.backend(RECORD_SYSTEM[system].name, LOCATE_ACCOUNT, ask);
    found = patient?.recordSystem === system ? patient : undefined;
    if (found) break;
  }
  if (!found) return trace.refuse('Account active', `no record system has an account for ${id}`, refusal);
  trace.refuseIf('Account active', found.state !== 'ACTIVATED' && `the account of ${id} is ${found.state}`, refusal);
  return found;
}
