import type { z } from 'zod';
import type { clinicalLists } from '../documents/generate/clinical-lists.ts';
import type { faultSchema, InjectedFault } from '../exchange/faults.ts';
import type { Call } from '../gateway/initiating/call.ts';
import type { IdentifyOptions } from '../gateway/initiating/requests.ts';
import type { TriggerReport } from '../gateway/initiating/trigger/report.ts';
import { ApiError, ControlPort, withQuery } from '../http/control-port.ts';
import type { SearchMask } from '../ihe/smp/search-mask.ts';
import type { Transaction } from '../ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_55 } from '../ihe/transactions.ts';
import { codeList } from '../ihe/xca/query-request.ts';
import type { QueryResponse } from '../ihe/xca/query-response.ts';
import type { DocumentReference, RetrieveResponse } from '../ihe/xca/retrieve.ts';
import type { DiscoveryResponse } from '../ihe/xcpd/response.ts';
import { DOCUMENT_CLASS } from '../ihe/xds/codes.ts';
import type { ExchangeSummary } from '../monitoring/journal/entry.ts';
import type { ExchangeFilter } from '../monitoring/journal/journal.ts';
import type { JournalEntryJson } from '../monitoring/journal/routes.ts';
import type { epkaRequest } from '../national/document-routes.ts';
import type { DocumentKind, StoredDocument } from '../national/documents.ts';
import type { newPatient, PatientView } from '../national/patient-routes.ts';
import type { Entitlement } from '../national/system.ts';
import type { UploadReport } from '../national/upload-report.ts';
import type { CountryView } from '../profiles/country-view.ts';
import type { DocumentOptions, GrantRequest } from '../profiles/patient.ts';
import type { ClockView } from '../simulator/test-controls.ts';
import type { CountryBVerdict } from '../verdict/country-b.ts';
import type { VerdictFilter } from '../verdict/judge.ts';
import { PrescriptionClient } from './prescriptions.ts';
import type { FindOptions } from './trigger.ts';
import { namedValues, readReport, type Triggered, triggerFields } from './trigger.ts';

/** Without a `kind`, a summary; a verbatim document's header tells its own. */
export type UploadOptions = Readonly<Omit<DocumentOptions, 'kind'> & { kind?: Exclude<DocumentKind, 'other'> }>;

/** A typed client for a simulator's control port. Country A's refusals are results, not exceptions. */
export class Client extends ControlPort {
  readonly prescriptions = new PrescriptionClient(this);

  /**
   * The same simulator, with another country's patients.
   *
   * @example const [demo] = await client.forCountry('PT').patients();
   */
  forCountry(countryA: string): Client {
    return new Client(this.url, { ...this.options, countryA });
  }

  countries(): Promise<CountryView[]> {
    return this.json('GET', '/api/countries');
  }

  searchMask(countryA = this.options.countryA): Promise<SearchMask> {
    return this.json('GET', withQuery('/api/search-mask', { countryA }));
  }

  identify(call: Call, options: IdentifyOptions = {}): Promise<Triggered<DiscoveryResponse>> {
    return this.trigger('identifyPatient', ITI_55, call, {
      accessCodeAssigningAuthority: options.accessCodeRoot,
      service: options.service ?? (options.accessCodeRoot ? undefined : 'patient-summary'),
      traits: call.patient.traits,
      hcidNcpCountryA: options.receiver,
      hcidNcpCountryB: options.sender,
      additionalLivingSubjectId: [...(call.patient.moreIds ?? []), ...(options.moreIds ?? [])],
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
    const body = { ...triggerFields({ ...call, countryA: call.countryA ?? this.options.countryA }), ...fields };
    return readReport(transaction, await this.json<TriggerReport>('POST', `/rest/triggerInterface/${operation}`, body));
  }

  patients(search?: string): Promise<PatientView[]> {
    return this.json('GET', withQuery(this.nationalPath('/patients'), { search }));
  }

  patient(id: string): Promise<PatientView> {
    return this.json('GET', this.#patientPath(id));
  }

  createPatient(patient: z.input<typeof newPatient>): Promise<PatientView> {
    return this.json('POST', this.nationalPath('/patients'), patient);
  }

  updatePatient(id: string, change: Partial<Pick<PatientView, 'state' | 'consent' | 'optOut'>>): Promise<PatientView> {
    return this.json('PATCH', this.#patientPath(id), change);
  }

  removePatient(id: string): Promise<void> {
    return this.json('DELETE', this.#patientPath(id));
  }

  upload(id: string, content: Uint8Array, options: UploadOptions = {}): Promise<UploadReport> {
    return this.json(
      'POST',
      withQuery(this.#patientPath(id, '/documents'), { ...options, verbatim: options.verbatim?.toString() }),
      content,
    );
  }

  /** Stores an IPS made from these lists, in any country. */
  generateSummary(id: string, lists: z.input<typeof clinicalLists> = {}): Promise<StoredDocument> {
    return this.json('POST', this.#patientPath(id, '/summary'), lists);
  }

  generateEpka(id: string, content: z.input<typeof epkaRequest> = {}): Promise<StoredDocument> {
    return this.json('POST', this.#patientPath(id, '/epka'), content);
  }

  async download(id: string, uniqueId: string): Promise<Buffer> {
    const response = await this.send('GET', this.#patientPath(id, `/documents/${encodeURIComponent(uniqueId)}`));
    if (!response.ok) throw new ApiError(response.status, `the patient ${id} has no document ${uniqueId}`);
    return Buffer.from(await response.arrayBuffer());
  }

  removeDocument(id: string, uniqueId: string): Promise<void> {
    return this.json('DELETE', this.#patientPath(id, `/documents/${encodeURIComponent(uniqueId)}`));
  }

  /** Entitles a country as the patient would, by default for an hour. Where there are no access codes, it consents. */
  grant(id: string, country: string, terms: Omit<GrantRequest, 'country'> = {}): Promise<Entitlement> {
    return this.json('PUT', this.#patientPath(id, '/entitlement'), { country, ...terms });
  }

  revoke(id: string): Promise<void> {
    return this.json('DELETE', this.#patientPath(id, '/entitlement'));
  }

  clock(): Promise<ClockView> {
    return this.json('GET', '/api/clock');
  }

  advanceClock(by: Partial<Record<'days' | 'hours' | 'minutes' | 'seconds', number>>): Promise<ClockView> {
    return this.json('POST', '/api/clock', by);
  }

  resetClock(): Promise<ClockView> {
    return this.json('DELETE', '/api/clock');
  }

  inject(fault: z.input<typeof faultSchema>): Promise<InjectedFault> {
    return this.json('POST', '/api/faults', fault);
  }

  /** Without an id, all of them. */
  removeFault(id?: string): Promise<void> {
    return this.json('DELETE', id ? `/api/faults/${encodeURIComponent(id)}` : '/api/faults');
  }

  exchanges(filter: ExchangeFilter & { text?: string } & { limit?: number } = {}): Promise<ExchangeSummary[]> {
    return this.json('GET', withQuery('/api/exchanges', { ...filter }));
  }

  exchange(id: string): Promise<JournalEntryJson> {
    return this.json('GET', `/api/exchanges/${encodeURIComponent(id)}`);
  }

  /** The verdict on what a country B has sent. */
  conformance(country: string, filter: Omit<VerdictFilter, 'country'> = {}): Promise<CountryBVerdict> {
    return this.json('GET', withQuery('/api/conformance', { ...filter, country }));
  }

  async reset(options: { evidence?: boolean } = {}): Promise<void> {
    await this.json('POST', '/api/reset', options);
  }

  #patientPath(id: string, rest = ''): string {
    return this.nationalPath(`/patients/${encodeURIComponent(id)}${rest}`);
  }
}
