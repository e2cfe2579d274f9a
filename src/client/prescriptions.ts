import type { z } from 'zod';
import { oidUrn } from '../base/oid.ts';
import type { Call } from '../gateway/initiating/call.ts';
import type { ProposalView, SubmissionView } from '../gateway/initiating/dispensation/routes.ts';
import type { IdentifyOptions } from '../gateway/initiating/requests.ts';
import { type ControlPort, withQuery } from '../http/control-port.ts';
import type { Transaction } from '../ihe/transaction.ts';
import { ITI_41 } from '../ihe/transactions.ts';
import type { QueryResponse } from '../ihe/xca/query-response.ts';
import type { DocumentReference, RetrieveResponse } from '../ihe/xca/retrieve.ts';
import type { DiscoveryResponse } from '../ihe/xcpd/response.ts';
import { DOCUMENT_CLASS, FORMAT } from '../ihe/xds/codes.ts';
import type { RegistryResult } from '../ihe/xds/result.ts';
import type { newPrescription, PrescriptionView } from '../national/de/erezept/routes.ts';
import type { Grant, GrantTerms } from '../national/de/grant.ts';
import { GERMANY } from '../national/de/identifiers.ts';
import type { StoredPrescriptionView } from '../national/prescription-view.ts';
import type { prescriptionOrder } from '../profiles/patient.ts';
import type { FindOptions, Triggered } from './trigger.ts';

/** Where Germany keeps a prescription's document, for a retrieval that no search came before. */
export function prescriptionReference(documentUniqueId: string): DocumentReference {
  const homeCommunityId = oidUrn(GERMANY.homeCommunityId);
  return { homeCommunityId, repositoryUniqueId: GERMANY.prescriptionRoot, documentUniqueId };
}

/** What the prescriptions need of a `Client`. */
interface TriggerPort extends ControlPort {
  identify(call: Call, options: IdentifyOptions): Promise<Triggered<DiscoveryResponse>>;
  find(call: Call, options: FindOptions): Promise<Triggered<QueryResponse>>;
  retrieve(call: Call, documents: readonly DocumentReference[]): Promise<Triggered<RetrieveResponse>>;
  trigger<Response>(
    operation: string,
    transaction: Transaction<unknown, Response>,
    call: Call,
    fields: object,
  ): Promise<Triggered<Response>>;
}

/** The prescription service and country B's pharmacy: `client.prescriptions`. */
export class PrescriptionClient {
  constructor(private readonly client: TriggerPort) {}

  /** In a country other than Germany. The view has the id and the PIN that the patient hands over. */
  async prescribe(patientId: string, order: z.input<typeof prescriptionOrder>): Promise<StoredPrescriptionView> {
    const [view] = await this.client.json<[StoredPrescriptionView]>(
      'POST',
      this.#patientPath(patientId, 'prescriptions'),
      order,
    );
    return view;
  }

  /** As `list`, for prescriptions that are held as documents: all outside Germany, and verbatim ones. */
  async stored(patientId: string): Promise<StoredPrescriptionView[]> {
    const all = await this.client.json<object[]>('GET', this.#patientPath(patientId, 'prescriptions'));
    return all.filter((one): one is StoredPrescriptionView => 'patientId' in one);
  }

  /** In Germany. Returns the prescription, or each part of a multiple one. */
  issue(kvnr: string, order: z.input<typeof newPrescription>): Promise<[PrescriptionView, ...PrescriptionView[]]> {
    return this.client.json('POST', this.#patientPath(kvnr, 'prescriptions'), order);
  }

  list(kvnr: string): Promise<PrescriptionView[]> {
    return this.client.json('GET', this.#patientPath(kvnr, 'prescriptions'));
  }

  get(id: string): Promise<PrescriptionView> {
    return this.client.json('GET', this.#prescriptionPath(id));
  }

  mark(id: string, euMarked: boolean): Promise<PrescriptionView> {
    return this.client.json('PATCH', this.#prescriptionPath(id), { euMarked });
  }

  cancel(id: string): Promise<void> {
    return this.client.json('DELETE', this.#prescriptionPath(id));
  }

  /** Consents, and opens the prescriptions to a country for an hour or `minutes`, as a German patient would. */
  grant(kvnr: string, country: string, terms: GrantTerms = {}): Promise<Grant> {
    return this.client.json('PUT', this.#patientPath(kvnr, 'prescription-access'), { country, ...terms });
  }

  revoke(kvnr: string): Promise<void> {
    return this.client.json('DELETE', this.#patientPath(kvnr, 'prescription-access'));
  }

  identify(call: Call): Promise<Triggered<DiscoveryResponse>> {
    return this.client.identify(call, { service: 'prescription' });
  }

  find(call: Call): Promise<Triggered<QueryResponse>> {
    return this.client.find(call, { classes: [DOCUMENT_CLASS.prescription] });
  }

  /** From Germany's repository. Elsewhere, give `client.retrieve` the entries that `find` lists. */
  retrieve(call: Call, documentIds: readonly string[]): Promise<Triggered<RetrieveResponse>> {
    return this.client.retrieve(call, documentIds.map(prescriptionReference));
  }

  /** With `substituted`, country B reports the closest local substitute, whatever the prescriber allows. */
  dispense(
    call: Call,
    documentIds: readonly string[],
    { substituted = false } = {},
  ): Promise<Triggered<RegistryResult>> {
    return this.#submit(call, documentIds, substituted);
  }

  discard(call: Call, documentIds: readonly string[]): Promise<Triggered<RegistryResult>> {
    return this.#submit(call, documentIds, false, FORMAT.discard.code);
  }

  /** A prescription that the call's country has retrieved, with its local equivalents. */
  equivalents(call: Call, documentId: string): Promise<ProposalView> {
    return this.client.json('GET', withQuery('/api/pharmacy/equivalents', this.#about(call, documentId)));
  }

  /** Dispenses a catalogue product; throws if the prescriber's ban rules it out. Of the assertions, only the profiles count. */
  handOver(call: Call, documentId: string, productId: string): Promise<SubmissionView> {
    const { patient, ida, trc } = call;
    const caller = {
      accessCode: patient.accessCode,
      idaProfile: ida?.profile,
      trcProfile: trc?.profile,
      prescriptionId: trc?.prescriptionId,
      pin: trc?.pin,
    };
    return this.client.json('POST', '/api/pharmacy/dispense', {
      ...this.#about(call, documentId),
      ...caller,
      productId,
    });
  }

  #patientPath(id: string, rest: string): string {
    return this.client.nationalPath(`/patients/${encodeURIComponent(id)}/${rest}`);
  }

  #prescriptionPath(id: string): string {
    return this.client.nationalPath(`/prescriptions/${encodeURIComponent(id)}`);
  }

  #about(
    { country, countryA = this.client.options.countryA, patient }: Call,
    documentId: string,
  ): Record<string, string | undefined> {
    return { country, countryA, patientId: patient.id, patientIdRoot: patient.root, documentId };
  }

  #submit(
    call: Call,
    documentIds: readonly string[],
    isSubstituted: boolean,
    formatCode?: string,
  ): Promise<Triggered<RegistryResult>> {
    const dispensations = documentIds.map((prescriptionId) => ({ prescriptionId, isSubstituted }));
    return this.client.trigger('provideAndRegisterSetOfDocuments', ITI_41, call, { dispensations, formatCode });
  }
}
