import { hostname } from 'node:os';
import { connect, type TLSSocket } from 'node:tls';
import { SECOND } from '../../base/clock.ts';
import { messageOf } from '../../base/errors.ts';
import { type Credential, keyPem } from '../../pki/certificate.ts';
import type { TrustStore } from '../../pki/trust.ts';
import type { Log } from '../log.ts';

const USUAL_PORT = 6514;
const MAX_WAITING = 10_000;
const HANDSHAKE_MS = 10 * SECOND;
const RETRY_MS = SECOND;

/** An RFC 5424 message as IHE ATNA has it (facility authpriv, severity notice), framed for RFC 5425. */
export function syslogFrame(xml: string, time: Date): Buffer {
  const message = Buffer.from(
    `<85>1 ${time.toISOString()} ${hostname()} ncpeh-sim ${process.pid} IHE+RFC-3881 - \uFEFF${xml}`,
  );
  return Buffer.concat([Buffer.from(`${message.length} `), message]);
}

/** Sends frames over mutual TLS. While the receiver is away they wait, so that no request ever does. */
export class SyslogSender {
  readonly #waiting: Buffer[] = [];
  #socket: TLSSocket | undefined;
  #state: 'idle' | 'connecting' | 'connected' | 'closed' = 'idle';
  #complained = false;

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
    if (this.#state === 'idle') void this.#connect();
    this.#flush();
  }

  async close(): Promise<void> {
    const socket = this.#socket;
    const connected = this.#state === 'connected';
    this.#state = 'closed';
    if (connected && socket) {
      const rest = Buffer.concat(this.#waiting.splice(0));
      await new Promise<void>((resolve) => socket.setTimeout(SECOND, resolve).end(rest, resolve));
    }
    socket?.destroy();
    if (this.#waiting.length > 0) this.log.warn(`${this.#waiting.length} audit messages did not reach ${this.url}`);
  }

  #flush(): void {
    while (this.#state === 'connected' && this.#waiting.length > 0 && !this.#socket?.writableNeedDrain) {
      this.#socket?.write(this.#waiting.shift() as Buffer);
    }
  }

  async #connect(): Promise<void> {
    this.#state = 'connecting';
    try {
      const { chain, key } = await this.credential();
      if (this.#state !== 'connecting') return;
      const address = { host: this.url.hostname.replace(/^\[|\]$/g, ''), port: Number(this.url.port || USUAL_PORT) };
      this.#socket = connect({ ...address, ca: this.trust.pem, cert: chain, key: keyPem(key) }, () => {
        this.#socket?.setTimeout(0);
        this.#state = 'connected';
        this.#complained = false;
        this.#flush();
      });
      this.#socket
        .setTimeout(HANDSHAKE_MS)
        .once('timeout', () => this.#socket?.destroy(new Error('the TLS handshake timed out')))
        .on('drain', () => this.#flush())
        .on('error', (error) => this.#complain(error))
        .on('close', () => this.#retry())
        .resume();
    } catch (error) {
      this.#complain(error);
      this.#retry();
    }
  }

  #complain(error: unknown): void {
    if (!this.#complained) this.log.warn(`cannot send audit messages to ${this.url}, will retry: ${messageOf(error)}`);
    this.#complained = true;
  }

  #retry(): void {
    if (this.#state === 'closed') return;
    this.#state = 'connecting';
    setTimeout(() => {
      if (this.#state === 'closed') return;
      if (this.#waiting.length > 0) void this.#connect();
      else this.#state = 'idle';
    }, RETRY_MS).unref();
  }
}
