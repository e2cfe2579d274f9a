import { randomBytes } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { setImmediate as giveWay } from 'node:timers/promises';
import { type Request, Router } from 'express';
import { DAY, SECOND } from '../../base/clock.ts';
import { codeOf } from '../../base/errors.ts';
import { checked, formBytes } from '../../http/body.ts';
import { exchangeQuery } from '../journal/routes.ts';
import type { Measurement } from './record.ts';
import type { RecordFilter } from './records.ts';

export const WAREHOUSE_PATH = '/data/api/v1/testsolbde';

// `bu` names one of gematik's environments. There is only one here, so it selects nothing.
const period = exchangeQuery.pick({ from: true, until: true }).strip();

export interface WarehouseRow {
  readonly bu: 'TU';
  readonly timestamp: string;
  readonly duration: number;
  readonly usecase: string;
  readonly statuscode: string;
  readonly reqc: string | null;
  readonly err: string | null;
  readonly bkdur: number;
}

/** The records of a period, page by page, as the data warehouse is to show them. */
export type WarehouseView = (period: Pick<RecordFilter, 'from' | 'until'>) => Iterable<readonly Measurement[]>;

/**
 * The query of gematik's data warehouse (DWH), and its OAuth 2.0 client credentials grant. There are no accounts, so
 * any client gets a token and any token is taken. Where the control port has a token of its own, that one is handed out.
 */
export function warehouseRouter(view: WarehouseView, controlToken: string | undefined): Router {
  return Router()
    .post(`${WAREHOUSE_PATH}/token`, (request, response) => {
      const refusal = refusalOf(request);
      response.set('Cache-Control', 'no-store');
      if (refusal) response.status(400).json(refusal);
      else {
        const token = controlToken ?? randomBytes(24).toString('base64url');
        response.json({ access_token: token, token_type: 'Bearer', expires_in: DAY / SECOND });
      }
    })
    .get(`${WAREHOUSE_PATH}/NCPeH`, async (request, response) => {
      if (/^Bearer +\S/i.test(request.get('Authorization') ?? '')) {
        const pages = view(checked(period, request.query));
        await pipeline(jsonRows(pages), response.type('json')).catch((error) => {
          if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
        });
      } else {
        const error = `this route needs a bearer token; get one from POST ${WAREHOUSE_PATH}/token`;
        response.status(401).set('WWW-Authenticate', 'Bearer').json({ error });
      }
    });
}

/** The error codes are those of RFC 6749, section 5.2. */
function refusalOf(request: Request): { error: string; error_description: string } | undefined {
  const form = new URLSearchParams(formBytes(request).toString());
  const grant = form.get('grant_type');
  if (grant !== 'client_credentials') {
    const error = grant ? 'unsupported_grant_type' : 'invalid_request';
    return { error, error_description: 'send a form with grant_type=client_credentials' };
  }
  const named = (form.get('client_id') && form.get('client_secret')) || request.get('Authorization');
  return named ? undefined : { error: 'invalid_client', error_description: 'send any client_id and client_secret' };
}

/** One JSON array in pieces, since the rows of a long period do not fit in memory. */
async function* jsonRows(pages: Iterable<readonly Measurement[]>): AsyncGenerator<string> {
  let started = false;
  for (const page of pages) {
    if (page.length > 0) yield (started ? ',' : '[') + JSON.stringify(page.map(rowOf)).slice(1, -1);
    started ||= page.length > 0;
    await giveWay();
  }
  yield started ? ']' : '[]';
}

function rowOf({ startedAt, durationMs, useCase, status, country, errorCode, backendMs }: Measurement): WarehouseRow {
  return {
    bu: 'TU',
    timestamp: startedAt,
    duration: durationMs,
    usecase: useCase,
    statuscode: String(status),
    reqc: country ?? null,
    err: errorCode ?? null,
    bkdur: backendMs,
  };
}
