import type { Response } from 'express';

const CODE_OF_STATUS = {
  400: 'invalid-input',
  401: 'token-needed',
  403: 'forbidden',
  404: 'not-found',
  409: 'conflict',
  413: 'too-large',
  415: 'invalid-input',
  422: 'unusable',
  503: 'unavailable',
} as const;

export type ApiErrorCode = (typeof CODE_OF_STATUS)[keyof typeof CODE_OF_STATUS] | 'failed';

export const API_ERROR_CODES: readonly ApiErrorCode[] = [...new Set(Object.values(CODE_OF_STATUS)), 'failed'];

export function apiErrorCode(status: number): ApiErrorCode {
  return CODE_OF_STATUS[status as keyof typeof CODE_OF_STATUS] ?? 'failed';
}

/** The one form of an error of our own API: a text for people, and a code for programs. */
export function sendProblem(response: Response, status: number, error: string): void {
  response.status(status).json({ error, code: apiErrorCode(status) });
}
