import type { PatientView } from '../../national/patient-routes.ts';
import { LASTING_MINUTES } from '../../profiles/patient.ts';
import type { Content } from '../../xml/build.ts';
import { type Api, ifAny } from '../api.ts';
import { countryChoices, usualCountryB } from '../html/countries.ts';
import { button, type Choice, command, post } from '../html/form.ts';
import { aside, code, notice, row } from '../html/widgets.ts';
import { country, instant } from '../html/words.ts';
import type { Action, PageCall } from '../page.ts';
import { countryOfPage, patientApi, patientRoute } from './routes.ts';

/** One of the two things that a patient opens to another country, each with a code of its own. */
export interface AccessKind {
  /** Below the patient's route. */
  readonly route: string;
  readonly what: string;
}

export const ENTITLEMENT: AccessKind = { route: 'entitlement', what: 'the record' };
export const PRESCRIPTION_ACCESS: AccessKind = { route: 'prescription-access', what: 'the prescriptions' };

export interface OpenAccess {
  readonly country: string;
  readonly accessCode: string;
  /** ISO 8601 */
  readonly validUntil: string;
}

const DURATIONS: readonly Choice[] = [
  ['60', 'An hour'],
  ['1440', 'A day'],
  ['10080', 'A week'],
  ['43200', '30 days'],
  [String(LASTING_MINUTES), 'Ten years'],
];

export async function currentAccess(
  api: Api,
  { country: countryA, id, entitlement }: PatientView,
  kind: AccessKind,
): Promise<OpenAccess | undefined> {
  if (kind === ENTITLEMENT) return entitlement && { ...entitlement, validUntil: entitlement.validTo };
  return ifAny(api.get<OpenAccess>(`${patientApi(countryA, id)}/${kind.route}`));
}

export async function accessView(call: PageCall, patient: PatientView, kind: AccessKind): Promise<Content> {
  const [{ form, profiles }, { route, what }] = [call, kind];
  const grant = await currentAccess(call.api, patient, kind);
  const own = countryOfPage(call).code;
  const state = grant
    ? notice(
        'good',
        `Open to ${country(grant.country)}, with the access code `,
        code(grant.accessCode),
        aside('until ', instant(grant.validUntil)),
        command(`revoke-${route}`, 'Revoke', grant.country, `access to ${what}`),
      )
    : notice('plain', `No country may read ${what}.`);
  const fields = row(
    form.select(
      `${route}-country`,
      `Open ${what} to`,
      countryChoices(profiles, own),
      grant?.country ?? usualCountryB(own),
    ),
    form.input(`${route}-code`, `Code for ${what}`, { class: 'mono', placeholder: 'a random one', size: 14 }),
    form.select(`${route}-minutes`, 'For', DURATIONS),
    button('Grant', { 'aria-label': `Grant: access to ${what}` }),
  );
  return [state, post(`grant-${route}`, fields)];
}

export function accessActions({ route }: AccessKind): Record<string, Action> {
  return {
    async [`grant-${route}`](call) {
      await call.api.json('PUT', `${patientRoute(call)}/${route}`, {
        country: call.form.value(`${route}-country`),
        accessCode: call.form.value(`${route}-code`),
        minutes: call.form.number(`${route}-minutes`),
      });
    },
    async [`revoke-${route}`](call) {
      await call.api.json('DELETE', `${patientRoute(call)}/${route}`);
    },
  };
}
