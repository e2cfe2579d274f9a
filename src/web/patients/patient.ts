import { fullName } from '../../documents/model/parties.ts';
import { withQuery } from '../../http/control-port.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import { ACCOUNT_STATES } from '../../profiles/patient.ts';
import type { Content } from '../../xml/build.ts';
import { button, choices, command, type Form, post } from '../html/form.ts';
import { aside, card, code, columns, fold, link, row } from '../html/widgets.ts';
import { dotted, inWords } from '../html/words.ts';
import type { Page } from '../page.ts';
import { accessActions, accessView, ENTITLEMENT, patientRoute } from './access.ts';
import { DOCUMENT_ACTIONS, documentsView } from './documents.ts';
import { accountBadge } from './list.ts';
import { PRESCRIPTION_ACTIONS, prescriptionsView } from './prescriptions.ts';

/** Germany works with entitlements and access codes; any other country A with the patient's consent. */
export function patientPage(hasAccessCodes: boolean): Page {
  return {
    path: '/patients/:id',
    section: 'Patients',
    async view(call) {
      const { api, form } = call;
      const patient = await api.get<PatientView>(patientRoute(call));
      const { id, name, birthDate, gender, recordSystem, entitlement } = patient;
      const access = entitlement && { ...entitlement, validUntil: entitlement.validTo };
      const details = dotted(birthDate && `born ${birthDate}`, gender, `ePA ${recordSystem.toUpperCase()}`);
      return {
        title: fullName(name),
        heading: [fullName(name), ' ', accountBadge(patient)],
        lead: [code(id), ` · ${details} · `, link(withQuery('/', { patientId: id }), 'Exchanges of this patient')],
        content: [
          columns(
            hasAccessCodes
              ? card('Entitlement', accessView(form, ENTITLEMENT, access))
              : card('Consent', consentForm(form, patient)),
            card('Account', accountForm(form, patient)),
          ),
          card('Documents', documentsView(call, patient)),
          await prescriptionsView(call),
        ],
      };
    },
    actions: {
      ...accessActions(ENTITLEMENT),
      ...DOCUMENT_ACTIONS,
      ...PRESCRIPTION_ACTIONS,
      async setState(call) {
        await call.api.json('PATCH', patientRoute(call), call.form.values('state'));
      },
      async setConsent(call) {
        await call.api.json('PATCH', patientRoute(call), { consent: call.form.value('consent') === 'true' });
      },
      async remove(call) {
        await call.api.json('DELETE', patientRoute(call));
        return '/patients';
      },
    },
  };
}

function accountForm(form: Form, { id, state }: PatientView): Content {
  return [
    post('setState', row(form.select('state', 'State', choices(ACCOUNT_STATES, inWords), state), button('Set state'))),
    fold('Remove this patient', [
      aside('Their documents and entitlement go too.'),
      command('remove', 'Remove', id, id),
    ]),
  ];
}

function consentForm(form: Form, { consent }: PatientView): Content {
  const answers = choices(['true', 'false'], (value) => (value === 'true' ? 'Given' : 'Withheld'));
  return post(
    'setConsent',
    row(form.select('consent', 'Consent to access from abroad', answers, String(consent)), button('Set consent')),
  );
}
