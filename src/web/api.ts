import { isIPv6 } from 'node:net';
import type { Request } from 'express';
import { UserError } from '../base/errors.ts';
import { TOKEN_HEADER } from '../http/guards.ts';
import { SCENARIO_HEADER } from '../http/scenario.ts';

/** A route of the API answered with an error. */
export class RouteError extends UserError {
  readonly exitStatus = 1;

  constructor(
    readonly httpStatus: number,
    message: string,
  ) {
    super(message);
  }
}

/** A path with its variable parts encoded: path`/patients/${id}`. */
export function path(fixed: TemplateStringsArray, ...parts: (string | number)[]): string {
  return String.raw({ raw: fixed }, ...parts.map(encodeURIComponent));
}

/** Adds the parameters that have a value. */
export function queried(base: string, parameters: Readonly<Record<string, string | number | undefined>>): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) if (value || value === 0) query.set(name, String(value));
  return query.size > 0 ? `${base}?${query}` : base;
}

/** Turns what the API says against a request into a value, for a part that a page can do without. */
export function orError<T>(answer: Promise<T>): Promise<T | RouteError> {
  return answer.catch((error: unknown) => {
    if (error instanceof RouteError) return error;
    throw error;
  });
}

/** Nothing, if there is no such thing or no such route in this role. */
export async function ifAny<T>(answer: Promise<T>): Promise<T | undefined> {
  const result = await orError(answer);
  if (!(result instanceof RouteError)) return result;
  if (result.httpStatus === 404) return undefined;
  throw result;
}

/**
 * The public API of the control port on which a page was asked for. Pages read nothing else, so they
 * work the same when country B passes routes on to a country A in another process.
 */
export class Api {
  readonly #origin: string;
  readonly #headers: Record<string, string>;

  constructor(request: Request, token: string | undefined) {
    // The socket, unlike the Host header, can only name this server.
    const { localAddress = '', localPort } = request.socket;
    this.#origin = `http://${isIPv6(localAddress) ? `[${localAddress}]` : localAddress}:${localPort}`;
    const scenario = request.get(SCENARIO_HEADER);
    this.#headers = { ...(token && { [TOKEN_HEADER]: token }), ...(scenario && { [SCENARIO_HEADER]: scenario }) };
  }

  get<T>(route: string): Promise<T> {
    return this.send('GET', route);
  }

  async text(route: string): Promise<string> {
    return (await this.#fetch('GET', route)).text();
  }

  /** Bytes are sent as they are, anything else as JSON. */
  async send<T>(method: string, route: string, content?: object): Promise<T> {
    const body = content instanceof Uint8Array ? content : JSON.stringify(content);
    return jsonOf<T>(await this.#fetch(method, route, body));
  }

  async #fetch(method: string, route: string, body?: Uint8Array | string): Promise<Response> {
    const response = await fetch(this.#origin + route, { method, body, headers: this.#headers });
    if (response.ok) return response;
    const said = await jsonOf<{ error?: string } | undefined>(response);
    throw new RouteError(response.status, said?.error ?? `${method} ${route} answered ${response.status}`);
  }
}

async function jsonOf<T>(response: Response): Promise<T> {
  return (response.headers.get('Content-Type')?.includes('json') ? await response.json() : undefined) as T;
}
