import { Router } from 'express';
import { z } from 'zod';
import { countryName } from '../../../base/countries.ts';
import { InputError, NotFoundError } from '../../../base/errors.ts';
import { checked, jsonBody } from '../../../http/body.ts';
import { countryCode } from '../../../profiles/values.ts';
import type { Grant } from '../grant.ts';
import { driverCall, notSimulated, queryText } from './driver.ts';
import type { Epa } from './epa.ts';
import { RECORD_SYSTEM } from './record-systems.ts';

const BASE = '/epa/testdriver/api/v1';

const NO_ENTITLEMENT = { entitlement: {}, accesscode: '' };

const grantRequest = z.object({
  recordId: z.string().optional(),
  // The interface's own example is "Frankreich (FR)".
  countryName: z
    .string()
    .transform((name) => /\((\w\w)\)\s*$/.exec(name)?.[1] ?? name)
    .pipe(countryCode),
});

/** gematik's test driver of the insured person's app (FdV). Its clients fail on any member they do not know. */
export function patientAppRouter(epa: Epa): Router {
  let loggedIn: string | undefined;
  const account = (kvnr: string | undefined = loggedIn): string => {
    if (!kvnr) throw new InputError('name the patient, or log in first');
    return epa.activeAccount(kvnr).id;
  };

  return Router()
    .get(
      `${BASE}/login`,
      driverCall(
        (request) => {
          loggedIn = account(queryText(request, 'insurantId') ?? queryText(request, 'recordId'));
          return { insurantId: loggedIn, fqdn: RECORD_SYSTEM[epa.activeAccount(loggedIn).recordSystem].fqdn };
        },
        { insurantId: 'A000000000', fqdn: '' },
      ),
    )
    .get(
      `${BASE}/logout`,
      driverCall(() => {
        loggedIn = undefined;
        return {};
      }),
    )
    .put(
      `${BASE}/ncpeh/entitlement`,
      driverCall(
        (request) => {
          const { recordId, countryName: country } = checked(grantRequest, jsonBody(request));
          return {
            ...view(account(recordId), epa.entitlements.grant(account(recordId), epa.knownCountry(country))),
            tid: telematikId(country),
          };
        },
        { ...NO_ENTITLEMENT, tid: '9-0' },
      ),
    )
    .get(
      `${BASE}/ncpeh/entitlement`,
      driverCall((request) => {
        const kvnr = account(queryText(request, 'recordId'));
        const entitlement = epa.entitlements.current(kvnr);
        if (!entitlement) throw new NotFoundError(`noResource: ${kvnr} has no valid EU entitlement`);
        return view(kvnr, entitlement);
      }, NO_ENTITLEMENT),
    )
    .delete(
      `${BASE}/ncpeh/entitlement`,
      driverCall((request) => void epa.entitlements.revoke(account(queryText(request, 'recordId')))),
    )
    .use(BASE, driverCall(notSimulated));
}

function view(patientId: string, { country, accessCode, validUntil: validTo }: Grant): object {
  return {
    entitlement: { countryName: countryName(country).toUpperCase(), validTo, kvnr: patientId },
    accesscode: accessCode,
  };
}

/** A made-up Telematik-ID for the gateway's identity towards the ePA; it has one for each country B. */
function telematikId(country: string): string {
  return `9-88311000003${country.charCodeAt(0)}${country.charCodeAt(1)}`;
}
