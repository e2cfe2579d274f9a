import { unescape as percentDecode } from 'node:querystring';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Clock, MINUTE, SECOND } from '../../base/clock.ts';
import { fetchFailure } from '../../base/errors.ts';
import { explainTlsFailure } from '../../pki/tls-failure.ts';
import type { WebClient } from '../../soap/web-client.ts';
import type { Log } from '../log.ts';
import type { Deliveries, DeliveryFile } from './deliveries.ts';

const FIRST_PAUSE = SECOND / 4;
const LONGEST_PAUSE = MINUTE;
const TIME_LIMIT = 30 * SECOND;

/** Posts deliveries in order. Each is tried, with growing pauses in real time, until the receiver answers 2xx. */
export class Poster {
  readonly #stopped = new AbortController();
  readonly #url: URL;
  readonly #credentials: Record<string, string>;
  #busy = false;

  constructor(
    url: string,
    private readonly deliveries: Deliveries,
    private readonly clock: Clock,
    private readonly log: Log,
    private readonly web: WebClient,
  ) {
    // The log must not show the password.
    const { username, password } = new URL(url);
    const basic = Buffer.from(percentDecode(`${username}:${password}`)).toString('base64');
    this.#credentials = username || password ? { Authorization: `Basic ${basic}` } : {};
    this.#url = Object.assign(new URL(url), { username: '', password: '' });
  }

  /** Posts all that wait, unless that is under way. */
  async drain(): Promise<void> {
    if (this.#busy) return;
    this.#busy = true;
    const { signal } = this.#stopped;
    try {
      let pause = FIRST_PAUSE;
      for (let file = this.deliveries.nextToPost(); file; file = this.deliveries.nextToPost()) {
        const postError = await this.#post(file);
        signal.throwIfAborted();
        this.deliveries.notePost(file, postError ? { postError } : { postedAt: this.clock.now().toISOString() });
        if (postError) {
          this.log.warn(
            `${file.name} could not be posted to ${this.#url.origin} (${postError}); it will be tried again`,
          );
          await sleep(pause, undefined, { signal, ref: false });
        }
        pause = postError ? Math.min(2 * pause, LONGEST_PAUSE) : FIRST_PAUSE;
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.#busy = false;
    }
  }

  /** What has not been confirmed by now is posted after the next start. */
  stop(): void {
    this.#stopped.abort();
  }

  /** Returns why it failed, if it did. */
  async #post({ name, content }: DeliveryFile): Promise<string | undefined> {
    const attempt = new AbortController();
    const timer = setTimeout(() => attempt.abort(new Error('no answer in time')), TIME_LIMIT);
    const cancel = (): void => attempt.abort();
    this.#stopped.signal.addEventListener('abort', cancel);
    try {
      // A redirect is not followed: it would turn the POST into a GET, whose success says nothing.
      const response = await this.web.request(this.#url, {
        method: 'POST',
        headers: { ...this.#credentials, 'Content-Type': 'application/octet-stream', filename: name },
        body: content,
        signal: attempt.signal,
      });
      response.destroy();
      const { statusCode = 0 } = response;
      return statusCode < 300 ? undefined : `HTTP ${statusCode}`;
    } catch (error) {
      return explainTlsFailure(error) ?? fetchFailure(attempt.signal.reason ?? error);
    } finally {
      clearTimeout(timer);
      this.#stopped.signal.removeEventListener('abort', cancel);
    }
  }
}
