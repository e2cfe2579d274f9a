import type { PatientView } from '../../national/patient-routes.ts';
import type { Country } from '../../profiles/country.ts';
import type { Content } from '../../xml/build.ts';
import { SERVICE_NAMES } from '../exchanges/labels.ts';
import { button, type HtmlForm, post } from '../html/form.ts';
import { aside, badge, row } from '../html/widgets.ts';
import type { Action } from '../page.ts';
import { countryOfPage, patientRoute } from './routes.ts';

export function consentBadge({ consent, optOut = [] }: PatientView): Content {
  if (!consent) return badge('bad', 'withheld');
  if (optOut.length === 0) return badge('good', 'given');
  return badge('warn', `opted out of ${optOut.map((service) => SERVICE_NAMES[service]).join(', ')}`);
}

export function consentForm(form: HtmlForm, { consent, optOut }: PatientView, countryA: Country): Content {
  const services = countryA.offers.map((service) =>
    form.select(
      service,
      SERVICE_NAMES[service],
      [
        ['open', 'Open'],
        ['out', 'Opted out'],
      ],
      optOut?.includes(service) ? 'out' : 'open',
    ),
  );
  const effect =
    countryA.consent === 'opt-in'
      ? 'Opt-in: without consent, the patient is not even identified.'
      : 'Opt-out: the patient is identified in any case, and the documents are refused.';
  return post(
    'setConsent',
    row(
      form.select(
        'consent',
        'Consent',
        [
          ['true', 'Given'],
          ['false', 'Withheld'],
        ],
        String(consent),
      ),
      services,
    ),
    row(button('Set consent'), aside(effect)),
  );
}

export const setConsent: Action = async (call) => {
  const optOut = countryOfPage(call).offers.filter((service) => call.form.value(service) === 'out');
  await call.api.json('PATCH', patientRoute(call), { consent: call.form.value('consent') === 'true', optOut });
};
