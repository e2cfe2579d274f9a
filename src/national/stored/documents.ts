import type { WireError } from '../../exchange/refusal.ts';
import { asksOnlyFor } from '../../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../ihe/xca/query-response.ts';
import type { DocumentReference, RetrieveRequest, RetrieveResponse } from '../../ihe/xca/retrieve.ts';
import { DOCUMENT_CLASS, type XdsCode } from '../../ihe/xds/codes.ts';
import { repositoryOf } from '../../profiles/country.ts';
import type { ServiceName } from '../../profiles/values.ts';
import { type ConnectorContext, PERMISSIONS, type UseCase } from '../connector.ts';
import { noteRetrieval } from '../dispensing.ts';
import type { StoredDocument } from '../documents.ts';
import { type Listing, listed, ORIGINAL_CLASSES } from '../listing.ts';
import { type StoredPrescription, whyNotDispensable } from '../prescriptions.ts';
import { isDefect, mimeTypeOf, offersOf, Repository, serviceOfKind } from '../repository.ts';
import { type Delivered, retrieveEach } from '../retrieval.ts';
import type { NationalRecords } from '../system.ts';
import { prescriptionsOpened, REGISTRY, requireConsent, requirePatient } from './access.ts';
import type { StoredRefusals } from './refusals.ts';

/** What one request may see of a patient's record. */
interface OpenedRecord {
  readonly patientId: string;
  readonly repository: Repository;
  readonly documents: readonly StoredDocument[];
  readonly prescriptions: readonly StoredPrescription[];
}

interface ServiceRow {
  readonly classes: readonly XdsCode[];
  readonly permissions: readonly string[];
  readonly noun: string;
  list(record: OpenedRecord): Promise<Listing[]>;
}

const SERVICE_ROWS: Readonly<Record<ServiceName, ServiceRow>> = {
  'patient-summary': {
    classes: [DOCUMENT_CLASS.patientSummary],
    permissions: PERMISSIONS.readRecord,
    noun: 'summary',
    list: async ({ repository, documents }) => [await repository.summaries(documents)],
  },
  prescription: {
    classes: [DOCUMENT_CLASS.prescription],
    permissions: PERMISSIONS.readPrescriptions,
    noun: 'prescription to dispense',
    list: ({ repository, prescriptions }) =>
      repository.prescriptions(prescriptions.filter((one) => !whyNotDispensable(one))),
  },
  'original-document': {
    classes: ORIGINAL_CLASSES,
    permissions: PERMISSIONS.readRecord,
    noun: 'original document',
    list: ({ repository, documents }) => repository.originals(documents),
  },
};

/** Listing and retrieving in one service. */
export class DocumentUseCases {
  readonly list: UseCase<QueryRequest, QueryResponse>;
  readonly retrieve: UseCase<RetrieveRequest, RetrieveResponse>;

  constructor(
    private readonly records: NationalRecords,
    private readonly service: ServiceName,
    private readonly refusals: StoredRefusals,
  ) {
    const { classes, permissions } = SERVICE_ROWS[service];
    const common = { service, permissions, roles: [], refusals: refusals[service] };
    const isOurs = ({ documentUniqueId }: DocumentReference): boolean => {
      const kind = records.documents.kindOf(documentUniqueId);
      return kind !== undefined && serviceOfKind(kind) === service;
    };
    this.list = {
      ...common,
      serves: (request) => asksOnlyFor(request, classes),
      run: (request, context) => this.#list(request, context),
    };
    this.retrieve = {
      ...common,
      serves: ({ documents }) => documents.some(isOurs),
      run: async (request, context) => {
        const record = await this.#open(context, refusals.unknownDocument);
        return retrieveEach(request, context, (reference) => this.#deliver(reference, record, context));
      },
    };
  }

  async #open(context: ConnectorContext, unknownPatient: WireError): Promise<OpenedRecord> {
    const { records, service, refusals } = this;
    const patient = await requirePatient(records, context, unknownPatient);
    const { id } = patient;
    requireConsent(patient, service, context, refusals[service]);
    const documents = await context.trace.backend(REGISTRY, 'find documents', () => records.documents.list(id));
    return {
      patientId: id,
      repository: new Repository(records, id, context, repositoryOf(records.country, service)),
      documents: documents.filter(({ kind }) => serviceOfKind(kind) === service),
      prescriptions:
        service === 'prescription'
          ? prescriptionsOpened(records.prescriptions.list(id), context, refusals.prescriptionKey('EP'))
          : [],
    };
  }

  async #list(request: QueryRequest, context: ConnectorContext): Promise<QueryResponse> {
    const { nothing } = this.refusals[this.service];
    const { list, noun } = SERVICE_ROWS[this.service];
    const record = await this.#open(context, nothing);
    const listings = await list(record);
    const response = listed(request, ...listings);
    const [closed] = record.prescriptions.flatMap((one) => whyNotDispensable(one) ?? []);
    const isNamed = this.service === 'prescription' && context.home.prescriptionId;
    let detail = closed ? `: ${closed}` : isNamed ? ' with the id in the TRC' : '';
    if (listings.some(({ entries }) => entries.length > 0)) detail = ' that fits the query';
    context.trace.refuseIf(
      'Documents found',
      response.entries.length === 0 && `${record.patientId} has no ${noun}${detail}`,
      nothing,
    );
    return response;
  }

  async #deliver(
    reference: DocumentReference,
    record: OpenedRecord,
    { trace, country }: ConnectorContext,
  ): Promise<Delivered> {
    const { records, service, refusals } = this;
    const { repositoryUniqueId: named, documentUniqueId: id } = reference;
    const repository = repositoryOf(records.country, service);
    const offer = offersOf(record.documents).find(({ uniqueId }) => uniqueId === id);
    if (!offer)
      return trace.refuse(
        'Document exists',
        `${record.patientId} has no document ${id} in the service ${service}`,
        refusals.unknownDocument,
      );
    if (named !== repository)
      trace.refuse('Repository known', `the repository is ${repository}, not ${named}`, refusals.unknownDocument);
    trace.check('Document exists');

    const delivery = await record.repository.content(offer).catch((error: unknown) => {
      if (!isDefect(error)) throw error;
      return trace.refuse(
        'Document usable',
        `the stored document is unusable: ${error.message}`,
        refusals.untransformable,
      );
    });
    const { prescriptionId } = offer.document;
    if (prescriptionId !== undefined) {
      // Read again: it may have been dispensed while the PDF was written.
      const held =
        record.prescriptions.some((one) => one.id === prescriptionId) &&
        records.prescriptions.find(record.patientId, prescriptionId);
      const cause = held ? noteRetrieval(records, held, country) : `the TRC does not name the prescription of ${id}`;
      trace.refuseIf('Prescription available', cause, refusals.unknownDocument);
    }
    for (const { message } of delivery.remarks) trace.remarks.add(message);
    return { content: delivery.content, mimeType: mimeTypeOf(offer) };
  }
}
