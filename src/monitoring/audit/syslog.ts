import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, createSecureContext, type TLSSocket } from 'node:tls';
import { SECOND } from '../../base/clock.ts';
import { codeOf, messageOf } from '../../base/errors.ts';
import type { Credential } from '../../pki/certificate.ts';
import { mutualTlsOptions } from '../../pki/tls-context.ts';
import { explainTlsFailure } from '../../pki/tls-failure.ts';
import type { TrustStore } from '../../pki/trust.ts';
import type { Log } from '../log.ts';

const USUAL_PORT = 6514;
const MAX_WAITING = 10_000;
const HANDSHAKE_MS = 10 * SECOND;
const RETRY_MS = SECOND;
/**
 * Under TLS 1.3 our handshake ends before the receiver has judged our certificate (RFC 8446, 4.4.2.4), and syslog has no
 * acknowledgement. So a new connection first stays silent, to let a refusal arrive...
 */
const SILENCE_MS = SECOND / 2;
/** ...and what is written on it is kept for this long, in case the refusal comes late. */
const PROBATION_MS = 10 * SECOND;
const CLOSING_MS = 2 * SECOND;

const HUNG_UP = 'it closed the connection right after the handshake, as a receiver does that distrusts our certificate';

/** An RFC 5424 message as IHE ATNA has it (facility authpriv, severity notice), framed for RFC 5425. */
export function syslogFrame(xml: string, time: Date): Buffer {
  const message = Buffer.from(
    `<85>1 ${time.toISOString()} ${hostname()} ncpeh-sim ${process.pid} IHE+RFC-3881 - \uFEFF${xml}`,
  );
  return Buffer.concat([Buffer.from(`${message.length} `), message]);
}

/** Sends frames over mutual TLS. While the receiver is away they wait, so that no request ever does. */
export class SyslogSender {
  #waiting: Buffer[] = [];
  /** Written on a connection that is still on probation. */
  #unconfirmed: Buffer[] | undefined;
  #socket: TLSSocket | undefined;
  #state: 'idle' | 'connecting' | 'connected' | 'resting' | 'closed' = 'idle';
  /** Settles when the latest connection takes messages or has failed. */
  #attempt: Promise<void> = Promise.resolve();
  #complaint: string | undefined;

  constructor(
    private readonly url: URL,
    private readonly credential: () => Promise<Credential>,
    private readonly trust: TrustStore,
    private readonly log: Log,
  ) {}

  send(frame: Buffer): void {
    this.#waiting.push(frame);
    if (this.#waiting.length > MAX_WAITING) {
      this.#waiting.shift();
      this.log.error(`${MAX_WAITING} audit messages wait for ${this.url}; the oldest is now only in the journal`);
    }
    if (this.#state === 'idle') this.#attempt = this.#connect();
    this.#flush();
  }

  async close(): Promise<void> {
    const patience = (): Promise<void> => sleep(CLOSING_MS, undefined, { ref: false });
    await Promise.race([this.#attempt, patience()]);
    const socket = this.#socket;
    const connected = this.#state === 'connected';
    this.#state = 'closed';
    if (connected && socket) {
      for (const frame of this.#waiting.splice(0)) this.#write(frame);
      await Promise.race([new Promise((resolve) => socket.once('close', resolve).end()), patience()]);
    }
    socket?.destroy();
    if (this.#waiting.length > 0) this.log.warn(`${this.#waiting.length} audit messages did not reach ${this.url}`);
  }

  #flush(): void {
    while (this.#state === 'connected' && this.#waiting.length > 0 && !this.#socket?.writableNeedDrain) {
      this.#write(this.#waiting.shift() as Buffer);
    }
  }

  #write(frame: Buffer): void {
    this.#unconfirmed?.push(frame);
    this.#socket?.write(frame);
  }

  async #connect(): Promise<void> {
    this.#state = 'connecting';
    try {
      const secureContext = createSecureContext(mutualTlsOptions(this.trust, await this.credential()));
      if (this.#state !== 'connecting') return;
      const host = this.url.hostname.replace(/^\[|\]$/g, '');
      // An address is no server name (RFC 6066, 3).
      const servername = isIP(host) ? undefined : host;
      this.#socket = connect({ host, port: Number(this.url.port || USUAL_PORT), servername, secureContext });
      await this.#watch(this.#socket);
    } catch (error) {
      this.#complain(messageOf(error));
      this.#retry();
    }
  }

  /** Follows a connection to its end, and resolves as soon as it takes messages or has failed. */
  #watch(socket: TLSSocket): Promise<void> {
    return new Promise((settle) => {
      let timer: NodeJS.Timeout | undefined;
      let phase: 'handshake' | 'silence' | 'use' = 'handshake';
      let failure: Error | undefined;
      const confirm = (): void => {
        this.#unconfirmed = undefined;
        this.#complaint = undefined;
      };
      const use = (): void => {
        phase = 'use';
        timer = setTimeout(confirm, PROBATION_MS).unref();
        this.#unconfirmed = [];
        if (this.#state === 'connecting') this.#state = 'connected';
        this.#flush();
        settle();
      };
      socket
        .setTimeout(HANDSHAKE_MS)
        .once('timeout', () => socket.destroy(new Error('the TLS handshake timed out')))
        .once('secureConnect', () => {
          phase = 'silence';
          socket.setTimeout(0);
          timer = setTimeout(use, SILENCE_MS);
        })
        .on('drain', () => this.#flush())
        // The receiver has hung up, so nothing more may be written.
        .once('end', () => socket.destroy())
        .on('error', (error) => {
          failure ??= error;
          // Node leaves the socket open after an alert.
          socket.destroy();
        })
        .once('close', () => {
          clearTimeout(timer);
          // A receiver that hangs up with messages unread resets the connection; a clean end means that it read them.
          if (failure) this.#waiting = [...(this.#unconfirmed ?? []), ...this.#waiting];
          this.#unconfirmed = undefined;
          const hungUp = phase === 'silence' && (!failure || codeOf(failure) === 'ECONNRESET');
          if (hungUp) this.#complain(HUNG_UP);
          else if (failure) this.#complain(explainTlsFailure(failure) ?? messageOf(failure));
          this.#retry();
          settle();
        })
        .resume();
    });
  }

  /** Each cause is logged once, not at every retry. */
  #complain(cause: string): void {
    if (this.#state === 'closed' || cause === this.#complaint) return;
    this.log.warn(`cannot send audit messages to ${this.url}, will retry: ${cause}`);
    this.#complaint = cause;
  }

  #retry(): void {
    if (this.#state === 'closed') return;
    this.#state = 'resting';
    setTimeout(() => {
      if (this.#state === 'closed') return;
      if (this.#waiting.length > 0) this.#attempt = this.#connect();
      else this.#state = 'idle';
    }, RETRY_MS).unref();
  }
}
