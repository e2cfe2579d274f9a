import {
  all,
  attribute,
  type Check,
  each,
  has,
  must,
  type Rule,
  should,
  text,
  when,
} from '../../documents/validate/checks.ts';
import { identifier, timestamp } from '../../documents/validate/datatypes.ts';
import { ITI_55 } from '../../ihe/transactions.ts';
import { HL7_INTERACTIONS } from '../../ihe/xcpd/wrapper.ts';
import { BARE_OID } from './forms.ts';
import { type Message, payloadOf } from './message.ts';

const requests = payloadOf(ITI_55.request);
const responses = payloadOf(ITI_55.response);

const code = (name: string, ...codes: string[]): Check => has(name, '1..1 M', attribute('code', codes));
const community = has('id', '1..* M', attribute('root', BARE_OID));
const patientId = all(identifier, attribute('extension'));

function wrapper(interaction: string, acceptAck: string): Check {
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
    code('processingCode', 'P', 'D', 'T'),
    code('processingModeCode', 'T'),
    code('acceptAckCode', acceptAck),
    has('receiver/device', '1..1 M', community),
    has('sender/device', '1..1 M', community),
    has('controlActProcess', '1..1 M', attribute('moodCode', 'EVN'), code('code', `PRPA_TE${interaction}`)),
  );
}

const query = all(
  has('queryId', '1..1 M', identifier),
  code('statusCode', 'new'),
  code('responseModalityCode', 'R'),
  code('responsePriorityCode', 'I'),
  has(
    'parameterList',
    '1..1 M',
    has('livingSubjectId', '1..* M', has('value', '1..* M', patientId), has('semanticsText', '1..1 R', should(text()))),
  ),
);

const match = all(
  code('statusCode', 'active'),
  has(
    'subject1/patient',
    '1..1 M',
    has('id', '1..* M', patientId),
    has('patientPerson', '1..1 M', has('name', '1..* R'), should(has('birthTime', '1..1 R', timestamp))),
    has('subjectOf1/queryMatchObservation', '1..* R'),
  ),
  has('custodian/assignedEntity', '1..1 M', community),
);

const QUANTITIES = ['resultTotalQuantity', 'resultCurrentQuantity', 'resultRemainingQuantity'];

const explained = all(
  each(
    'acknowledgement/acknowledgementDetail',
    has('code', '1..1 M', attribute('code')),
    has('text', '1..1 M', text()),
  ),
  should(
    when(
      (response) =>
        response.find('acknowledgement/acknowledgementDetail') && !response.find('controlActProcess/subject'),
      each('controlActProcess', has('reasonOf/detectedIssueEvent', '1..* R')),
    ),
  ),
);

export const DISCOVERY_RULES: readonly Rule<Message>[] = [
  {
    id: 'XCPD-WRAPPER',
    on: requests,
    checks: [
      wrapper('201305UV02', 'AL'),
      each('sender/device', has('asAgent/representedOrganization', '1..1 M', community)),
    ],
  },
  { id: 'XCPD-WRAPPER', on: responses, checks: [wrapper('201306UV02', 'NE')] },
  { id: 'XCPD-QUERY', on: requests, checks: [each('controlActProcess', has('queryByParameter', '1..1 M', query))] },
  {
    id: 'XCPD-ACKNOWLEDGEMENT',
    on: responses,
    checks: [
      has('acknowledgement', '1..1 M', code('typeCode', 'AA', 'AE', 'AR'), has('targetMessage/id', '1..1 R')),
      explained,
      each(
        'controlActProcess',
        has(
          'queryAck',
          '1..1 M',
          has('queryId', '1..1 R'),
          code('queryResponseCode', 'OK', 'NF', 'AE', 'QE'),
          should(has('statusCode', '1..1 R'), ...QUANTITIES.map((name) => has(name, '0..0'))),
        ),
        should(has('queryByParameter', '1..1 R')),
      ),
    ],
  },
  {
    id: 'XCPD-MATCH',
    on: (message) => responses(message).flatMap((response) => response.findAll('controlActProcess')),
    checks: [
      each('subject', has('registrationEvent', '1..1 M', match)),
      must(
        (act) => act.find('subject') ?? act.value('queryAck/queryResponseCode/@code') !== 'OK',
        'Add the <subject> that was found, or set queryResponseCode to NF.',
      ),
      // A warning, because OpenNCP writes AE for every match.
      should(when((act) => act.find('subject'), each('queryAck/queryResponseCode', attribute('code', 'OK')))),
    ],
  },
];
