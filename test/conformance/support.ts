import type { ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { SimulatedClock } from '../../src/base/clock.ts';
import { withPatients } from '../../src/client/probe/patients.ts';
import type { Probe } from '../../src/client/probe/probe.ts';
import { type CheckOptions, runChecks } from '../../src/conformance/run.ts';
import { listen } from '../../src/http/listen.ts';
import { keyPem } from '../../src/pki/certificate.ts';
import { Profiles } from '../../src/profiles/profiles.ts';
import { searchMaskOf } from '../../src/profiles/search-mask.ts';
import { SoapClient, soapRequest } from '../../src/soap/client.ts';
import { header } from '../../src/soap/http-message.ts';
import type { CheckResult } from '../../src/verdict/report.ts';
import type { Pair } from '../support/pair.ts';

interface Options extends CheckOptions {
  probe?: Partial<Probe>;
  /** Changes what is known of the new patient. */
  patient?: object;
  /** Runs between the checks. */
  after?: (result: CheckResult) => unknown;
}

/** Runs the set against a pair's country A, and returns the results by id. */
export function check(pair: Pair, { probe: changes, patient: more, after, ...options }: Options = {}) {
  const { countryA = 'DE', profiles = new Profiles() } = changes ?? {};
  const probe = {
    ...{ country: 'NL', countryA, url: pair.soapUrls[countryA], pki: pair.pki, timeoutMs: 20_000 },
    ...{ profiles, mask: searchMaskOf(profiles.country(countryA)), clock: new SimulatedClock(), ...changes },
  };
  const needs = { count: 1, prescriptions: options.prescriptions ?? false };
  return withPatients({ probe, name: '', control: pair.client }, needs, async ([patient]) => {
    const results: Record<string, CheckResult> = {};
    for await (const result of runChecks(probe, { ...patient, ...more }, options)) {
      results[result.id] = result;
      await after?.(result);
    }
    return results;
  });
}

export function idsOf(results: Record<string, CheckResult>, verdict: CheckResult['verdict']) {
  return Object.keys(results).filter((id) => results[id]?.verdict === verdict);
}

export interface Meddling {
  /** Admits any client, and calls country A with the Dutch certificate. */
  open?: boolean;
  /** Bodies are Latin-1 text, which keeps every byte. */
  answer?: (answer: string, request: string) => string;
  request?: (request: string) => string;
  /** Answers a GET, such as for a WSDL. */
  get?: (path: string, response: ServerResponse) => unknown;
}

/** A gateway in front of a pair's country A that changes its answers. Returns its URL. */
export async function meddler(
  pair: Pair,
  { open, answer = (text) => text, request: change = (text) => text, get }: Meddling,
) {
  const { chain, key } = await pair.pki.credential('DE', 'tls');
  const credential = await pair.pki.credential('NL', 'tls');
  const client = new SoapClient(pair.pki.trust);
  const tls = { cert: chain, key: keyPem(key), ca: pair.pki.trust.pem, requestCert: !open };
  const server = createServer(tls, async (request, response) => {
    if (get && request.method === 'GET') return get(request.url, response);
    const url = new URL(request.url ?? '', pair.soapUrl);
    const sent = Buffer.from(change((await buffer(request)).toString('latin1')), 'latin1');
    const entity = { contentType: request.headers['content-type'] ?? '', body: sent };
    const received = await client.post(url, soapRequest(url, entity), credential, 20_000);
    const body = answer(received.response.body.toString('latin1'), entity.body.toString('latin1'));
    response.writeHead(received.status, { 'Content-Type': header(received.response, 'Content-Type') });
    response.end(Buffer.from(body, 'latin1'));
  });
  const { authority, close } = await listen(server, '127.0.0.1', 0, '');
  onTestFinished(() => close().finally(() => client.close()));
  return `https://${authority}`;
}
