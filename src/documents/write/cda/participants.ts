import { countryName } from '../../../base/countries.ts';
import { isoToHl7 } from '../../../base/hl7-time.ts';
import { type Content, el, type XmlNode } from '../../../xml/build.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Gateway } from '../../model/gateway.ts';
import { type Contact, fullName, type Organisation, type Party, type Patient } from '../../model/parties.ts';
import type { Concept, Time } from '../../model/values.ts';
import { asCoded, fixedCode, inWords, transcoded } from './coded.ts';
import type { CdaContext } from './context.ts';
import { identifiers, oidOfUri, validRoot } from './identifiers.ts';
import { languageCode } from './language.ts';
import { addresses, organisation, personName, reachableAt, telecoms } from './parties.ts';
import { pcc, templateIds } from './templates.ts';
import { instant, point } from './values.ts';

const GENDERS: Readonly<Record<string, string>> = { male: 'M', female: 'F', other: 'UN' };
const CONTACT_CLASSES = { emergency: 'ECON', 'next-of-kin': 'NOK', guardian: 'NOK', 'preferred-professional': 'PRS' };

function gatewayOrganisation({ country, homeCommunityId }: Gateway): Organisation {
  const name = `National Contact Point for eHealth, ${countryName(country)}`;
  return { ids: [{ root: homeCommunityId }], name, addresses: [{ lines: [], country }], telecoms: [] };
}

/** The gateway as a party, for documents that no person has written or signed. */
export function gatewayParty(gateway: Gateway): Party {
  const owner = gatewayOrganisation(gateway);
  return { ids: owner.ids, addresses: owner.addresses, telecoms: [], organisation: owner, device: 'ncpeh-sim' };
}

export function recordTarget(patient: Patient, guardians: readonly Contact[], context: CdaContext): XmlNode {
  reportGaps(patient, context);
  const gender = GENDERS[patient.gender ?? ''];
  const languages = new Set(patient.languages.flatMap((language) => languageCode(language) ?? []));
  const person = el(
    'patient',
    personName(patient.name),
    gender
      ? fixedCode('administrativeGenderCode', SYSTEM.administrativeGender, gender, context)
      : el('administrativeGenderCode', { nullFlavor: 'UNK' }),
    point('birthTime', patient.birthDate?.slice(0, 10)),
    guardians.map((one) => guardian(one, context)),
    [...languages].map((code) => el('languageCommunication', el('languageCode', { code }))),
  );

  return el('recordTarget', el('patientRole', identifiers(patient.ids), reachableAt(patient), person));
}

function reportGaps({ ids, name, birthDate, addresses }: Patient, context: CdaContext): void {
  const required = {
    identifier: ids[0],
    'given name': name.given[0],
    'family name': name.family,
    'birth date': birthDate,
  };
  for (const [what, value] of Object.entries(required)) {
    if (!value) context.remark('missing-data', `the source gives no ${what} for the patient, which eHDSI requires`);
  }
  for (const { system } of ids.filter((id) => id.system && !validRoot(id))) {
    context.remark(
      'unmapped-code',
      `the patient id system ${system} has no known OID; ${oidOfUri(system ?? '')} stands for it`,
    );
  }
  if (addresses.length > 1) context.remark('skipped-resource', "the CDA header holds only the patient's first address");
}

function guardian(contact: Contact, context: CdaContext): XmlNode {
  return el(
    'guardian',
    { classCode: 'GUARD' },
    templateIds(pcc('2.4')),
    contact.role && transcoded('code', contact.role, ['relationship'], context),
    reachableAt(contact),
    el('guardianPerson', personName(contact.name)),
  );
}

/** `profession` is an ISCO code, for a person whose own role does not give one. */
export function author(
  source: Party,
  time: Time | undefined,
  profession: string | undefined,
  context: CdaContext,
): XmlNode {
  const { terminology } = context.options;
  const party = withWholeName(source, context);
  const isco = party.name && (terminology.transcode(party.role?.codings ?? [], ['profession'])?.code ?? profession);
  const device = el('assignedAuthoringDevice', party.device ? el('softwareName', party.device) : { nullFlavor: 'NA' });
  return el(
    'author',
    isco && fixedCode('functionCode', SYSTEM.isco, isco, context),
    point('time', zonedOrDay(time)),
    el(
      'assignedAuthor',
      identifiers(party.ids, 'NA'),
      party.role && asCoded('code', party.role, context),
      reachableAt(party),
      party.name ? el('assignedPerson', personName(party.name)) : device,
      organisation('representedOrganization', party.organisation),
    ),
  );
}

/** A person needs a given and a family name. Any other label, such as "Auto Generated", stands as the organisation's. */
function withWholeName(party: Party, context: CdaContext): Party {
  const { name, organisation: own } = party;
  if (!name || (name.given.some(Boolean) && (name.family ?? name.text))) return party;
  const label = fullName(name);
  const labels = [...new Set([own?.name, label].filter(Boolean))];
  if (label) {
    context.remark(
      'missing-data',
      `the author "${label}" lacks a given or family name; it is written as an organisation`,
    );
  }
  return {
    ...party,
    name: undefined,
    organisation: { ids: [], addresses: [], telecoms: [], ...own, name: labels.join(', ') },
  };
}

/** In the header, a time of day needs its zone, and a date its day. */
function zonedOrDay(time: Time | undefined): Time | undefined {
  if (/^\d{14}[+-]/.test(isoToHl7(time ?? '') ?? '')) return time;
  return time && time.length >= 10 ? time.slice(0, 10) : undefined;
}

export function custodian(source: Organisation | undefined, { options }: CdaContext): XmlNode {
  const keeper = source ?? gatewayOrganisation(options.gateway);
  return el('custodian', el('assignedCustodian', organisation('representedCustodianOrganization', keeper)));
}

export function legalAuthenticator(party: Party, { options }: CdaContext): XmlNode {
  // The template wants a person's name even where the gateway signs.
  const name = party.name ?? { given: ['National Contact Point'], family: countryName(options.gateway.country) };
  const signer = el(
    'assignedEntity',
    identifiers(party.ids).slice(0, 1),
    reachableAt(party),
    el('assignedPerson', personName(name)),
    organisation('representedOrganization', party.organisation),
  );
  return el('legalAuthenticator', instant('time', options.now), el('signatureCode', { code: 'S' }), signer);
}

/** FHIR's "emergency contact" and the like say what the class of the participant says, and name no relationship. */
function isContactRole({ codings }: Concept): boolean {
  return codings.every(({ system }) => system.endsWith('/v2-0131'));
}

/** A participant is a person or an organisation, never both, so a doctor with a practice makes two. */
export function participants(contact: Contact, context: CdaContext): Content {
  const { name, role, organisation: practice } = contact;
  const isProfessional = contact.kind === 'preferred-professional';
  const participant = (...content: Content[]): XmlNode =>
    el(
      'participant',
      { typeCode: 'IND' },
      templateIds(pcc('2.4')),
      isProfessional && fixedCode('functionCode', SYSTEM.participationFunction, 'PCP', context),
      el('associatedEntity', { classCode: CONTACT_CLASSES[contact.kind] }, content),
    );
  const own = [
    contact.ids.length > 0 && identifiers(contact.ids),
    role &&
      (isProfessional || isContactRole(role)
        ? inWords('code', role, context)
        : transcoded('code', role, ['relationship'], context)),
  ];
  const person =
    (name || !practice) && participant(own, reachableAt(contact), el('associatedPerson', personName(name)));
  if (!practice) return person;
  const shared = name ? { addresses: [], telecoms: [] } : contact;
  return [
    person,
    participant(
      !name && own,
      addresses([...shared.addresses, ...practice.addresses]),
      telecoms([...shared.telecoms, ...practice.telecoms]),
      el('scopingOrganization', identifiers(practice.ids), el('name', practice.name || { nullFlavor: 'NI' })),
    ),
  ];
}
