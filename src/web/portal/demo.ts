import { HOUR } from '../../base/clock.ts';
import { fullName } from '../../documents/model/parties.ts';
import type { Call } from '../../gateway/initiating/call.ts';
import { searchedPatient } from '../../gateway/initiating/flow/mask.ts';
import { ApiError, withQuery } from '../../http/control-port.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import { takesAccessCode } from '../../ihe/smp/search-mask.ts';
import { idWithRoot, traitsOf } from '../../national/identity.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import { type Content, el } from '../../xml/build.ts';
import { type Api, orError } from '../api.ts';
import { button } from '../html/form.ts';
import { aside, empty } from '../html/widgets.ts';
import { dotted } from '../html/words.ts';
import type { PageCall } from '../page.ts';
import { type AccessKind, currentAccess } from '../patients/access.ts';
import { patientApi } from '../patients/routes.ts';

const MAX_DEMO_PATIENTS = 8;

export async function demoPatients(api: Api, mask: SearchMask): Promise<Content> {
  const patients = await orError(
    api.get<PatientView[]>(withQuery(patientApi(mask.country), { limit: MAX_DEMO_PATIENTS })),
  );
  if (patients instanceof ApiError)
    return empty("Country A's register is out of reach from here, so enter an id that it knows.");
  const buttons = patients
    .filter(({ demo }) => demo)
    .map(({ id, name, birthDate }) =>
      button([fullName(name), ' ', aside(dotted(id, birthDate && `born ${birthDate}`))], {
        name: 'demo',
        value: id,
        formnovalidate: '',
      }),
    );
  if (buttons.length === 0) return empty('No patient is marked as a demo patient.');
  const effect = takesAccessCode(mask)
    ? 'This grants your country access as the patient would, which voids a code for another country, and identifies them.'
    : 'This searches with their values.';
  return [el('div', { class: 'choices' }, buttons), aside(effect)];
}

interface DemoChoice {
  readonly id: string;
  /** Country B. */
  readonly country: string;
  readonly access: AccessKind;
}

/** Fills in the mask for a demo patient. Where it asks for an access code, grants access as they would in their app. */
export async function demoSearch(
  { api, profiles }: PageCall,
  mask: SearchMask,
  choice: DemoChoice,
): Promise<{ patient: Call['patient']; isGranted: boolean }> {
  const countryA = profiles.country(mask.country);
  const known = await api.get<PatientView>(patientApi(countryA.code, choice.id));
  const granted = takesAccessCode(mask) ? await demoAccess(api, known, choice) : undefined;
  const ids = mask.fields.map(({ domain, isAccessCode }) => [
    domain,
    isAccessCode ? granted?.accessCode : idWithRoot(known, domain, countryA),
  ]);
  const needed = { ...mask, traits: mask.traits.filter(({ mandatory }) => mandatory) };
  const patient = searchedPatient(needed, { ids: Object.fromEntries(ids), traits: traitsOf(known, countryA) });
  return { patient, isGranted: granted?.isNew ?? false };
}

/** A lasting code stays, because a partner may hold it on a sheet of test data. */
async function demoAccess(
  api: Api,
  patient: PatientView,
  { country, access }: DemoChoice,
): Promise<{ accessCode: string; isNew: boolean }> {
  const held = await currentAccess(api, patient, access);
  const { now } = await api.get<{ now: string }>('/api/clock');
  if (held?.country === country && Date.parse(held.validUntil) > Date.parse(now) + HOUR)
    return { accessCode: held.accessCode, isNew: false };
  const route = `${patientApi(patient.country, patient.id)}/${access.route}`;
  const { accessCode } = await api.json<{ accessCode: string }>('PUT', route, { country });
  return { accessCode, isNew: true };
}
