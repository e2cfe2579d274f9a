import type { z } from 'zod';
import { GERMANY } from '../base/germany.ts';
import type { faultSchema, InjectedFault } from '../exchange/faults.ts';
import type { Call } from '../gateway/initiating/call.ts';
import type { IdentifyOptions } from '../gateway/initiating/requests.ts';
import type { TriggerReport } from '../gateway/initiating/trigger/report.ts';
import { ApiError, ControlPort, withQuery } from '../http/control-port.ts';
import type { Transaction } from '../ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_55 } from '../ihe/transactions.ts';
import { codeList } from '../ihe/xca/query-request.ts';
import type { QueryResponse } from '../ihe/xca/query-response.ts';
import type { DocumentReference, RetrieveResponse } from '../ihe/xca/retrieve.ts';
import type { DiscoveryResponse } from '../ihe/xcpd/response.ts';
import { type Code, DOCUMENT_CLASS } from '../ihe/xds/codes.ts';
import type { ExchangeSummary } from '../monitoring/journal/entry.ts';
import type { ExchangeFilter } from '../monitoring/journal/journal.ts';
import type { JournalEntryJson } from '../monitoring/journal/routes.ts';
import type { Entitlement } from '../national/de/epa/entitlements.ts';
import type { epkaRequest, newPatient, PatientView } from '../national/de/epa/routes.ts';
import type { DocumentKind, StoredDocument } from '../national/documents.ts';
import type { ClockView } from '../simulator/test-controls.ts';
import { PrescriptionClient } from './prescriptions.ts';
import { namedValues, readReport, type Triggered, triggerFields } from './trigger.ts';

export interface FindOptions {
  /** By default the Patient Summary. */
  readonly classes?: readonly Code[];
  /** Further complete slot values, by parameter name. */
  readonly slots?: Readonly<Record<string, string>>;
}

export interface UploadOptions {
  /** By default `summary`. */
  readonly kind?: Exclude<DocumentKind, 'other'>;
  readonly title?: string;
  readonly createdAt?: string;
}

const patientPath = (id: string, rest = ''): string => `/api/patients/${encodeURIComponent(id)}${rest}`;

/** A typed client for a simulator's control port. Country A's refusals are results, not exceptions. */
export class Client extends ControlPort {
  readonly prescriptions = new PrescriptionClient(this);

  identify(call: Call, options: IdentifyOptions = {}): Promise<Triggered<DiscoveryResponse>> {
    return this.trigger('identifyPatient', ITI_55, call, {
      accessCodeAssigningAuthority: options.accessCodeRoot ?? GERMANY.patientSummaryRoot,
      hcidNcpCountryA: options.receiver,
      hcidNcpCountryB: options.sender,
      additionalLivingSubjectId: options.moreIds,
      patientAddressCountry: options.addressCountry,
    });
  }

  find(
    call: Call,
    { classes = [DOCUMENT_CLASS.patientSummary], slots }: FindOptions = {},
  ): Promise<Triggered<QueryResponse>> {
    const fields = { xdsDocumentEntryClassCode: codeList(classes), slotEntries: namedValues(slots) };
    return this.trigger('findDocuments', ITI_38, call, fields);
  }

  retrieve(call: Call, documents: readonly DocumentReference[]): Promise<Triggered<RetrieveResponse>> {
    // A retrieved document is a reference too, and its content must not be sent along.
    const documentRequestSet = documents.map(({ homeCommunityId, repositoryUniqueId, documentUniqueId }) => ({
      homeCommunityId,
      repositoryUniqueId,
      documentUniqueId,
    }));
    return this.trigger('retrieveSetOfDocuments', ITI_39, call, { documentRequestSet });
  }

  /** Any operation of the trigger interface; `fields` are added to those of the call. */
  async trigger<Response>(
    operation: string,
    transaction: Transaction<unknown, Response>,
    call: Call,
    fields: object,
  ): Promise<Triggered<Response>> {
    const body = { ...triggerFields(call), ...fields };
    return readReport(transaction, await this.json<TriggerReport>('POST', `/rest/triggerInterface/${operation}`, body));
  }

  patients(search?: string): Promise<PatientView[]> {
    return this.json('GET', withQuery('/api/patients', { search }));
  }

  patient(id: string): Promise<PatientView> {
    return this.json('GET', patientPath(id));
  }

  createPatient(patient: z.input<typeof newPatient>): Promise<PatientView> {
    return this.json('POST', '/api/patients', patient);
  }

  updatePatient(id: string, change: Partial<Pick<PatientView, 'state' | 'consent'>>): Promise<PatientView> {
    return this.json('PATCH', patientPath(id), change);
  }

  removePatient(id: string): Promise<void> {
    return this.json('DELETE', patientPath(id));
  }

  upload(id: string, content: Uint8Array, options: UploadOptions = {}): Promise<StoredDocument> {
    return this.json('POST', withQuery(patientPath(id, '/documents'), { ...options }), content);
  }

  generateEpka(id: string, content: z.input<typeof epkaRequest> = {}): Promise<StoredDocument> {
    return this.json('POST', patientPath(id, '/epka'), content);
  }

  async download(id: string, uniqueId: string): Promise<Buffer> {
    const response = await this.send('GET', patientPath(id, `/documents/${encodeURIComponent(uniqueId)}`));
    if (!response.ok) throw new ApiError(response.status, `the patient ${id} has no document ${uniqueId}`);
    return Buffer.from(await response.arrayBuffer());
  }

  removeDocument(id: string, uniqueId: string): Promise<void> {
    return this.json('DELETE', patientPath(id, `/documents/${encodeURIComponent(uniqueId)}`));
  }

  /** Entitles a country for one hour, as the patient would. */
  grant(id: string, country: string): Promise<Entitlement> {
    return this.json('PUT', patientPath(id, '/entitlement'), { country });
  }

  revoke(id: string): Promise<void> {
    return this.json('DELETE', patientPath(id, '/entitlement'));
  }

  clock(): Promise<ClockView> {
    return this.json('GET', '/api/clock');
  }

  advanceClock(by: Partial<Record<'days' | 'hours' | 'minutes' | 'seconds', number>>): Promise<ClockView> {
    return this.json('POST', '/api/clock', by);
  }

  inject(fault: z.input<typeof faultSchema>): Promise<InjectedFault> {
    return this.json('POST', '/api/faults', fault);
  }

  /** Without an id, all of them. */
  removeFault(id?: string): Promise<void> {
    return this.json('DELETE', id ? `/api/faults/${encodeURIComponent(id)}` : '/api/faults');
  }

  exchanges(filter: ExchangeFilter & { limit?: number } = {}): Promise<ExchangeSummary[]> {
    return this.json('GET', withQuery('/api/exchanges', { ...filter }));
  }

  exchange(id: string): Promise<JournalEntryJson> {
    return this.json('GET', `/api/exchanges/${encodeURIComponent(id)}`);
  }

  async reset(options: { evidence?: boolean } = {}): Promise<void> {
    await this.json('POST', '/api/reset', options);
  }
}
