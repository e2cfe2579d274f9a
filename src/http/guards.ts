import { createHash, timingSafeEqual } from 'node:crypto';
import type { Request, RequestHandler } from 'express';

export const TOKEN_HEADER = 'X-NCPeH-Token';

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d+){3}|::1|\[::1\])$/i.test(host);
}

/**
 * Keeps other web pages out. A simulator on loopback also refuses a page whose foreign name has been
 * made to resolve to this machine, which would otherwise count as the same origin.
 */
export function sameOriginOnly(loopbackOnly: boolean): RequestHandler {
  return (request, response, next) => {
    const origin = request.get('Origin');
    const url = origin !== undefined && URL.canParse(origin) ? new URL(origin) : undefined;
    const own = url !== undefined && url.host === request.get('Host') && (!loopbackOnly || isLoopback(url.hostname));
    if (origin === undefined || own) next();
    else response.status(403).json({ error: `requests from the origin ${origin} are not allowed` });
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
    response.status(401).json({ error: `this simulator needs its token, as a bearer token or in ${TOKEN_HEADER}` });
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
