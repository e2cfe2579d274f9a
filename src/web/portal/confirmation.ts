import { countryName } from '../../base/countries.ts';
import { el } from '../../xml/build.ts';
import { post, primary } from '../html/form.ts';
import type { View } from '../html/layout.ts';
import { aside, card, code, facts, link, notice, row } from '../html/widgets.ts';
import { GENDER_WORDS } from '../html/words.ts';
import type { PageCall } from '../page.ts';
import { dateOf, patientName, visitView } from './frame.ts';
import { maskPictures } from './mask-form.ts';
import type { Portal } from './portal.ts';
import { demoKeys, keyFields } from './prescription-keys.ts';
import type { PortalVisit } from './visit.ts';

export async function confirmationView(portal: Portal, page: PageCall, visit: PortalVisit): Promise<View> {
  const { call, portalRole, patient, origin } = visit;
  const { accessCode, id, root } = call.patient;
  const granted = `The portal has granted your country access for one hour, as the patient would in their app. The access code is `;
  return visitView(
    portal,
    visit,
    'Is this your patient?',
    origin.isGranted && accessCode && notice('info', granted, code(accessCode), '.'),
    card(
      `${countryName(portal.gateway.countryA(call).code)} answers`,
      el('p', { class: 'name' }, patientName(visit)),
      facts([
        ['Born', dateOf(patient.birthTime) ?? 'not known'],
        ['Gender', GENDER_WORDS.get(patient.gender ?? '')],
        ['Id', [code(id), aside(code(root))]],
      ]),
      post(
        'confirm',
        keyFields(page.form, visit),
        row(primary(`Confirm and ${portalRole.goal}`), link(visit.deskUrl, 'No, start again')),
        await demoKeys(page, visit),
      ),
      origin.mask.documentFields.length > 0 && maskPictures(origin.mask),
    ),
  );
}
