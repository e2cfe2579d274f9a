/** The response of ITI-55. */

import { ITI_55 } from '../../ihe/transactions.ts';
import { all, attribute, each, has, must, type Rule, should, text, when } from '../../xml/checks.ts';
import { timestamp } from '../cda/datatypes.ts';
import { codeElement, communityId, devices, subjectId, transmissionOf } from '../requests/xcpd.ts';
import { type Message, payloadOf } from './message.ts';

const responses = payloadOf(ITI_55.response);

const match = all(
  codeElement('statusCode', 'active'),
  has(
    'subject1/patient',
    '1..1 M',
    has('id', '1..* M', subjectId),
    has('patientPerson', '1..1 M', has('name', '1..* R'), should(has('birthTime', '1..1 R', timestamp))),
    has('subjectOf1/queryMatchObservation', '1..* R'),
  ),
  has('custodian/assignedEntity', '1..1 M', communityId),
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
    on: responses,
    checks: [
      transmissionOf('201306UV02'),
      codeElement('processingModeCode', 'T'),
      codeElement('acceptAckCode', 'NE'),
      devices,
    ],
  },
  {
    id: 'XCPD-ACKNOWLEDGEMENT',
    on: responses,
    checks: [
      has('acknowledgement', '1..1 M', codeElement('typeCode', 'AA', 'AE', 'AR'), has('targetMessage/id', '1..1 R')),
      explained,
      each(
        'controlActProcess',
        has(
          'queryAck',
          '1..1 M',
          has('queryId', '1..1 R'),
          codeElement('queryResponseCode', 'OK', 'NF', 'AE', 'QE'),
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
