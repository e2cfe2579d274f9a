import { randomUUID } from 'node:crypto';
import type { Clock } from '../../base/clock.ts';
import { messageOf, UnavailableError } from '../../base/errors.ts';
import { uuidUrn } from '../../base/oid.ts';
import { auditEventOf } from '../../exchange/audit-events.ts';
import { correlationIdOf, type Exchange, type Recorder } from '../../exchange/exchange.ts';
import { type Faults, ofKind } from '../../exchange/faults.ts';
import { professionalOf } from '../../exchange/professional.ts';
import { Refusal, wireErrorOf } from '../../exchange/refusal.ts';
import { Trace } from '../../exchange/trace.ts';
import { decode } from '../../ihe/transaction.ts';
import type { ClaimedPatient, NationalConnector, UseCase } from '../../national/connector.ts';
import type { Country } from '../../profiles/country.ts';
import type { ServiceName } from '../../profiles/values.ts';
import type { Assertions, AssertionVerifier } from '../../saml/verify.ts';
import { type Arrival, type Reply, reply } from '../../soap/endpoint.ts';
import { misnamedAddressing } from '../../soap/envelope-rules.ts';
import { FaultError } from '../../soap/fault.ts';
import { entityOf } from '../../soap/http-message.ts';
import type { SoapMessage } from '../../soap/read.ts';
import { writeSoap } from '../../soap/write.ts';
import { checkConsistency, verifyAssertions } from './authenticate.ts';
import { authorise, claimedPatients, factsOf } from './authorise.ts';
import { checkBody } from './body.ts';
import { asFault, handlerFor, readRequest, requireEndpoint, requireSameAction } from './decode.ts';
import type { TransactionHandler } from './handlers/handler.ts';
import { damage, preempt } from './inject.ts';
import type { RecordedReply } from './recorded-reply.ts';
import { asDelivered, exchangeOf, faultReply } from './recorded-reply.ts';

export interface CountryAOptions {
  /** The country that this gateway answers for. */
  readonly home: Country;
  /** Throws an `UnavailableError` if the country's store cannot be opened. */
  connector(): NationalConnector;
  agreedServices(caller: string): readonly ServiceName[];
  readonly verifier: AssertionVerifier;
  readonly faults: Faults;
  readonly clock: Clock;
  readonly record: Recorder;
  /** Hears of errors that are our own bugs. */
  readonly onBug: (error: unknown) => void;
}

interface Decoded {
  readonly message: SoapMessage;
  readonly handler: TransactionHandler;
  readonly request: unknown;
  readonly useCase?: UseCase;
  readonly connector: NationalConnector;
  /** The patients that the body names. */
  readonly inBody: ClaimedPatient[];
}

/** The way of one request through country A: decode, authenticate, authorise, use case, encode, record. */
export class Pipeline {
  readonly #trace: Trace;
  readonly #startedAt: Date;
  readonly #country: string;
  /** What the record will say, as far as it is known yet. */
  #known: Partial<Exchange> = {};
  #messageId: string | undefined;

  constructor(
    private readonly options: CountryAOptions,
    private readonly arrival: Arrival,
    stopping: AbortSignal,
  ) {
    this.#trace = new Trace(stopping);
    this.#startedAt = options.clock.now();
    this.#country = arrival.peer.country ?? '';
  }

  async run(): Promise<Reply> {
    let answer: RecordedReply;
    try {
      answer = await this.#answer(await this.#decode());
    } catch (error) {
      answer = this.#fault(error);
    }
    const delay = ofKind(this.#trace.faults, 'delay');
    if (delay) await this.#trace.wait(delay.ms);
    const damaged = damage(answer.reply, this.#trace.faults, this.options.clock.now());
    return this.#record(asDelivered(damaged ?? answer, this.arrival));
  }

  async #decode(): Promise<Decoded> {
    const { method, path, head, body } = this.arrival;
    try {
      const { body: bytes, failure } = await body();
      const received = { ...head, body: bytes };
      this.#known = { request: received };
      if (failure) throw failure;
      const endpoint = requireEndpoint(method, path);
      const entity = entityOf(received);
      const message = readRequest(entity);
      this.#messageId = message.messageId;
      const handler = handlerFor(endpoint, message);
      const misnamed = misnamedAddressing(message.envelope.find('Header'));
      if (misnamed) this.#trace.remarks.add(misnamed.advice);
      this.#learn({ transaction: handler.transaction.name });
      const request = decode(handler.transaction.request, message);
      requireSameAction(entity, message);
      const connector = this.options.connector();
      const useCase = handler.useCases(connector).find((row) => row.serves(request));
      this.#learn({
        documentIds: handler.transaction.documentIds(request),
        service: useCase?.service,
        useCase: useCase?.reportName?.(request),
        auditEvent: useCase && (useCase.auditEvent ?? auditEventOf(handler.transaction.name, useCase.service)),
      });
      this.#trace.check('Message readable');
      return { message, handler, request, useCase, connector, inBody: handler.patientsOf(request, connector) };
    } catch (error) {
      this.#trace.check('Message readable', messageOf(error));
      throw asFault(error);
    }
  }

  async #answer(decoded: Decoded): Promise<RecordedReply> {
    const { handler, request } = decoded;
    let response: unknown;
    let refusal: Refusal | undefined;
    try {
      response = await this.#serve(decoded, this.#authenticate(decoded));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal = error;
      response = handler.refusal(request, error.wireError, this.options.home, this.options.clock.now());
    }
    response = handler.finish?.(response, decoded.connector) ?? response;
    const codec = handler.transaction.response;
    const { outcome, errors } = handler.transaction.verdict(response);
    const header = { ...codec, messageId: uuidUrn(), relatesTo: this.#messageId };
    const entity = writeSoap({ ...header, payload: (attach) => codec.write(response, attach) });
    return {
      reply: reply(200, entity, this.options.clock.now()),
      outcome,
      errorCode: errors[0]?.code,
      cause: refusal?.message ?? this.#trace.cause ?? errors[0]?.text,
    };
  }

  #authenticate(decoded: Decoded): Assertions {
    const { home, verifier, faults } = this.options;
    const { message, inBody, connector } = decoded;
    let assertions: Assertions | undefined;
    try {
      assertions = verifyAssertions(verifier, message, decoded, this.#trace);
      this.#learn({ professional: professionalOf(assertions.ida.claims) });
      checkConsistency(assertions, this.#country, connector, this.#trace);
      return assertions;
    } finally {
      // A refused request is filed under the patient it names, too.
      const [patient] = claimedPatients(inBody, connector, assertions);
      this.#learn({ patientId: patient?.id || undefined, patientIdRoot: patient?.root });
      this.#trace.faults = faults.take('A', { ...this.#known, country: this.#country, countryA: home.code });
      preempt(this.#trace.faults);
    }
  }

  async #serve(
    { message, handler, request, useCase, connector, inBody }: Decoded,
    assertions: Assertions,
  ): Promise<unknown> {
    const { home, clock } = this.options;
    const [trace, country] = [this.#trace, this.#country];
    handler.checkRequest(request, { home, connector }, trace);
    if (!useCase) return handler.refuseUnserved(request, connector, trace);

    const facts = factsOf(assertions, country, inBody);
    const patients = claimedPatients(inBody, connector, assertions);
    const { name, needsTrc: hasTrc } = handler.transaction;
    const patient = authorise(
      { useCase, agreed: this.options.agreedServices(country), patients, hasTrc, facts },
      trace,
    );
    checkBody(message, name, useCase, facts, trace);
    try {
      const now = clock.now();
      const result = await useCase.run(request, { home, country, patient, assertions, facts, now, trace });
      return handler.response(result, request, home, now);
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
      return trace.refuse(
        'National system available',
        error.message,
        wireErrorOf(useCase.refusals, 'backendDown', facts),
      );
    }
  }

  #fault(error: unknown): RecordedReply {
    if (!(error instanceof FaultError)) {
      if (!(error instanceof UnavailableError)) this.options.onBug(error);
      return this.#fault(new FaultError({ code: 'Receiver', reason: 'Internal error' }, messageOf(error)));
    }
    return faultReply(error, this.#messageId, this.options.clock.now());
  }

  async #record(answer: RecordedReply): Promise<Reply> {
    await this.options.record(
      exchangeOf(answer, this.#trace, {
        correlationId: correlationIdOf(this.#messageId ?? randomUUID()),
        startedAt: this.#startedAt.toISOString(),
        country: this.#country || undefined,
        countryA: this.options.home.code,
        tlsPeer: this.arrival.peer,
        ...this.#known,
      }),
    );
    return answer.reply;
  }

  #learn(facts: Partial<Exchange>): void {
    Object.assign(this.#known, facts);
  }
}
