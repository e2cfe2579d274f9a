import type { Request, RequestHandler } from 'express';
import { NotFoundError, UserError } from '../../../base/errors.ts';

/**
 * gematik's test drivers answer 200 whatever happens, and tell the result in `success`. Their schemas require some
 * members of a refusal too; `blanks` has those, with values that stand for nothing.
 */
export function driverCall(work: (request: Request) => object | undefined, blanks: object = {}): RequestHandler {
  return (request, response) => {
    try {
      response.json({ success: true, ...work(request) });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      response.json({ success: false, statusMessage: error.message, ...blanks });
    }
  };
}

/** For the operations of a driver that gematik's suite never calls. */
export function notSimulated({ method, baseUrl, path }: Request): never {
  throw new NotFoundError(`${method} ${baseUrl}${path} is not simulated`);
}

export function queryText(request: Request, name: string): string | undefined {
  const value = request.query[name];
  return typeof value === 'string' && value ? value : undefined;
}
