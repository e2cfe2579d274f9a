import { fetchFailure, SubjectError, UnavailableError } from '../base/errors.ts';
import { TOKEN_HEADER } from './guards.ts';
import { type ApiErrorCode, apiErrorCode } from './problem.ts';
import { SCENARIO_HEADER } from './scenario.ts';

const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const MAX_OWN_REDIRECTS = 5;

export interface ClientOptions {
  readonly token?: string;
  /** Labels this client's exchanges in the journal. */
  readonly scenario?: string;
  /** Whose patients are meant, and whom calls address unless they say otherwise. By default the home country. */
  readonly countryA?: string;
}

/**
 * The control port answered with an error. `code` and `fields` are stable; the message is for people.
 *
 * @example
 * await client.patient(id).catch((error) => {
 *   if (!(error instanceof ApiError && error.code === 'not-found')) throw error;
 * });
 */
export class ApiError extends SubjectError {
  override readonly httpStatus: number;
  readonly code: ApiErrorCode;

  constructor(
    readonly status: number,
    message: string,
    /** The fields that the trigger interface objects to, such as `accessCode`. */
    readonly fields: readonly string[] = [],
  ) {
    super(message);
    this.httpStatus = status;
    this.code = apiErrorCode(status);
  }
}

/** Undefined where the simulator answers 404. Any other failure is thrown on. */
export function unlessNotFound<T>(answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error: unknown) => {
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  });
}

export type Query = Readonly<Record<string, string | number | undefined>>;

/** Adds the parameters that have a value. */
export function withQuery(path: string, parameters: Query): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) if (value || value === 0) query.set(name, String(value));
  return query.size > 0 ? `${path}?${query}` : path;
}

/** Plain access to a control port. */
export class ControlPort {
  constructor(
    readonly url: string,
    readonly options: ClientOptions = {},
  ) {}

  /** What each request carries. */
  get headers(): Record<string, string> {
    const { token, scenario } = this.options;
    return {
      ...(token && { [TOKEN_HEADER]: token }),
      ...(scenario && { [SCENARIO_HEADER]: encodeURIComponent(scenario) }),
    };
  }

  /** A path of country A's own, such as `/patients`. */
  nationalPath(path: string): string {
    const { countryA } = this.options;
    return countryA ? `/api/countries/${encodeURIComponent(countryA)}${path}` : `/api${path}`;
  }

  /** Bytes are sent as they are, anything else as JSON. Any status is returned. */
  async send(method: string, path: string, body?: unknown, headers: Record<string, string> = {}): Promise<Response> {
    const json = body !== undefined && !(body instanceof Uint8Array);
    const request = {
      method,
      body: json ? JSON.stringify(body) : (body as Uint8Array | undefined),
      headers: { ...(json && { 'Content-Type': 'application/json' }), ...this.headers, ...headers },
    };
    return this.#fetch(this.url.replace(/\/$/, '') + path, request);
  }

  /** Follows redirects only within this port: `fetch` itself would carry the token and the body anywhere. */
  async #fetch(url: string, request: RequestInit, redirects = 0): Promise<Response> {
    const response = await fetch(url, { ...request, redirect: 'manual' }).catch((error: unknown) => {
      throw new UnavailableError(`no simulator answers at ${this.url} (${fetchFailure(error)})`);
    });
    const location = REDIRECT_STATUSES.includes(response.status) && response.headers.get('Location');
    if (!location) return response;
    await response.body?.cancel();
    const next = URL.canParse(location, url) ? new URL(location, url) : undefined;
    if (next?.origin !== new URL(url).origin || redirects >= MAX_OWN_REDIRECTS) {
      throw new UnavailableError(
        `${url} redirects to ${location}, which is not followed; name the simulator's own URL`,
      );
    }
    // RFC 9110, 15.4
    const becomesGet = response.status === 303 || (response.status < 303 && request.method === 'POST');
    return this.#fetch(next.href, becomesGet ? { headers: request.headers } : request, redirects + 1);
  }

  /** Returns the answer's JSON, or throws an {@link ApiError}. */
  async json<T>(method: string, path: string, body?: unknown, headers?: Record<string, string>): Promise<T> {
    const response = await this.send(method, path, body, headers);
    const text = await response.text();
    if (response.ok && (!text || isJson(response))) return text ? JSON.parse(text) : (undefined as T);
    throw this.#failure(method, path, response, text);
  }

  /** Returns the answer as text, or throws an {@link ApiError}. */
  async text(path: string): Promise<string> {
    const response = await this.send('GET', path);
    const text = await response.text();
    if (response.ok) return text;
    throw this.#failure('GET', path, response, text);
  }

  #failure(method: string, path: string, response: Response, text: string): ApiError {
    const json = text && isJson(response) ? JSON.parse(text) : undefined;
    const violations = json?.violations?.map((v: { field: string; message: string }) => `${v.field}: ${v.message}`);
    const unexpected = `${method} ${this.url}${path} answered ${response.status}, not as a simulator would`;
    // Our own routes, the trigger interface, primsys and the patient's app each have their word for it.
    const message = json?.error ?? json?.errorMessage ?? json?.message ?? json?.details;
    const fields = json?.violations?.map((v: { field: string }) => v.field.replace(/^\w+Request\.?/, ''));
    return new ApiError(response.status, message ?? violations?.join('; ') ?? unexpected, fields);
  }
}

function isJson(response: Response): boolean {
  return response.headers.get('Content-Type')?.includes('json') ?? false;
}
