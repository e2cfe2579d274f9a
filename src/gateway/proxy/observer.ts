import { LRUCache } from 'lru-cache';
import { UserError, unlessBroken } from '../../base/errors.ts';
import { ORCD_KINDS } from '../../documents/orcd.ts';
import { auditEventOf, DISCARD_EVENT } from '../../exchange/audit-events.ts';
import type { Exchange } from '../../exchange/exchange.ts';
import { professionalOf } from '../../exchange/professional.ts';
import type { Trace } from '../../exchange/trace.ts';
import type { InstanceId } from '../../ihe/patient-id.ts';
import { fromCx, splitAccessCode } from '../../ihe/patient-id.ts';
import type { Transaction, TransactionName } from '../../ihe/transaction.ts';
import { decode } from '../../ihe/transaction.ts';
import { TRANSACTIONS } from '../../ihe/transactions.ts';
import { queriedClasses, queriedPatient } from '../../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../ihe/xca/query-response.ts';
import type { DiscoveryRequest } from '../../ihe/xcpd/request.ts';
import type { Submission } from '../../ihe/xdr/submission.ts';
import { DOCUMENT_CLASS, FORMAT, sameCode } from '../../ihe/xds/codes.ts';
import type { Profiles } from '../../profiles/profiles.ts';
import type { ServiceName } from '../../profiles/values.ts';
import type { AssertionVerifier } from '../../saml/verify.ts';
import type { Received } from '../../soap/client.ts';
import type { HttpMessage } from '../../soap/http-message.ts';
import { entityOf, header, mediaTypeOf } from '../../soap/http-message.ts';
import type { SoapMessage } from '../../soap/read.ts';
import { readAnswer } from '../initiating/answer.ts';
import { consistencyOf } from '../responding/authenticate.ts';
import { handlerFor, readRequest, requireSameAction } from '../responding/decode.ts';
import type { TransactionHandler } from '../responding/handlers/handler.ts';
import type { RecordedReply } from '../responding/recorded-reply.ts';
import { confirmedPatient } from './confirmed-patient.ts';

/** What a request says of itself. */
export interface Observed {
  readonly facts: Partial<Exchange>;
  readonly messageId?: string;
  readonly transaction?: Transaction<unknown, unknown>;
}

const SERVICE_CLASSES: readonly (readonly [ServiceName, string[]])[] = [
  ['patient-summary', [DOCUMENT_CLASS.patientSummary.code]],
  ['prescription', [DOCUMENT_CLASS.prescription.code]],
  ['original-document', Object.values(ORCD_KINDS).map(({ classCode }) => classCode)],
];

/** Reads and checks passing messages as a country A would, as far as that needs no patient data. It refuses nothing. */
export class Observer {
  /** A retrieval does not name its service, but the list of its documents did. */
  readonly #listed = new LRUCache<string, ServiceName>({ max: 10_000 });

  constructor(
    private readonly verifier: AssertionVerifier,
    private readonly profiles: Profiles,
  ) {}

  request(received: HttpMessage, country: string, trace: Trace): Observed {
    // Anything but a POST of XML, such as a request for the WSDL, is none of the transactions.
    const mediaType = mediaTypeOf(header(received, 'Content-Type')) ?? '';
    if (!received.startLine.startsWith('POST ') || /json|fhir/.test(mediaType)) return { facts: {} };
    let observed: Observed = { facts: {} };
    try {
      const entity = entityOf(received);
      const message = readRequest(entity);
      observed = { facts: {}, messageId: message.messageId };
      // Another gateway's paths may be any, so the action tells the endpoint.
      const { endpoint = 'XCA' } = TRANSACTIONS.find(({ request }) => request.action === message.action) ?? {};
      const handler = handlerFor(endpoint, message);
      const { transaction } = handler;
      observed = { ...observed, transaction, facts: { transaction: transaction.name } };
      const request = decode(transaction.request, message);
      requireSameAction(entity, message);
      trace.check('Message readable');
      const facts = {
        ...this.#subject(transaction, request, message),
        ...this.#verify(message, handler, country, trace),
      };
      return { ...observed, facts: { ...observed.facts, ...facts } };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      trace.check('Message readable', error.message);
      return observed;
    }
  }

  answer(
    { transaction, messageId, facts }: Observed,
    { status, response }: Received,
    trace: Trace,
  ): Omit<RecordedReply, 'reply'> {
    if (status >= 400 && !transaction) return { outcome: 'fault', cause: `country A answered HTTP ${status}` };
    if (!transaction && trace.cause)
      return {
        outcome: 'failed',
        cause: `country A answered HTTP ${status} to what is no SOAP message of a known transaction`,
      };
    if (!transaction) return { outcome: 'success' };
    const answer = readAnswer(transaction, status, entityOf(response), { messageId });
    for (const remark of answer.remarks ?? []) trace.remarks.add(remark);
    const entries = transaction.name === 'ITI-38' ? (answer.response as QueryResponse | undefined)?.entries : [];
    for (const { uniqueId } of entries ?? []) if (facts.service) this.#listed.set(uniqueId, facts.service);
    return { outcome: answer.outcome, errorCode: answer.errorCode, cause: answer.cause };
  }

  #verify(message: SoapMessage, handler: TransactionHandler, country: string, trace: Trace): Partial<Exchange> {
    const demands = { trc: handler.transaction.needsTrc, roleName: handler.checksRoleName };
    const assertions = unlessBroken(() =>
      this.verifier.verify(message.security, demands, {
        report: (check, cause) => trace.check(check, cause),
        remark: (text) => void trace.remarks.add(text),
        sourceOf: message.inlined,
      }),
    );
    if (!assertions) return {};
    for (const { check, cause } of consistencyOf(assertions, country)) trace.check(check, cause);
    return { professional: professionalOf(assertions.ida.claims) };
  }

  #subject(transaction: Transaction<unknown, unknown>, request: unknown, message: SoapMessage): Partial<Exchange> {
    const documentIds = transaction.documentIds(request);
    const service = this.#service(transaction.name, request, documentIds);
    const isDiscard =
      transaction.name === 'ITI-41' &&
      (request as Submission).documents.some(({ entry }) => sameCode(entry.formatCode, FORMAT.discard));
    const { root, extension = '' } = this.#patient(transaction.name, request, message);
    return {
      documentIds,
      service,
      auditEvent: isDiscard ? DISCARD_EVENT : auditEventOf(transaction.name, service),
      patientId: splitAccessCode(extension).id || undefined,
      patientIdRoot: root,
    };
  }

  /** A query without a sound TRC is filed under the patient it names, too. */
  #patient(name: TransactionName, request: unknown, message: SoapMessage): InstanceId {
    if (name === 'ITI-55') return this.#searched(request as DiscoveryRequest);
    const confirmed = confirmedPatient(message);
    return confirmed.extension || name !== 'ITI-38' ? confirmed : fromCx(queriedPatient(request as QueryRequest) ?? '');
  }

  #service(name: TransactionName, request: unknown, [document = '']: string[]): ServiceName | undefined {
    if (name === 'ITI-41') return 'prescription';
    if (name !== 'ITI-38') return this.#listed.get(document);
    const [wanted] = queriedClasses(request as QueryRequest);
    return SERVICE_CLASSES.find(([, codes]) => codes.includes(wanted?.code ?? ''))?.[0];
  }

  /** The first id that is no access code. */
  #searched({ subjectIds }: DiscoveryRequest): InstanceId {
    const codeRoots = [...this.profiles.countries.values()].flatMap(({ accessCodeRoots }) =>
      Object.values(accessCodeRoots ?? {}),
    );
    return subjectIds.find(({ root = '' }) => !codeRoots.includes(root)) ?? {};
  }
}
