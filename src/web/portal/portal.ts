import { SubjectError, UserError } from '../../base/errors.ts';
import type { Call } from '../../country-b/call.ts';
import type { CountryB, Errand } from '../../country-b/gateway.ts';
import { identification, query, retrieval } from '../../country-b/requests.ts';
import type { Terminology } from '../../documents/terminology/terminology.ts';
import { withQuery } from '../../http/control-port.ts';
import { type InstanceId, splitAccessCode } from '../../ihe/patient-id.ts';
import { APPROVED_ONLY, codeList, PARAMETER } from '../../ihe/xca/query-request.ts';
import { referenceTo } from '../../ihe/xca/retrieve.ts';
import type { Code } from '../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';
import type { RegistryResult } from '../../ihe/xds/result.ts';
import type { ExchangeSummary } from '../../monitoring/journal/entry.ts';
import type { ServiceName } from '../../profiles/schema.ts';
import type { Api } from '../api.ts';
import type { Desk } from './desks.ts';
import { refusal } from './refusal.ts';
import { type Listing, type Step, Visit, Visits } from './visit.ts';

interface Arrival {
  readonly desk: Desk;
  readonly call: Call;
  /** The search mask's fields after the first, such as the access code. */
  readonly moreIds: readonly InstanceId[];
  readonly isDemo: boolean;
}

/** What the portal asks of country B's gateway. Whatever does not succeed is thrown with its explanation. */
export class Portal {
  readonly visits = new Visits();

  constructor(
    readonly gateway: CountryB,
    readonly terminology: Terminology,
  ) {}

  async identify(api: Api, { desk, call, moreIds, isDemo }: Arrival): Promise<Visit> {
    const steps: Step[] = [];
    const errand = identification(this.gateway, call, { accessCodeRoot: desk.accessCodeRoot, moreIds });
    const [patient, ...others] = (await this.#ask(api, { call, steps }, errand)).patients;
    if (!patient || others.length > 0) throw new SubjectError('country A names more than one patient for these ids');
    const { root = call.patient.root, extension = call.patient.id } = patient.id;
    const known = this.gateway.countryA(call).patientId.accessCode ? splitAccessCode(extension) : { id: extension };
    const visit = new Visit(desk, { ...call, patient: { root, ...known } }, patient, isDemo);
    visit.steps.push(...steps);
    this.visits.add(visit);
    return visit;
  }

  async list(api: Api, visit: Visit, classes: readonly Code[]): Promise<Listing> {
    const parameters = { [PARAMETER.status]: APPROVED_ONLY, [PARAMETER.classCode]: codeList(classes) };
    const { entries, errors } = await this.#ask(api, visit, query(this.gateway, visit.call, parameters), onlyWarns);
    for (const entry of entries) visit.entries.set(entry.uniqueId, entry);
    return { entries, whenEmpty: ['Country A lists nothing.', ...errors.map(({ text }) => text)].join(' ') };
  }

  /** One document a request, because OpenNCP serves only the first. */
  async retrieve(api: Api, visit: Visit, entry: DocumentEntry): Promise<void> {
    const service: ServiceName = visit.originals?.entries.includes(entry) ? 'original-document' : visit.desk.service;
    const [document] = (await this.#ask(api, visit, retrieval([referenceTo(entry)], service))).documents;
    if (!document) throw new SubjectError('country A reported a success, but sent no document');
    this.visits.keep(visit, entry, document.content);
  }

  /** If a call gets no answer, finds the exchange that it left in the journal. */
  async explainingSilence<T>(api: Api, { country, patient }: Call, send: () => Promise<T>): Promise<T> {
    const from = this.gateway.options.clock.now().toISOString();
    try {
      return await send();
    } catch (error) {
      if (!(error instanceof UserError) || error.httpStatus !== 503) throw error;
      const [left] = await api.get<ExchangeSummary[]>(
        withQuery('/api/exchanges', { country, patientId: patient.id, from, limit: 1 }),
      );
      throw left && left.outcome !== 'success' ? await refusal(api, left.id, error.message) : error;
    }
  }

  async #ask<Response>(
    api: Api,
    { call, steps }: Pick<Visit, 'call' | 'steps'>,
    errand: Errand<unknown, Response>,
    isUsable?: (response: Response) => boolean,
  ): Promise<Response> {
    const { exchange, response } = await this.explainingSilence(api, call, () => this.gateway.send(call, errand));
    const { correlationId: id, transaction, outcome, cause } = exchange;
    steps.push({ id, transaction, outcome });
    if (response && (outcome === 'success' || outcome === 'partial' || isUsable?.(response))) return response;
    throw await refusal(api, id, cause);
  }
}

/** An empty list comes with a warning, which to a professional is no failure. */
function onlyWarns({ status, errors }: RegistryResult): boolean {
  return status !== 'Failure' && errors.every(({ severity }) => severity === 'Warning');
}
