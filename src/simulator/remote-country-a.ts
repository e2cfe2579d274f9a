import { setTimeout as sleep } from 'node:timers/promises';
import { type Request, type RequestHandler, Router } from 'express';
import { MINUTE } from '../base/clock.ts';
import { fetchFailure, InputError, UnavailableError } from '../base/errors.ts';
import { faultSchema, sideOf } from '../exchange/faults.ts';
import { bodyBytes, jsonBody } from '../http/body.ts';
import { TOKEN_HEADER } from '../http/guards.ts';
import { CALLER_ORIGIN_HEADER, FORWARDING_HEADER } from '../http/origin.ts';
import type { Log } from '../monitoring/log.ts';
import { controlOrigin } from './advertised.ts';
import type { Shared } from './part.ts';
import type { Settings } from './settings.ts';
import type { ClockView } from './test-controls.ts';

const WAIT_MS = 2 * MINUTE;
const POLL_MS = 250;

/** Headers that belong to one connection, or that this side has dealt with. */
const NOT_PASSED_ON =
  /^(host|connection|keep-alive|upgrade|expect|te|origin|(transfer|content|accept)-encoding|content-length)$/i;

/** The control port of our country A in another process. */
export class RemoteCountryA {
  constructor(
    private readonly url: string,
    private readonly token: string | undefined,
  ) {}

  /** With our token, so only for our own requests and for those that the token guard has let through. */
  fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = new Headers(init.headers);
    if (this.token) headers.set(TOKEN_HEADER, this.token);
    return this.fetchPublic(path, { ...init, headers });
  }

  async fetchPublic(path: string, init: RequestInit): Promise<Response> {
    try {
      const options = { ...init, redirect: 'manual', signal: AbortSignal.timeout(MINUTE) } as const;
      return await fetch(this.url.replace(/\/$/, '') + path, options);
    } catch (error) {
      throw new UnavailableError(`country A's control port ${this.url} does not answer (${fetchFailure(error)})`);
    }
  }

  /** Undefined for a 404. */
  async json<T>(path: string, init?: RequestInit): Promise<T | undefined> {
    const response = await this.fetch(path, init);
    const text = await response.text();
    if (response.status === 404) return undefined;
    if (response.ok) return text ? JSON.parse(text) : undefined;
    if (response.status === 400) throw new InputError(JSON.parse(text).error);
    const hint = response.status === 401 ? '; give both roles the same --token' : '';
    throw new UnavailableError(`country A's control port ${this.url} answered HTTP ${response.status}${hint}`);
  }

  async waitUntilHealthy(onWait: () => void): Promise<void> {
    const deadline = Date.now() + WAIT_MS;
    for (let attempt = 0; ; attempt++) {
      try {
        await this.json('/health');
        return;
      } catch (error) {
        if (Date.now() > deadline) throw error;
        if (attempt === 0) onWait();
        await sleep(POLL_MS);
      }
    }
  }
}

/** The country A that the settings name, once it is healthy. */
export async function remoteCountryA(
  { role, countryAControlUrl: url, token }: Settings,
  log: Log,
): Promise<RemoteCountryA | undefined> {
  if (!url) return undefined;
  if (role !== 'b') throw new InputError('--country-a-control-url goes with --role b');
  const remote = new RemoteCountryA(url, token);
  await remote.waitUntilHealthy(() => log.info(`waiting for country A at ${url}`));
  // Unlike the health check, this needs the token.
  await remote.json('/api/clock');
  return remote;
}

/** Makes country B's control port serve both gateways, so that a test needs one URL however the roles are run. */
export function addRemoteCountryA({ add, clock, faults, settings }: Shared, remote: RemoteCountryA): void {
  const passOn = relay(settings, (path, init) => remote.fetch(path, init));
  const passOnPublic = relay(settings, (path, init) => remote.fetchPublic(path, init));
  const both: RequestHandler = async (request, _, next) => {
    await remote.json(request.originalUrl, forwarded(settings, request));
    next();
  };

  const router = Router()
    .all('/api/clock', passOn)
    .post('/api/reset', both)
    .delete('/api/faults', both)
    // Country A prescribes from its catalogue, and country B matches from its own.
    .all('/api/products/phpids', both)
    .get('/api/faults', async (_, response) => {
      response.json([...((await remote.json<unknown[]>('/api/faults')) ?? []), ...faults.list()]);
    })
    .post('/api/faults', (request, response, next) => {
      const fault = faultSchema.safeParse(jsonBody(request)).data;
      return fault && sideOf(fault) === 'A' ? passOn(request, response, next) : next();
    })
    .delete('/api/faults/:id', (request, response, next) =>
      faults.list().some(({ id }) => id === request.params.id) ? next() : passOn(request, response, next),
    )
    // Country A keeps the time: assertions issued here have to be valid there.
    .post('/{*any}', async (_request, _response, next) => {
      const time = await remote.json<ClockView>('/api/clock').catch(() => undefined);
      if (time && time.offsetMs !== clock.offsetMs) clock.setOffset(time.offsetMs);
      next();
    });
  const smp = Router().get('/smp/:participant{/services/:document}', (request, response, next) =>
    // No id has a slash, and a proxy before country A might decode one and leave the SMP.
    /%(2f|5c)/i.test(request.path) ? next() : passOnPublic(request, response, next),
  );
  add({ publicRouters: [smp], routers: [router], fallback: passOn });
}

function relay(settings: Settings, send: (path: string, init: RequestInit) => Promise<Response>): RequestHandler {
  return async (request, response) => {
    const answer = await send(request.originalUrl, forwarded(settings, request));
    for (const [name, value] of answer.headers) if (!NOT_PASSED_ON.test(name)) response.setHeader(name, value);
    response.status(answer.status).end(Buffer.from(await answer.arrayBuffer()));
  };
}

/** A proxy's headers describe the way to us, not to country A, which gets the origin that they amount to. */
function forwarded(settings: Settings, request: Request): RequestInit {
  const headers = Object.entries(request.headers).flatMap(([name, value]) =>
    NOT_PASSED_ON.test(name) || FORWARDING_HEADER.test(name) ? [] : [[name, String(value)]],
  );
  const body = ['GET', 'HEAD'].includes(request.method) ? undefined : bodyBytes(request);
  const origin = { [CALLER_ORIGIN_HEADER.toLowerCase()]: controlOrigin(settings, request) };
  return { method: request.method, headers: { ...Object.fromEntries(headers), ...origin }, body };
}
