import type { Request, RequestHandler } from 'express';
import { UserError } from '../../../base/errors.ts';

/** gematik's test drivers answer 200 whatever happens, and tell the result in `success`. */
export function driverCall(work: (request: Request) => object | undefined): RequestHandler {
  return (request, response) => {
    try {
      response.json({ success: true, ...work(request) });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      response.json({ success: false, statusMessage: error.message });
    }
  };
}

export function queryText(request: Request, name: string): string | undefined {
  const value = request.query[name];
  return typeof value === 'string' && value ? value : undefined;
}
