import type { WireError } from '../../exchange/refusal.ts';
import type { Country } from '../../profiles/country.ts';
import type { ServiceName } from '../../profiles/values.ts';
import { PRESCRIPTION_ATTRIBUTE } from '../../saml/vocabulary.ts';
import type { ConnectorContext } from '../connector.ts';
import { type FullId, returnedId } from '../identity.ts';
import type { RegisteredPatient } from '../patients.ts';
import type { StoredPrescription } from '../prescriptions.ts';
import type { NationalRecords } from '../system.ts';
import type { ServiceRefusals } from './refusals.ts';

/** The national system's name in the journal. */
export const REGISTRY = 'National registry';

export function patientsWithId(
  { patients, country }: NationalRecords,
  { root, extension }: FullId,
): RegisteredPatient[] {
  const further = root === country.patientId.root ? [] : patients.withId(root, extension);
  const own = [country.patientId.root, country.returnedRoot].includes(root) ? patients.find(extension) : undefined;
  return further.length > 0 || !own ? further : [own];
}

/** The patient of the TRC, who has to be named by the id that ITI-55 returned. */
export async function requirePatient(
  records: NationalRecords,
  { patient, trace }: ConnectorContext,
  unknown: WireError,
): Promise<RegisteredPatient> {
  const { root = '', id: extension } = patient;
  const [found] = await trace.backend(REGISTRY, 'find patient', () => patientsWithId(records, { root, extension }));
  trace.refuseIf('Id as ITI-55 returns it', misnaming({ root, extension }, found, records.country), unknown);
  if (!found) return trace.refuse('Patient known', `no patient has the id "${extension}" (root ${root})`, unknown);
  trace.refuseIf(
    'Patient known',
    found.state !== 'ACTIVATED' && `the record of ${found.id} is ${found.state}`,
    unknown,
  );
  return found;
}

/** The caller is told no more than of an unknown patient, but this mistake is its gateway's. */
function misnaming(
  { root, extension }: FullId,
  found: RegisteredPatient | undefined,
  country: Country,
): string | false {
  if (!found) {
    const wanted = country.returnedRoot ?? country.patientId.root;
    const cause = `no patient has the id "${extension}" (root ${root || 'missing'}); ITI-55 returns ids with the root ${wanted}`;
    return root !== wanted && cause;
  }
  const returned = returnedId(found, country);
  const advice = `go on with the id that ITI-55 returns, "${returned.extension}" (root ${returned.root}), not with the one searched`;
  return (returned.root !== root || returned.extension !== extension) && advice;
}

export function requireConsent(
  { id, consent, optOut }: RegisteredPatient,
  service: ServiceName,
  { home, trace }: ConnectorContext,
  refusals: ServiceRefusals,
): void {
  const withheld = home.consent === 'opt-out' ? 'has opted out of all services' : 'has not consented';
  const cause = consent
    ? optOut?.includes(service) && `${id} has opted out of the service ${service}`
    : `${id} ${withheld}`;
  trace.refuseIf('Patient consents', cause, refusals.noConsent);
}

/** Where the patient hands over a prescription's id, and perhaps its PIN, the TRC opens that prescription alone. */
export function prescriptionsOpened(
  all: readonly StoredPrescription[],
  { home, assertions, trace }: ConnectorContext,
  refusals: Record<'missing' | 'wrong', WireError>,
): readonly StoredPrescription[] {
  const keys = (['prescriptionId', 'pin'] as const).filter((key) => home[key]);
  if (keys.length === 0) return all;
  const given = (key: (typeof keys)[number]): string | undefined =>
    assertions.trc?.claims.attributes.get(PRESCRIPTION_ATTRIBUTE[key])?.[0];
  const lacking = keys.filter((key) => !given(key)).map((key) => PRESCRIPTION_ATTRIBUTE[key]);
  trace.refuseIf(
    'Prescription named in the TRC',
    lacking.length > 0 && `the TRC lacks ${lacking.join(' and ')}`,
    refusals.missing,
  );
  const named = all.filter(({ id }) => !home.prescriptionId || id === given('prescriptionId'));
  if (!home.pin || named.length === 0) return named;
  const opened = named.filter(({ pin }) => pin === given('pin'));
  trace.refuseIf(
    'Dispensation PIN',
    opened.length === 0 && "the TRC's PIN is not that of the prescription",
    refusals.wrong,
  );
  return opened;
}
