import { type Request, Router } from 'express';
import { abridged, InputError, messageOf, UserError } from '../../../base/errors.ts';
import { MISTAKE_LENGTH, MOST_MISTAKES, unlistedMistakes } from '../../../base/mistakes.ts';
import { jsonBody } from '../../../http/body.ts';
import { scenarioOf } from '../../../http/scenario.ts';
import type { CountryB } from '../gateway.ts';
import { callOf, type TriggerRequest } from './fields.ts';
import type { TriggerOperation } from './operations.ts';
import { asOnTheWire, type Copier, reportOf } from './report.ts';

const TRIGGER_PATH = '/rest/triggerInterface';

const MAX_ID_LENGTH = 20;

interface Violation {
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

/** gematik's trigger interface: each call makes country B send one request, and returns both messages. */
export function triggerRouter(
  gateway: CountryB,
  operations: readonly TriggerOperation[],
  copy: Copier = asOnTheWire,
): Router {
  const router = Router();
  for (const operation of operations) {
    router.post(`${TRIGGER_PATH}/${operation.name}`, async (request, response) => {
      const { body, trigger, violations } = read(request, operation, gateway);
      if (!trigger || violations.length > 0) {
        const listed = firstViolations(violations).map((violation) => describe(violation, operation, body));
        response.status(400).json({ title: 'Invalid request', status: 400, violations: listed });
        return;
      }
      try {
        const call = callOf(trigger, scenarioOf(request));
        const { exchange } = await gateway.send(call, await operation.outbound(trigger, call, gateway));
        response.json(reportOf(exchange, copy));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        response.status(500).json({ errorMessage: error.message });
      }
    });
  }
  return router;
}

interface BodyReading {
  readonly body?: unknown;
  readonly trigger?: TriggerRequest;
  readonly violations: readonly Violation[];
}

function read(request: Request, { schema }: TriggerOperation, gateway: CountryB): BodyReading {
  let body: unknown;
  try {
    body = jsonBody(request, { emptyIsAbsent: true });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { violations: [{ path: [], message: messageOf(error) }] };
  }
  const result = schema.safeParse(body, { error: ({ input }) => (input === undefined ? 'Missing value' : undefined) });
  if (!result.success) return { body, violations: result.error.issues };
  return { body, trigger: result.data, violations: violationsOf(result.data, gateway) };
}

/** What the schema cannot know: the profiles, and whether country A works with access codes. */
function violationsOf(trigger: TriggerRequest, gateway: CountryB): Violation[] {
  const { profiles } = gateway.options;
  const { country, patient, ida, trc } = callOf(trigger);
  const violation = (path: string, message: string): Violation => ({ path: path.split('.'), message });
  const unknown = (path: string, known: Iterable<string>): Violation =>
    violation(`${path}.assertionProperties.profileName`, `Unknown profile; there are ${[...known].join(', ')}`);
  const named = {
    'baseParameter.euCountryCode': country,
    countryA: trigger.countryA,
    'baseParameter.idaAssertionProfile.assertionProperties.signerCountry': ida?.signer,
    'trcAssertionProfile.assertionProperties.signerCountry': trc?.signer,
  };
  const strangers = Object.entries(named).filter(([, code]) => code && !profiles.countries.has(code));
  if (strangers.length > 0)
    return strangers.map(([path, code]) => violation(path, `"${code}" is not a country of the network`));
  const needsCode = gateway.countryA(trigger).patientId.accessCode;
  return [
    needsCode && patient.accessCode === undefined && violation('accessCode', 'Missing value'),
    needsCode &&
      patient.id.length > MAX_ID_LENGTH &&
      violation('patientId.kvnr', `Longer than ${MAX_ID_LENGTH} characters`),
    !profiles.findIda(ida?.profile ?? '', country) && unknown('baseParameter.idaAssertionProfile', profiles.ida.keys()),
    trc && !profiles.trc.has(trc.profile ?? '') && unknown('trcAssertionProfile', profiles.trc.keys()),
  ].filter((found): found is Violation => Boolean(found));
}

function firstViolations(all: readonly Violation[]): readonly Violation[] {
  if (all.length <= MOST_MISTAKES) return all;
  return [...all.slice(0, MOST_MISTAKES), { path: [], message: unlistedMistakes(all.length) }];
}

function describe({ path, message }: Violation, { name }: TriggerOperation, body: unknown): object {
  const value = path.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], body);
  return {
    field: abridged([`${name.charAt(0).toUpperCase()}${name.slice(1)}Request`, ...path].join('.'), MISTAKE_LENGTH),
    message: abridged(message, MISTAKE_LENGTH),
    value: (typeof value === 'string' ? value : JSON.stringify(value ?? null)).slice(0, 300),
  };
}
