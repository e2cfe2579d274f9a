import type { ErrorRequestHandler, RequestHandler } from 'express';
import { InputError, UserError } from '../../../base/errors.ts';

export class MissingKeyError extends InputError {
  override readonly httpStatus = 401;
}

/** Any key will do. gematik's suite sends none in its health checks and expects 401. */
export function requireKey(...headers: string[]): RequestHandler {
  return (request, _, next) => {
    const hasKey = headers.some((header) => request.get(header));
    next(hasKey ? undefined : new MissingKeyError(`send any key in the header ${headers.join(' or ')}`));
  };
}

/** Answers a user's error in the shape that a driver's client reads. */
export function errorsAs(shape: (error: UserError) => object): ErrorRequestHandler {
  return (error, _, response, next) => {
    if (error instanceof UserError) response.status(error.httpStatus).json(shape(error));
    else next(error);
  };
}
