import { randomUUID } from 'node:crypto';
import { bareOid, OID } from '../../base/oid.ts';
import { el, serialise, Verbatim, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { InstanceId } from '../patient-id.ts';
import type { ReportedError } from '../transaction.ts';
import { type DiscoveredPatient, readPatient, writeSubject } from './patient.ts';
import { type DiscoveryRequest, writeQuery } from './request.ts';
import * as wrapper from './wrapper.ts';

const IHE_REASONS = '1.3.6.1.4.1.19376.1.2.27.3';
const EHDSI_REASONS = '1.3.6.1.4.1.12559.11.10.1.3.2.2.1';

/** Why a patient is not named: the code system of each reason, and whether the caller can try again with more. */
const REASONS = {
  AnswerNotAvailable: { system: IHE_REASONS, trigger: false },
  ResponderBusy: { system: IHE_REASONS, trigger: false },
  InternalError: { system: IHE_REASONS, trigger: false },
  AdditionalDemographicsRequested: { system: EHDSI_REASONS, trigger: true },
  DemographicsQueryNotAllowed: { system: EHDSI_REASONS, trigger: true },
  EHICDataRequested: { system: EHDSI_REASONS, trigger: true },
  PrivacyViolation: { system: EHDSI_REASONS, trigger: false },
  InsufficientRights: { system: EHDSI_REASONS, trigger: false },
  PatientAuthenticationRequired: { system: EHDSI_REASONS, trigger: false },
  PolicyViolation: { system: EHDSI_REASONS, trigger: false },
} as const;
export type Reason = keyof typeof REASONS;

export interface DiscoveryResponse extends wrapper.Transmission {
  /** `AA` or `AE` */
  readonly acknowledgement: string;
  readonly requestId: InstanceId;
  readonly queryId: InstanceId;
  /** `OK`, `NF` or `AE` */
  readonly queryResponse: string;
  readonly patients: readonly DiscoveredPatient[];
  readonly errors: readonly ReportedError[];
  readonly reason?: string;
  readonly echoedQuery?: string;
}

/** The nil UUID as an OID (ITU-T X.667). It stands for a sender who has not named itself by an OID. */
const NOBODY = '2.25.0';

const isSound = ({ root }: InstanceId): boolean => root === undefined || wrapper.UID.test(root);

/**
 * An answer to a request that names nobody yet; add the patient or the error. What is malformed in the request
 * is not repeated, since it would make the answer invalid too.
 */
export function responseTo(request: DiscoveryRequest, homeCommunityId: string, now: Date): DiscoveryResponse {
  const ifSound = (id: InstanceId): InstanceId => (isSound(id) ? id : {});
  const sender = bareOid(request.sender ?? '');
  const understood = { ...request, queryId: ifSound(request.queryId), subjectIds: request.subjectIds.filter(isSound) };
  return {
    id: { root: randomUUID().toUpperCase() },
    creationTime: wrapper.transmissionTime(now),
    sender: homeCommunityId,
    receiver: OID.test(sender) ? sender : NOBODY,
    acknowledgement: 'AA',
    requestId: ifSound(request.id),
    queryId: ifSound(request.queryId),
    queryResponse: 'OK',
    patients: [],
    errors: [],
    echoedQuery: request.receivedQuery ?? serialise(writeQuery(understood)),
  };
}

export function writeDiscoveryResponse(response: DiscoveryResponse): XmlNode {
  const acknowledgement = el(
    'acknowledgement',
    el('typeCode', { code: response.acknowledgement }),
    el('targetMessage', wrapper.writeId('id', response.requestId)),
    response.errors.map(({ code, text, location }) =>
      el(
        'acknowledgementDetail',
        { typeCode: 'E' },
        el('code', { code }),
        el('text', text),
        location && el('location', location),
      ),
    ),
  );
  const act = el(
    'controlActProcess',
    { classCode: 'CACT', moodCode: 'EVN' },
    el('code', { code: 'PRPA_TE201306UV02', codeSystem: wrapper.HL7_INTERACTIONS }),
    response.patients.map((patient) => writeSubject(patient, response.sender)),
    response.reason && writeReason(response.reason),
    // ITI-55 forbids the result quantities that ITI-47 has here.
    el(
      'queryAck',
      wrapper.writeId('queryId', response.queryId),
      el('statusCode', { code: response.queryResponse === 'AE' ? 'aborted' : 'deliveredResponse' }),
      el('queryResponseCode', { code: response.queryResponse }),
    ),
    response.echoedQuery && new Verbatim(response.echoedQuery),
  );
  return wrapper.writeTransmission('PRPA_IN201306UV02', 'NE', response, acknowledgement, act);
}

function writeReason(reason: string): XmlNode {
  const { system, trigger } = REASONS[reason as Reason] ?? REASONS.InternalError;
  const code = el('code', { code: reason, codeSystem: system });
  const event = el(
    'detectedIssueEvent',
    { classCode: 'ALRT', moodCode: 'EVN' },
    el('code', { code: '_ActAdministrativeDetectedIssueManagementCode', codeSystem: '2.16.840.1.113883.5.4' }),
    trigger
      ? el('triggerFor', { typeCode: 'TRIG' }, el('actOrderRequired', { classCode: 'ACT', moodCode: 'RQO' }, code))
      : el(
          'mitigatedBy',
          { typeCode: 'MITGT' },
          el('detectedIssueManagement', { classCode: 'ACT', moodCode: 'EVN' }, code),
        ),
  );
  return el('reasonOf', { typeCode: 'RSON' }, event);
}

export function readDiscoveryResponse(message: XmlElement): DiscoveryResponse {
  const act = message.find('controlActProcess');
  const issue = act?.find('reasonOf/detectedIssueEvent');
  return {
    ...wrapper.readTransmission(message),
    acknowledgement: message.value('acknowledgement/typeCode/@code') ?? '',
    requestId: wrapper.readId(message.find('acknowledgement/targetMessage/id')),
    queryId: wrapper.readId(act?.find('queryAck/queryId')),
    queryResponse: act?.value('queryAck/queryResponseCode/@code') ?? '',
    patients: act?.findAll('subject/registrationEvent/subject1/patient').map(readPatient) ?? [],
    errors: message.findAll('acknowledgement/acknowledgementDetail').map((detail) => ({
      code: detail.value('code/@code') ?? '',
      text: detail.value('text') ?? '',
      location: detail.value('location'),
    })),
    reason:
      issue?.value('mitigatedBy/detectedIssueManagement/code/@code') ??
      issue?.value('triggerFor/actOrderRequired/code/@code'),
  };
}
