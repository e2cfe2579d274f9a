import { countryName } from '../../base/countries.ts';
import { el } from '../../xml/build.ts';
import { post, primary } from '../html/form.ts';
import type { View } from '../html/layout.ts';
import { card, code, facts, link, notice, row } from '../html/widgets.ts';
import { dateOf, patientName, visitView } from './frame.ts';
import type { Portal } from './portal.ts';
import type { Visit } from './visit.ts';

const GENDERS = new Map([
  ['F', 'female'],
  ['M', 'male'],
  ['UN', 'undifferentiated'],
]);

export function confirmationView(portal: Portal, visit: Visit): View {
  const { call, portalRole, patient, isDemo } = visit;
  const { accessCode, id } = call.patient;
  const granted = `The portal has granted your country access for one hour, as the patient would in their app. The access code is `;
  return visitView(
    portal,
    visit,
    'Is this your patient?',
    isDemo && accessCode && notice('info', granted, code(accessCode), '.'),
    card(
      `${countryName(portal.gateway.countryA(call).code)} answers`,
      el('p', { class: 'name' }, patientName(visit)),
      facts([
        ['Born', dateOf(patient.birthTime) ?? 'not known'],
        ['Gender', GENDERS.get(patient.gender ?? '')],
        ['Id', code(id)],
      ]),
      post('confirm', row(primary(`Confirm and ${portalRole.goal}`), link(portalRole.path, 'No, start again'))),
    ),
  );
}
