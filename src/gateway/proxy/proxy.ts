import { randomUUID } from 'node:crypto';
import { messageOf, UnavailableError, UserError } from '../../base/errors.ts';
import { correlationIdOf } from '../../exchange/exchange.ts';
import type { FaultDefinition } from '../../exchange/faults.ts';
import { type Faults, ofKind } from '../../exchange/faults.ts';
import { Trace } from '../../exchange/trace.ts';
import type { Pki } from '../../pki/pki.ts';
import type { Profiles } from '../../profiles/profiles.ts';
import type { AssertionVerifier } from '../../saml/verify.ts';
import type { Received } from '../../soap/client.ts';
import { NoAnswerError, SoapClient } from '../../soap/client.ts';
import type { Arrival, Reply } from '../../soap/endpoint.ts';
import { FaultError } from '../../soap/fault.ts';
import type { HttpMessage } from '../../soap/http-message.ts';
import { HttpError } from '../../soap/http-message.ts';
import { asFault } from '../responding/decode.ts';
import { damage, preempt } from '../responding/inject.ts';
import type { ReceptionOptions } from '../responding/reception.ts';
import { Reception } from '../responding/reception.ts';
import type { RecordedReply } from '../responding/recorded-reply.ts';
import { asDelivered, exchangeOf, faultReply } from '../responding/recorded-reply.ts';
import { forwardedReply, forwardedRequest } from './forward.ts';
import type { Observed } from './observer.ts';
import { Observer } from './observer.ts';

export interface ProxyOptions extends ReceptionOptions {
  readonly to: URL;
  readonly pki: Pki;
  readonly profiles: Profiles;
  readonly verifier: AssertionVerifier;
  readonly faults: Faults;
  readonly timeoutMs: number;
  readonly onBug: (error: unknown) => void;
}

/** The faults that need no knowledge of a message. */
export const TRANSPORT_FAULTS: readonly FaultDefinition['kind'][] = [
  'delay',
  'timeout',
  'connection-reset',
  'cut-off-body',
  'malformed-body',
  'http-status',
  'soap-fault',
];

/** Stands between two outside gateways. It passes the bytes on as they are, and records them as country A would. */
export class GatewayProxy extends Reception<ProxyOptions> {
  /** A bearer token with two assertions has about 25 kB. */
  readonly maxHeaderBytes = 128 * 1024;
  readonly #client = new SoapClient(this.options.pki.trust);
  readonly #observer = new Observer(this.options.verifier, this.options.profiles);

  handle(arrival: Arrival): Promise<Reply> {
    return this.underWay((stopping) => this.#pass(arrival, new Trace(stopping)));
  }

  override stop(closePort: () => Promise<void>): Promise<void> {
    return super.stop(() => closePort().finally(() => this.#client.close()));
  }

  async #pass(arrival: Arrival, trace: Trace): Promise<Reply> {
    const { clock, faults, home, to, record } = this.options;
    const startedAt = clock.now().toISOString();
    const { country } = arrival.peer;
    const { body, failure } = await arrival.body();
    const request = { ...arrival.head, body };
    let observed: Observed = { facts: {} };
    let answer: RecordedReply;
    try {
      if (failure) throw failure;
      const forwarded = forwardedRequest(request, to);
      observed = this.#safely(() => this.#observer.request(request, country ?? '', trace)) ?? observed;
      trace.faults = faults.take('A', { ...observed.facts, country, countryA: home.code });
      preempt(trace.faults);
      const received = await this.#send(forwarded, country, trace);
      const verdict = this.#safely(() => this.#observer.answer(observed, received, trace));
      answer = { reply: forwardedReply(received), outcome: 'failed', ...verdict };
    } catch (error) {
      if (error instanceof HttpError) trace.check('Message readable', error.message);
      answer = this.#ownAnswer(error, observed.messageId);
    }
    const delay = ofKind(trace.faults, 'delay');
    if (delay) await trace.wait(delay.ms);
    const delivered = asDelivered(damage(answer.reply, trace.faults, clock.now()) ?? answer, arrival);
    const known = { ...observed.facts, country, countryA: home.code, url: to.origin, request, tlsPeer: arrival.peer };
    await record(
      exchangeOf(delivered, trace, {
        ...known,
        startedAt,
        correlationId: correlationIdOf(observed.messageId ?? randomUUID()),
      }),
    );
    return delivered.reply;
  }

  async #send(message: HttpMessage, country: string | undefined, trace: Trace): Promise<Received> {
    const { pki, profiles, to, timeoutMs } = this.options;
    if (!country || !profiles.countries.has(country) || !pki.covers(country)) {
      throw new UnavailableError(
        `the proxy has no certificate to call as ${country ?? 'a caller whose own names no country'}`,
      );
    }
    const credential = await pki.credential(country, 'tls');
    return trace.backend(to.host, 'pass on', () => this.#client.post(to, message, credential, timeoutMs));
  }

  /** A message that trips the observer is passed on all the same. */
  #safely<T>(observe: () => T): T | undefined {
    try {
      return observe();
    } catch (error) {
      this.options.onBug(error);
      return undefined;
    }
  }

  #ownAnswer(error: unknown, messageId: string | undefined): RecordedReply {
    const { clock, onBug } = this.options;
    if (!(error instanceof UserError)) onBug(error);
    const cause = messageOf(error);
    const known = error instanceof HttpError ? asFault(error) : error;
    if (known instanceof FaultError) return faultReply(known, messageId, clock.now());
    // RFC 9110, 15.6.3 and 15.6.5
    const status = error instanceof NoAnswerError && error.timedOut ? 504 : 502;
    const fault = new FaultError({ code: 'Receiver', reason: `ncpeh-sim proxy: ${cause}` }, cause, status);
    return { ...faultReply(fault, messageId, clock.now()), outcome: 'failed' };
  }
}
