import { el } from '../../../xml/build.ts';
import type { Gateway } from '../../model/gateway.ts';
import type { Contact } from '../../model/parties.ts';
import type { PatientSummary } from '../../model/summary.ts';
import type { Header } from './document.ts';
import { gatewayParty } from './participants.ts';
import { point } from './values.ts';

const MEDICAL_DOCTORS = '221';

/** The header that both levels of the Patient Summary share. */
export function summaryHeader(summary: PatientSummary, template: string, gateway: Gateway): Header {
  const { language, confidentiality, patient, authors, custodian, updated } = summary;
  return {
    template,
    code: '60591-5',
    title: 'Patient Summary',
    language,
    confidentiality,
    patient,
    authors,
    authored: updated,
    // Only a doctor may write an ePKA; other formats do not say who wrote them.
    profession: summary.format === 'epka' ? MEDICAL_DOCTORS : undefined,
    custodian,
    legalAuthenticator: summary.legalAuthenticator?.name ? summary.legalAuthenticator : gatewayParty(gateway),
    contacts: contactsOf(summary, gateway),
    serviceEvent: el(
      'serviceEvent',
      { classCode: 'PCPR', moodCode: 'EVN' },
      el('effectiveTime', point('high', updated)),
    ),
    parent: summary.id ?? {},
  };
}

/** The template requires somebody to turn to: failing all else, the author or the gateway. */
function contactsOf({ contacts, authors }: PatientSummary, gateway: Gateway): Contact[] {
  if (contacts.some(({ kind }) => kind !== 'guardian')) return contacts;
  const party = authors.find(({ name, organisation }) => name || organisation) ?? gatewayParty(gateway);
  return [...contacts, { ...party, kind: 'preferred-professional' }];
}
