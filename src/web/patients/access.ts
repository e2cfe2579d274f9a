import type { Grant } from '../../national/de/grant.ts';
import type { Content } from '../../xml/build.ts';
import { path } from '../api.ts';
import { button, COUNTRIES, command, type Form, post } from '../html/form.ts';
import { aside, code, notice, row } from '../html/widgets.ts';
import { country, instant } from '../html/words.ts';
import type { Action, PageCall } from '../page.ts';

/** One of the two things that a patient opens to another country, each with a code of its own. */
export interface AccessKind {
  /** Below the patient's route. */
  readonly route: string;
  readonly what: string;
}

export const ENTITLEMENT: AccessKind = { route: 'entitlement', what: 'the record' };
export const PRESCRIPTION_ACCESS: AccessKind = { route: 'prescription-access', what: 'the prescriptions' };

export function patientRoute({ param }: PageCall): string {
  return path`/api/patients/${param('id')}`;
}

export function accessView(
  form: Form,
  { route, what }: AccessKind,
  grant: Omit<Grant, 'createdAt'> | undefined,
): Content {
  const state = grant
    ? notice(
        'good',
        `Open to ${country(grant.country)}, with the access code `,
        code(grant.accessCode),
        aside('until ', instant(grant.validUntil)),
      )
    : notice('plain', `No country may read ${what}.`);
  const choice = form.select(`${route}-country`, `Open ${what} to`, COUNTRIES, grant?.country ?? 'NL');
  return [
    state,
    row(
      post(
        `grant-${route}`,
        row(choice, button('Grant for an hour', { 'aria-label': `Grant for an hour: access to ${what}` })),
      ),
      grant && command(`revoke-${route}`, 'Revoke', grant.country, `access to ${what}`),
    ),
  ];
}

export function accessActions({ route }: AccessKind): Record<string, Action> {
  return {
    async [`grant-${route}`](call) {
      await call.api.json('PUT', `${patientRoute(call)}/${route}`, { country: call.form.value(`${route}-country`) });
    },
    async [`revoke-${route}`](call) {
      await call.api.json('DELETE', `${patientRoute(call)}/${route}`);
    },
  };
}
