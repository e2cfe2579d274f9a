import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { InstanceId } from '../patient-id.ts';
import { addressParts, type PostalTraits, readAddress } from './traits.ts';
import { readId, writeId } from './wrapper.ts';

export interface DiscoveredPatient {
  readonly id: InstanceId;
  readonly prefix?: string;
  /** All given names, in one element: some readers keep only the last of several. */
  readonly given?: string;
  readonly family?: string;
  /** `F`, `M` or `UN` */
  readonly gender?: string;
  /** `yyyyMMdd` */
  readonly birthTime?: string;
  readonly address?: PostalTraits;
}

const UNKNOWN = { nullFlavor: 'UNK' };

export function writeSubject(patient: DiscoveredPatient, custodian: string | undefined): XmlNode {
  const { prefix, given, family, gender, birthTime } = patient;
  const person = el(
    'patientPerson',
    { classCode: 'PSN', determinerCode: 'INSTANCE' },
    el('name', prefix && el('prefix', prefix), given && el('given', given), family && el('family', family)),
    el('administrativeGenderCode', gender ? { code: gender, codeSystem: '2.16.840.1.113883.5.1' } : UNKNOWN),
    el('birthTime', birthTime ? { value: birthTime } : UNKNOWN),
    patient.address ? el('addr', addressParts(patient.address)) : el('addr', { nullFlavor: 'NI' }),
  );
  const match = el(
    'queryMatchObservation',
    { classCode: 'COND', moodCode: 'EVN' },
    el('code', { code: 'IHE_PDQ' }),
    el('value', { 'xsi:type': 'INT', value: 100 }),
  );
  const active = el('statusCode', { code: 'active' });
  const event = el(
    'registrationEvent',
    { classCode: 'REG', moodCode: 'EVN' },
    el('id', { nullFlavor: 'NA' }),
    active,
    el(
      'subject1',
      { typeCode: 'SBJ' },
      el('patient', { classCode: 'PAT' }, writeId('id', patient.id), active, person, el('subjectOf1', match)),
    ),
    el(
      'custodian',
      { typeCode: 'CST' },
      el(
        'assignedEntity',
        { classCode: 'ASSIGNED' },
        writeId('id', { root: custodian }),
        el('code', { code: 'NotHealthDataLocator', codeSystem: '1.3.6.1.4.1.19376.1.2.27.2' }),
      ),
    ),
  );
  return el('subject', { typeCode: 'SUBJ' }, event);
}

export function readPatient(patient: XmlElement): DiscoveredPatient {
  const ids = patient.findAll('id');
  const name = patient.find('patientPerson/name');
  const address = patient.find('patientPerson/addr');
  const part = (tag: string): string | undefined => {
    const words = name?.findAll(tag).map(({ text }) => text) ?? [];
    return words.join(' ').trim() || undefined;
  };
  return {
    id: readId(ids.find((id) => id.value('@extension')) ?? ids[0]),
    prefix: part('prefix'),
    given: part('given'),
    family: part('family'),
    gender: patient.value('patientPerson/administrativeGenderCode/@code'),
    birthTime: patient.value('patientPerson/birthTime/@value'),
    address: address?.children.length ? readAddress(address) : undefined,
  };
}
