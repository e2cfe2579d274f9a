import { SYSTEM } from '../../../documents/model/code-systems.ts';
import {
  attribute,
  type Check,
  each,
  firstOf,
  form,
  has,
  must,
  type Rule,
  text,
  when,
  where,
} from '../../../xml/checks.ts';
import { identifier, interval, organisation, personName, reachable, statement, zonedTimestamp } from '../datatypes.ts';
import { type EhdsiCda, theRoot } from '../document.ts';
import { templates } from '../templates.ts';
import { coded, codes, VALUE_SETS } from '../value-sets.ts';

const language = attribute('code', form(/^[a-z]{2}-[A-Z]{2}$/, 'a language and a country, such as de-DE'));

const documentTemplate: Check<EhdsiCda> = (root, cda) => templates(cda.type.template)(root, cda);
const documentCode: Check<EhdsiCda> = (code, cda) => coded([codes(SYSTEM.loinc, cda.type.loinc)])(code, cda);

const transformation = where('relatedDocument', 'of type XFRM', (related) => related.attr('typeCode') === 'XFRM');
const parentId = has('parentDocument', '1..1 M', has('id', '1..* R', identifier));

const performer = has(
  'assignedEntity',
  '1..1 R',
  has('id', '1..* R', identifier),
  reachable,
  each('assignedPerson', has('name', '1..1 R', personName('R'))),
  has('representedOrganization', '1..1 R', organisation),
);

const lastUpdate = must(
  (time) => time.find('high') ?? time.attr('value'),
  'Add <high> to <effectiveTime>, with the time when the summary was last updated.',
);

export const HEADER_RULES: readonly Rule<EhdsiCda>[] = [
  {
    id: 'CDA-01',
    on: theRoot,
    checks: [
      must((root) => root.attr('xsi:schemaLocation') === undefined, 'Remove xsi:schemaLocation from the root element.'),
      has('typeId', '1..1 M', attribute('root', '2.16.840.1.113883.1.3'), attribute('extension', 'POCD_HD000040')),
      documentTemplate,
    ],
  },
  { id: 'CDA-02', on: theRoot, checks: [has('id', '1..1 M', identifier)] },
  {
    id: 'CDA-03',
    on: theRoot,
    checks: [
      has('code', '1..1 M', documentCode),
      has('title', '1..1 M', text()),
      has('effectiveTime', '1..1 M', zonedTimestamp),
    ],
  },
  {
    id: 'CDA-04',
    on: theRoot,
    checks: [
      has('confidentialityCode', '1..1 R', coded(VALUE_SETS.confidentiality)),
      has('languageCode', '1..1 M', language),
      each('recordTarget/patientRole/patient/languageCommunication/languageCode', language),
    ],
  },
  {
    id: 'CDA-11',
    on: theRoot,
    checks: [
      each(transformation, parentId),
      when((_, { type }: EhdsiCda) => type.service === 'PS' || type.service === 'eP', has(transformation, '1..* M')),
      when((_, { type }: EhdsiCda) => type.service !== 'PS' || type.body !== 'sections', has(transformation, '0..1')),
    ],
  },
  {
    id: 'CDA-11',
    on: (cda) => cda.rootFor('OrCD'),
    checks: [
      each('relatedDocument', attribute('typeCode', 'XFRM')),
      has(
        'documentationOf',
        '0..1',
        has('serviceEvent', '1..1 R', attribute('classCode', 'ACT'), each('performer', performer)),
      ),
    ],
  },
  {
    id: 'PS-SERVICE-EVENT',
    on: (cda) => cda.rootFor('PS'),
    checks: [
      has(
        'documentationOf',
        '1..1 M',
        attribute('typeCode', 'DOC'),
        has(
          'serviceEvent',
          '1..1 M',
          statement('PCPR', 'EVN'),
          has('effectiveTime', '1..1 R', firstOf(lastUpdate, interval)),
        ),
      ),
    ],
  },
  {
    id: 'ED-ORDER',
    on: (cda) => cda.rootFor('eD'),
    checks: [
      has(
        'inFulfillmentOf',
        '1..1 M',
        has('order', '1..1 M', attribute('moodCode', 'RQO'), has('id', '1..1 R', identifier)),
      ),
    ],
  },
];
