import type { z } from 'zod';
import { GERMANY } from '../base/germany.ts';
import { oidUrn } from '../base/oid.ts';
import type { Call } from '../gateway/initiating/call.ts';
import type { ProposalView, SubmissionView } from '../gateway/initiating/dispensation/routes.ts';
import { withQuery } from '../http/control-port.ts';
import { ITI_41 } from '../ihe/transactions.ts';
import type { QueryResponse } from '../ihe/xca/query-response.ts';
import type { DocumentReference, RetrieveResponse } from '../ihe/xca/retrieve.ts';
import type { DiscoveryResponse } from '../ihe/xcpd/response.ts';
import { DOCUMENT_CLASS, FORMAT } from '../ihe/xds/codes.ts';
import type { RegistryResult } from '../ihe/xds/result.ts';
import type { Grant } from '../national/de/erezept/access.ts';
import type { newPrescription, PrescriptionView } from '../national/de/erezept/routes.ts';
import type { Client } from './client.ts';
import type { Triggered } from './trigger.ts';

/** The unique id of a prescription's coded document (level 3), or of its PDF (level 1). */
export function prescriptionDocumentId(id: string, level: 'XML' | 'PDF' = 'XML'): string {
  return `${GERMANY.prescriptionRoot}^${id}|eP.${level}`;
}

/** Where Germany keeps a prescription's document, for a retrieval that no search came before. */
export function prescriptionReference(documentUniqueId: string): DocumentReference {
  const homeCommunityId = oidUrn(GERMANY.homeCommunityId);
  return { homeCommunityId, repositoryUniqueId: GERMANY.prescriptionRoot, documentUniqueId };
}

const patientPath = (kvnr: string, rest: string): string => `/api/patients/${encodeURIComponent(kvnr)}/${rest}`;
const prescriptionPath = (id: string): string => `/api/prescriptions/${encodeURIComponent(id)}`;

/** The prescription service and country B's pharmacy: `client.prescriptions`. */
export class PrescriptionClient {
  constructor(private readonly client: Client) {}

  /** Returns the prescription, or each part of a multiple one. */
  issue(kvnr: string, order: z.input<typeof newPrescription>): Promise<[PrescriptionView, ...PrescriptionView[]]> {
    return this.client.json('POST', patientPath(kvnr, 'prescriptions'), order);
  }

  list(kvnr: string): Promise<PrescriptionView[]> {
    return this.client.json('GET', patientPath(kvnr, 'prescriptions'));
  }

  get(id: string): Promise<PrescriptionView> {
    return this.client.json('GET', prescriptionPath(id));
  }

  mark(id: string, euMarked: boolean): Promise<PrescriptionView> {
    return this.client.json('PATCH', prescriptionPath(id), { euMarked });
  }

  cancel(id: string): Promise<void> {
    return this.client.json('DELETE', prescriptionPath(id));
  }

  /** Consents, and opens the prescriptions to a country for one hour, as the patient would. */
  grant(kvnr: string, country: string): Promise<Grant> {
    return this.client.json('PUT', patientPath(kvnr, 'prescription-access'), { country });
  }

  revoke(kvnr: string): Promise<void> {
    return this.client.json('DELETE', patientPath(kvnr, 'prescription-access'));
  }

  identify(call: Call): Promise<Triggered<DiscoveryResponse>> {
    return this.client.identify(call, { accessCodeRoot: GERMANY.prescriptionRoot });
  }

  find(call: Call): Promise<Triggered<QueryResponse>> {
    return this.client.find(call, { classes: [DOCUMENT_CLASS.prescription] });
  }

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
    return this.client.json('GET', withQuery('/api/pharmacy/equivalents', about(call, documentId)));
  }

  /** Dispenses a catalogue product; throws if the prescriber's ban rules it out. Of the assertions, only the profiles count. */
  handOver(call: Call, documentId: string, productId: string): Promise<SubmissionView> {
    const { patient, ida, trc } = call;
    const caller = { accessCode: patient.accessCode, idaProfile: ida?.profile, trcProfile: trc?.profile };
    return this.client.json('POST', '/api/pharmacy/dispense', { ...about(call, documentId), ...caller, productId });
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

function about({ country, countryA, patient }: Call, documentId: string): Record<string, string | undefined> {
  return { country, countryA, patientId: patient.id, documentId };
}
