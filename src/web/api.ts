import { isIPv6 } from 'node:net';
import type { Request } from 'express';
import { ApiError, ControlPort } from '../http/control-port.ts';
import { CALLER_ORIGIN_HEADER, callerOrigin } from '../http/origin.ts';
import { scenarioOf } from '../http/scenario.ts';

/** A path with its variable parts encoded: path`/patients/${id}`. */
export function path(fixed: TemplateStringsArray, ...parts: (string | number)[]): string {
  return String.raw({ raw: fixed }, ...parts.map(encodeURIComponent));
}

/** Turns what the API says against a request into a value, for a part that a page can do without. */
export function orError<T>(answer: Promise<T>): Promise<T | ApiError> {
  return answer.catch((error: unknown) => {
    if (error instanceof ApiError) return error;
    throw error;
  });
}

/** Nothing, if there is no such thing or no such route in this role. */
export async function ifAny<T>(answer: Promise<T>): Promise<T | undefined> {
  const result = await orError(answer);
  if (!(result instanceof ApiError)) return result;
  if (result.httpStatus === 404) return undefined;
  throw result;
}

/**
 * The public API of the control port on which a page was asked for. Pages read nothing else, so they
 * work the same when country B passes routes on to a country A in another process.
 */
export class Api extends ControlPort {
  /** As it stands in a URL. */
  readonly hostname: string;
  /** Under which the browser knows this simulator. */
  readonly browserOrigin: URL;

  constructor(request: Request, token: string | undefined) {
    // The socket, unlike the Host header, can only name this server.
    const { localAddress = '', localPort } = request.socket;
    const host = isIPv6(localAddress) ? `[${localAddress}]` : localAddress;
    super(`http://${host}:${localPort}`, { token, scenario: scenarioOf(request) });
    this.hostname = new URL(`http://${host}`).hostname;
    this.browserOrigin = callerOrigin((name) => request.get(name));
  }

  override get headers(): Record<string, string> {
    return { ...super.headers, [CALLER_ORIGIN_HEADER]: this.browserOrigin.origin };
  }

  get<T>(route: string): Promise<T> {
    return this.json('GET', route);
  }
}
