import {
  all,
  attribute,
  type Check,
  each,
  has,
  isNull,
  must,
  nullFlavors,
  type Rule,
  should,
} from '../../../xml/checks.ts';
import { either, identifier, organisation, personName, reachable, timestamp, zonedTimestamp } from '../datatypes.ts';
import { type EhdsiCda, theRoot } from '../document.ts';
import { pcc, templated, templates } from '../templates.ts';
import { coded, VALUE_SETS } from '../value-sets.ts';

const CONTACT = pcc('2.4');

const patient = all(
  has('name', '1..* M', personName('M')),
  has('administrativeGenderCode', '1..1 R', coded(VALUE_SETS.gender), nullFlavors('UNK')),
  has('birthTime', '1..1 M', timestamp),
);

const contactable = all(has('addr', '1..1 R'), has('telecom', '1..* R'));

/** The template permits a null id, but such a document cannot be matched to its patient. */
const knownPatient = should(
  must(
    (role) => !role.find('id') || !role.findAll('id').every(isNull),
    'Give the patient an id that is not null; nothing else ties the document to the patient.',
  ),
);

function author(...checks: Check[]): Check {
  return all(
    has('time', '1..1 R', zonedTimestamp),
    has(
      'assignedAuthor',
      '1..1 M',
      has('id', '1..* R', identifier, nullFlavors('NA')),
      reachable,
      has('representedOrganization', '1..1 R', organisation),
      ...checks,
    ),
  );
}

const personOrDevice = all(
  has('functionCode', '0..1', coded(VALUE_SETS.profession)),
  author(
    either('assignedPerson', 'assignedAuthoringDevice'),
    each('assignedPerson', has('name', '1..1 R', personName('M'))),
  ),
);

/** The author of a prescription or of its item is a person with a profession. */
export const prescriber: Check = all(
  has('functionCode', '1..1 M', coded(VALUE_SETS.profession)),
  author(has('assignedPerson', '1..1 M', has('name', '1..1 R', personName('R')))),
);

const legalAuthenticator = all(
  has('time', '1..1 M', zonedTimestamp),
  has('signatureCode', '1..1 R', attribute('code', 'S')),
  has(
    'assignedEntity',
    '1..1 M',
    has('id', '1..1 M', identifier),
    reachable,
    has('assignedPerson', '1..1 R', has('name', '1..1 R', personName('M'))),
    has('representedOrganization', '1..1 M', organisation),
  ),
);

const namedContact = all(
  has('addr', '0..1'),
  each('associatedPerson', has('name', '1..1 R', personName('R'))),
  each('scopingOrganization', has('name', '1..1 R')),
);

/** The official rules insist on these for the preferred doctor only. */
const contactDetails: Check = (entity, context) =>
  (entity.attr('classCode') === 'PRS' ? namedContact : should(namedContact))(entity, context);

const contact = all(
  attribute('typeCode', 'IND'),
  has(
    'associatedEntity',
    '1..1 R',
    attribute('classCode', ['NOK', 'ECON', 'PRS']),
    reachable,
    either('associatedPerson', 'scopingOrganization'),
    contactDetails,
  ),
  has('functionCode', '0..1', attribute('code', 'PCP')),
);

export const PARTY_RULES: readonly Rule<EhdsiCda>[] = [
  {
    id: 'CDA-05',
    on: theRoot,
    checks: [
      has(
        'recordTarget',
        '1..1 M',
        has(
          'patientRole',
          '1..1 M',
          has('id', '1..* R', identifier),
          knownPatient,
          contactable,
          has('patient', '1..1 M', patient),
        ),
      ),
    ],
  },
  {
    id: 'CDA-07',
    on: ({ root }) => root.findAll('recordTarget/patientRole/patient/guardian'),
    checks: [
      attribute('classCode', 'GUARD'),
      templates(CONTACT),
      contactable,
      has('guardianPerson', '1..1 R', has('name', '1..* R', personName('R'))),
    ],
  },
  { id: 'CDA-08', on: (cda) => cda.rootFor('PS', 'eD', 'OrCD'), checks: [has('author', '1..* M', personOrDevice)] },
  { id: 'CDA-08', on: (cda) => cda.rootFor('eP'), checks: [has('author', '1..* M', prescriber)] },
  {
    id: 'CDA-09',
    on: theRoot,
    checks: [
      has(
        'custodian',
        '1..1 M',
        has('assignedCustodian/representedCustodianOrganization', '1..1 R', organisation, has('telecom', '0..1')),
      ),
    ],
  },
  {
    id: 'CDA-10',
    on: (cda) => cda.rootFor('PS', 'eP', 'eD'),
    checks: [has('legalAuthenticator', '1..1 M', legalAuthenticator)],
  },
  { id: 'CDA-10', on: (cda) => cda.rootFor('OrCD'), checks: [has('legalAuthenticator', '0..1', legalAuthenticator)] },
  {
    id: 'PS-CONTACT',
    on: (cda) => cda.codedRootFor('PS'),
    checks: [has(templated('participant', CONTACT), '1..* R', contact)],
  },
];
