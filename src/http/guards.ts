import { createHash, timingSafeEqual } from 'node:crypto';
import type { Request, RequestHandler } from 'express';
import { addressedOrigin } from './origin.ts';
import { sendProblem } from './problem.ts';

export const TOKEN_HEADER = 'X-NCPeH-Token';

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d+){3}|::1|\[::1\])$/i.test(host);
}

/** Keeps other web pages out. They can forge no header of a proxy: the browser would ask us first, and be refused. */
export function sameOriginOnly(publicUrl: string | undefined): RequestHandler {
  return (request, response, next) => {
    const origin = request.get('Origin');
    if (origin === undefined) return next();
    const ours = [
      request.get('Host'),
      addressedOrigin((name) => request.get(name)).host,
      publicUrl && new URL(publicUrl).host,
    ];
    if (URL.canParse(origin) && new URL(origin).host && ours.includes(new URL(origin).host)) return next();
    const advice = 'if that is this simulator behind a proxy, name it with --public-url';
    sendProblem(response, 403, `requests from the origin ${origin} are not allowed; ${advice}`);
  };
}

/** Addresses, and names that nobody can register: an alias of one word, or one under a reserved domain. */
const PRIVATE_NAME = /^([^.]+|[\d.]+|.+\.(localhost|local|internal|test))$/i;

/** A page whose public name has been made to resolve to this machine would count as the same origin. */
export function privateNamesOnly(alsoAllowed: readonly string[]): RequestHandler {
  return ({ hostname = 'localhost' }, response, next) => {
    if (PRIVATE_NAME.test(hostname) || alsoAllowed.includes(hostname.toLowerCase())) next();
    else sendProblem(response, 403, `the host name ${hostname} is not ours; name it with --cert-hosts`);
  };
}

/** The token goes in its own header, as a bearer token, or as the password that a browser asks for. */
export function tokenRequired(token: string): RequestHandler {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return (request, response, next) => {
    if (timingSafeEqual(digest(presentedToken(request)), digest(token))) return next();
    response.set(
      'WWW-Authenticate',
      'Basic realm="ncpeh-sim: any name, and the token as the password", charset="UTF-8"',
    );
    sendProblem(response, 401, `this simulator needs its token, as a bearer token or in ${TOKEN_HEADER}`);
  };
}

function presentedToken(request: Request): string {
  const [, scheme = '', value = ''] = /^(\S+) +(.*)$/.exec(request.get('Authorization') ?? '') ?? [];
  const password = (): string =>
    Buffer.from(value, 'base64')
      .toString()
      .replace(/^[^:]*:/, '');
  return request.get(TOKEN_HEADER) ?? (scheme.toLowerCase() === 'basic' ? password() : value);
}
