import { countryName } from '../../base/countries.ts';
import { fullName } from '../../documents/model/parties.ts';
import { withQuery } from '../../http/control-port.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import { ACCOUNT_STATES } from '../../profiles/patient.ts';
import type { Content } from '../../xml/build.ts';
import { button, choices, command, HtmlForm, post } from '../html/form.ts';
import type { View } from '../html/layout.ts';
import { aside, card, code, columns, facts, fold, link, row } from '../html/widgets.ts';
import { dotted, inWords } from '../html/words.ts';
import type { Page, PageCall } from '../page.ts';
import { accessActions, accessView, ENTITLEMENT } from './access.ts';
import { consentForm, setConsent } from './consent.ts';
import { DOCUMENT_ACTIONS, documentsView } from './documents.ts';
import { GERMAN_PRESCRIPTION_ACTIONS, germanPrescriptionsView } from './german-prescriptions.ts';
import { accountBadge } from './list.ts';
import { PRESCRIPTION_ACTIONS, storedPrescriptionsView } from './prescriptions.ts';
import { countryOfPage, OF_COUNTRY, patientRoute, patientsUrl } from './routes.ts';
import { searchValues } from './search-values.ts';
import { uploadFrom, uploadReportView } from './upload.ts';

export const PATIENT_PAGE: Page = {
  path: `${OF_COUNTRY}/patients/:id`,
  section: 'Patients',
  view: (call) => patientPageView(call),
  actions: {
    ...accessActions(ENTITLEMENT),
    ...DOCUMENT_ACTIONS,
    ...PRESCRIPTION_ACTIONS,
    ...GERMAN_PRESCRIPTION_ACTIONS,
    setConsent,
    async upload(call) {
      const report = uploadReportView(await uploadFrom(call));
      // With empty forms, so that the next upload does not inherit these overrides.
      return patientPageView({ ...call, form: new HtmlForm(new URLSearchParams()) }, report);
    },
    async setState(call) {
      await call.api.json('PATCH', patientRoute(call), call.form.values('state'));
    },
    async remove(call) {
      await call.api.json('DELETE', patientRoute(call));
      return patientsUrl(call, countryOfPage(call).code);
    },
  },
};

/** Germany works with entitlements and access codes; any other country A with the patient's consent. */
async function patientPageView(call: PageCall, report?: Content): Promise<View> {
  const { api, form } = call;
  const countryA = countryOfPage(call);
  const hasAccessCodes = countryA.patientId.accessCode;
  const patient = await api.get<PatientView>(patientRoute(call));
  const { id, name, birthDate, gender, recordSystem, returnedId } = patient;
  const details = dotted(
    birthDate && `born ${birthDate}`,
    gender,
    hasAccessCodes && `ePA ${recordSystem.toUpperCase()}`,
  );
  const exchanges = link(withQuery('/', { patientId: returnedId.extension }), 'Exchanges of this patient');
  const register = link(patientsUrl(call, countryA.code), countryName(countryA.code));
  return {
    title: fullName(name),
    heading: [fullName(name), ' ', accountBadge(patient)],
    lead: [register, ' · ', code(id), details && ` · ${details}`, ' · ', exchanges],
    content: [
      report,
      columns(
        hasAccessCodes
          ? card('Entitlement', await accessView(call, patient, ENTITLEMENT))
          : card('Consent', consentForm(form, patient, countryA)),
        card('Account', !hasAccessCodes && facts(searchValues(patient, countryA)), accountForm(form, patient)),
      ),
      card('Documents', documentsView(call, patient)),
      countryA.offers.includes('prescription') &&
        (await (hasAccessCodes ? germanPrescriptionsView(call, patient) : storedPrescriptionsView(call))),
    ],
  };
}

function accountForm(form: HtmlForm, { id, state }: PatientView): Content {
  return [
    post('setState', row(form.select('state', 'State', choices(ACCOUNT_STATES, inWords), state), button('Set state'))),
    fold('Remove this patient', [
      aside('Their documents and prescriptions go too.'),
      command('remove', 'Remove', id, id),
    ]),
  ];
}
