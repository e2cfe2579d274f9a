/** The request of ITI-55 (ITI TF-2 3.55.4.1.2), and the wrapper that it shares with the response. */

import { hl7ToIso } from '../../base/hl7-time.ts';
import { ERROR_CODE } from '../../ihe/error-codes.ts';
import { BARE_OID } from '../../ihe/forms.ts';
import { PARAMETER_LIST, queryMisfit } from '../../ihe/xcpd/query-shape.ts';
import { HL7_INTERACTIONS } from '../../ihe/xcpd/wrapper.ts';
import {
  all,
  attribute,
  type Check,
  each,
  firstOf,
  form,
  has,
  must,
  optionalAttribute,
  should,
  tag,
  text,
} from '../../xml/checks.ts';
import { breach } from '../../xml/finding.ts';
import { TIMESTAMP } from '../../xml/forms.ts';
import { NS } from '../../xml/namespaces.ts';
import { identifier, timestamp } from '../cda/datatypes.ts';
import type { RequestRule } from './request-rule.ts';

const MALFORMED = ERROR_CODE.ERROR_PI_INCORRECT_FORMATTING;

/** HL7's "unsupported processing mode", which ITI-55 prescribes for a deferred query (3.55.4.1.3). */
const UNSUPPORTED_MODE = ERROR_CODE.unsupportedProcessingMode;

const QUERY = 'controlActProcess/queryByParameter';

export const codeElement = (name: string, ...codes: string[]): Check => has(name, '1..1 M', attribute('code', codes));
export const communityId: Check = has('id', '1..* M', attribute('root', BARE_OID));
export const subjectId: Check = all(identifier, attribute('extension'));

export function transmissionOf(interaction: string): Check {
  return all(
    attribute('ITSVersion', 'XML_1.0'),
    has('id', '1..1 M', identifier),
    has('creationTime', '1..1 M', timestamp),
    has(
      'interactionId',
      '1..1 M',
      attribute('root', HL7_INTERACTIONS),
      attribute('extension', `PRPA_IN${interaction}`),
    ),
    codeElement('processingCode', 'P', 'D', 'T'),
    has('receiver/device', '1..1 M'),
    has('sender/device', '1..1 M'),
    has('controlActProcess', '1..1 M', attribute('moodCode', 'EVN'), codeElement('code', `PRPA_TE${interaction}`)),
  );
}

export const devices: Check = all(each('receiver/device', communityId), each('sender/device', communityId));

const onlyKnownParameters: Check = (list) =>
  list.children
    .filter(({ name, namespace }) => namespace !== NS.hl7 || !Object.hasOwn(PARAMETER_LIST.children ?? {}, name))
    .flatMap((other) => breach(other, `Remove ${tag(other)}; it is no parameter of ITI-55.`));

const possibleTime = firstOf(
  all(
    optionalAttribute('value', TIMESTAMP),
    each('low', timestamp),
    each('high', timestamp),
    each('center', timestamp),
  ),
  must((time) => time.value('@value') ?? time.children.length > 0, 'Give the time a value, or an interval.'),
  must((time) => {
    const [low = '', high = ''] = ['low', 'high'].map((bound) => time.value(`${bound}/@value`));
    const instant = (value: string): number => Date.parse(hl7ToIso(value) ?? '');
    const areZoned = [low, high].every((value) => /^\d{10}.*[+-]/.test(value));
    if (areZoned && instant(low) <= instant(high)) return true;
    const digits = (value: string): string => /^\d*/.exec(value)?.[0] ?? '';
    if (areZoned && low.slice(-5) !== high.slice(-5)) return false;
    return digits(low).padEnd(14, '0') <= digits(high).padEnd(14, '9');
  }, 'Let <high> not lie before <low>.'),
);

const values = (parameter: string, ...checks: Check[]): Check => each(parameter, has('value', '1..* R', ...checks));

/** A value that no patient can have is refused, although patients are found by identifier alone. */
const parameters = all(
  onlyKnownParameters,
  has('livingSubjectId', '1..* M', has('value', '1..* M', subjectId), has('semanticsText', '1..1 R', should(text()))),
  values('livingSubjectAdministrativeGender', attribute('code', ['F', 'M', 'UN'])),
  ...['livingSubjectBirthTime', 'livingSubjectDeceasedTime'].map((name) => values(name, possibleTime)),
  ...['otherIDsScopingOrganization', 'principalCareProviderId', 'principalCareProvisionId'].map((name) =>
    values(name, identifier),
  ),
  values(
    'patientStatusCode',
    attribute('code', ['normal', 'active', 'cancelled', 'pending', 'suspended', 'terminated', 'nullified']),
  ),
  values('patientTelecom', attribute('value', form(/^[a-z]+:./i, 'a URL such as tel:+31701234567'))),
  // A portal sends the fields of its search mask that were left empty, too.
  should(
    ...[
      'livingSubjectName',
      'mothersMaidenName',
      'livingSubjectBirthPlaceName',
      'livingSubjectBirthPlaceAddress',
      'patientAddress',
    ].map((name) => values(name, text())),
  ),
);

const query = firstOf(
  all(
    has('queryId', '1..1 M', identifier),
    has('parameterList', '1..1 M', parameters),
    each('initialQuantity', attribute('value', form(/^\+?0*[1-9]\d*$/, 'a whole number above zero'))),
    each(
      'matchCriterionList/minimumDegreeMatch/value',
      attribute('value', form(/^(100|\d\d?)$/, 'a number from 0 to 100')),
    ),
  ),
  should(queryMisfit),
);

export const DISCOVERY_REQUEST_RULES: readonly RequestRule[] = [
  { id: 'XCPD-WRAPPER', code: MALFORMED, check: transmissionOf('201305UV02') },
  {
    id: 'XCPD-WRAPPER',
    code: UNSUPPORTED_MODE,
    check: all(codeElement('processingModeCode', 'T'), codeElement('acceptAckCode', 'AL')),
  },
  // In gematik's sample both gateways are called "101".
  {
    id: 'XCPD-WRAPPER',
    check: all(
      devices,
      each('sender/device', has('asAgent/representedOrganization', '1..1 M', communityId)),
      each('receiver/device/asAgent/representedOrganization', communityId),
    ),
  },
  {
    id: 'XCPD-QUERY',
    code: UNSUPPORTED_MODE,
    check: each(
      QUERY,
      codeElement('statusCode', 'new'),
      codeElement('responseModalityCode', 'R'),
      codeElement('responsePriorityCode', 'I'),
      has('executionAndDeliveryTime', '0..0'),
    ),
  },
  { id: 'XCPD-QUERY', code: MALFORMED, check: each('controlActProcess', has('queryByParameter', '1..1 M', query)) },
];
