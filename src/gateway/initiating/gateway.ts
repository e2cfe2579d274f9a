import type { Clock } from '../../base/clock.ts';
import { messageOf } from '../../base/errors.ts';
import { uuidUrn } from '../../base/oid.ts';
import { UnderWay } from '../../base/under-way.ts';
import { auditEventOf } from '../../exchange/audit-events.ts';
import type { Professional } from '../../exchange/exchange.ts';
import { type AuditEvent, correlationIdOf, type Exchange, type Recorder } from '../../exchange/exchange.ts';
import type { FaultDefinition } from '../../exchange/faults.ts';
import { certificateFlaw, describeFault, type Faults } from '../../exchange/faults.ts';
import { splitAccessCode, toCx, withAccessCode } from '../../ihe/patient-id.ts';
import type { Transaction } from '../../ihe/transaction.ts';
import type { QueryResponse } from '../../ihe/xca/query-response.ts';
import type { DocumentReference } from '../../ihe/xca/retrieve.ts';
import type { Pki } from '../../pki/pki.ts';
import type { Country } from '../../profiles/country.ts';
import type { Profiles } from '../../profiles/profiles.ts';
import type { ServiceName } from '../../profiles/values.ts';
import { NoAnswerError, type Received, SoapClient, soapRequest } from '../../soap/client.ts';
import type { TypedEntity } from '../../soap/http-message.ts';
import { entityOf } from '../../soap/http-message.ts';
import { writeSoap } from '../../soap/write.ts';
import { type Answer, readAnswer } from './answer.ts';
import { AssertionIssuer } from './assertions.ts';
import type { Call } from './call.ts';
import type { Directory } from './directory.ts';
import { ListedDocumentIds } from './listed-ids.ts';

export interface CountryBOptions {
  /** Whom a call addresses unless it says otherwise. */
  readonly countryA: string;
  readonly directory: Directory;
  /** Tells the TLS certificates of the countries in this process. */
  isOwnServer?(certificate: Buffer): boolean;
  /** By country A: the prescription behind a document id, where the id tells it. */
  readonly prescriptionIds?: Readonly<Record<string, (documentId: string) => string | undefined>>;
  readonly profiles: Profiles;
  readonly pki: Pki;
  readonly faults: Faults;
  readonly clock: Clock;
  readonly timeoutMs: number;
  readonly record: Recorder;
}

/** One request to send. `requests.ts` makes the usual ones. */
export interface OutboundRequest<Request, Response> {
  readonly transaction: Transaction<Request, Response>;
  readonly request: Request;
  readonly service: ServiceName;
  /** If it is not the usual one for the transaction and service. */
  readonly auditEvent?: AuditEvent;
}

export interface Result<Response> extends Answer<Response> {
  readonly exchange: Exchange & Required<Pick<Exchange, 'url' | 'request' | 'response'>>;
}

type ResultListener = (call: Call, outbound: OutboundRequest<unknown, unknown>, result: Result<unknown>) => void;

/** The gateway of the country of treatment: issue assertions, encode, post, decode, record. */
export class CountryB {
  readonly issuer: AssertionIssuer;
  readonly listed = new ListedDocumentIds();
  readonly #client: SoapClient;
  readonly #listeners: ResultListener[] = [];
  readonly #underWay = new UnderWay();

  constructor(readonly options: CountryBOptions) {
    this.issuer = new AssertionIssuer(options.profiles, options.pki, options.clock);
    this.#client = new SoapClient(options.pki.trust, options.isOwnServer);
  }

  /** The country that a call addresses. */
  countryA({ countryA = this.options.countryA }: Pick<Call, 'countryA'>): Country {
    return this.options.profiles.country(countryA);
  }

  /** The call's patient in the form (CX) that the TRC, a query and a submission use. */
  patientId(call: Call): string {
    const { id, accessCode, root = this.countryA(call).patientId.root } = call.patient;
    return toCx({ root, extension: withAccessCode(id, accessCode) });
  }

  /** The service of a retrieval, which ITI-39 does not name. */
  serviceOf(call: Pick<Call, 'countryA'>, [first]: readonly DocumentReference[]): ServiceName {
    const { code, repositories } = this.countryA(call);
    const { documentUniqueId: id = '', repositoryUniqueId: repository = '' } = first ?? {};
    const isPrescription = this.options.prescriptionIds?.[code]?.(id) ?? repository === repositories?.prescription;
    return this.listed.get(code, id)?.service ?? (isPrescription ? 'prescription' : 'patient-summary');
  }

  /** One name for both documents of a prescription. */
  prescriptionOf(call: Pick<Call, 'countryA'>, documentId: string): string {
    const { code } = this.countryA(call);
    const codedId = this.listed.get(code, documentId)?.codedId ?? documentId;
    return this.options.prescriptionIds?.[code]?.(codedId) ?? codedId;
  }

  /** Hears of every answer. */
  onResult(listener: ResultListener): void {
    this.#listeners.push(listener);
  }

  /** Resolves whatever country A says. If no answer comes, it throws an `UnavailableError`. */
  send<Request, Response>(call: Call, outbound: OutboundRequest<Request, Response>): Promise<Result<Response>> {
    return this.#underWay.track(this.#exchange(call, outbound));
  }

  /** The signed request, without sending it. */
  async write(
    call: Call,
    { transaction, request }: OutboundRequest<unknown, unknown>,
    url: URL,
    { faults = [], mtom = transaction.request.mtom }: { faults?: readonly FaultDefinition[]; mtom?: boolean },
  ): Promise<{ entity: TypedEntity; messageId: string; professional?: Professional }> {
    const patientId = transaction.needsTrc ? this.patientId(call) : undefined;
    const { assertions, professional } = await this.issuer.issue(call, patientId, faults);
    const messageId = uuidUrn();
    const { action, write } = transaction.request;
    const entity = writeSoap({ action, mtom, messageId, to: url.href, assertions, payload: (a) => write(request, a) });
    return { entity, messageId, professional };
  }

  /** Breaks off the calls under way, and resolves when they are recorded. */
  async close(): Promise<void> {
    this.#client.close();
    await this.#underWay.settled();
  }

  async #exchange<Request, Response>(
    call: Call,
    outbound: OutboundRequest<Request, Response>,
  ): Promise<Result<Response>> {
    const { directory, faults, pki, clock, record } = this.options;
    const { transaction } = outbound;
    const [startedAt, start] = [clock.now().toISOString(), performance.now()];
    const subject = this.#subjectOf(call, outbound);
    const url = await directory.endpoint(this.countryA(call), transaction);
    const hits = faults.take('B', subject);
    const credential = await pki.credential(call.country, 'tls', certificateFlaw(hits, 'tls'));
    const { entity, messageId, professional } = await this.write(call, outbound, url, { faults: hits });
    const sent = {
      ...subject,
      side: 'B' as const,
      correlationId: correlationIdOf(messageId),
      startedAt,
      professional,
      checks: [],
      backendCalls: [],
      remarks: [],
      injected: hits.map(describeFault),
      url: url.href,
      request: soapRequest(url, entity),
    };
    const timeoutMs = call.timeoutMs ?? this.options.timeoutMs;
    const received = await this.#client.post(url, sent.request, credential, timeoutMs).catch(async (error: unknown) => {
      const partial = error instanceof NoAnswerError && error.partial ? onTheWire(error.partial) : {};
      await record({
        ...sent,
        ...partial,
        durationMs: performance.now() - start,
        outcome: 'failed',
        cause: messageOf(error),
      });
      throw error;
    });

    const answer = readAnswer(transaction, received.status, entityOf(received.response), { messageId });
    const { outcome, errorCode, cause } = answer;
    const remarks = [...(answer.remarks ?? []), ...foreignCertificate(received, this.countryA(call))];
    const durationMs = performance.now() - start;
    const result = {
      ...answer,
      exchange: { ...sent, durationMs, outcome, errorCode, cause, remarks, ...onTheWire(received) },
    };
    const recorded = record(result.exchange);
    if (transaction.name === 'ITI-38' && answer.response) {
      this.listed.add(this.countryA(call).code, outbound.service, answer.response as unknown as QueryResponse);
    }
    for (const listener of this.#listeners) listener(call, outbound, result);
    await recorded;
    return result;
  }

  /** What a call is about, for the record and for the scope of faults. */
  #subjectOf(
    call: Call,
    { transaction, request, service, auditEvent }: OutboundRequest<unknown, unknown>,
  ): ExchangeSubject {
    const { code, patientId: scheme } = this.countryA(call);
    return {
      transaction: transaction.name,
      service,
      auditEvent: auditEvent ?? auditEventOf(transaction.name, service),
      country: call.country,
      countryA: code,
      patientId: scheme.accessCode ? splitAccessCode(call.patient.id).id : call.patient.id,
      patientIdRoot: call.patient.root ?? scheme.root,
      documentIds: transaction.documentIds(request),
      scenario: call.scenario,
    };
  }
}

function onTheWire({
  response,
  status,
  peer,
}: Received): Pick<Exchange, 'httpStatus' | 'tlsPeer'> & Pick<Received, 'response'> {
  return { response, httpStatus: status, tlsPeer: peer };
}

function foreignCertificate({ peer }: Received, { code }: Country): string[] {
  if (!peer || peer.country === code) return [];
  return [
    `The call went to ${code}, but the server's TLS certificate is of ${peer.country ?? 'no country'} (${peer.subject}).`,
  ];
}

type ExchangeSubject = Pick<
  Exchange,
  | 'transaction'
  | 'service'
  | 'auditEvent'
  | 'country'
  | 'countryA'
  | 'patientId'
  | 'patientIdRoot'
  | 'documentIds'
  | 'scenario'
>;
