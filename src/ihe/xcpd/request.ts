import { el, standalone, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { InstanceId } from '../patient-id.ts';
import { checkQuerySize } from '../query-limits.ts';
import { queryMisfit } from './query-shape.ts';
import {
  HL7_INTERACTIONS,
  readId,
  readTransmission,
  type Transmission,
  writeId,
  writeTransmission,
} from './wrapper.ts';

export interface DiscoveryRequest extends Transmission {
  readonly queryId: InstanceId;
  readonly subjectIds: readonly InstanceId[];
  readonly addressCountry?: string;
  /** The `queryByParameter` element of a received request, for the response to echo. Absent unless it is known to be valid. */
  readonly receivedQuery?: string;
}

export function writeQuery(request: DiscoveryRequest): XmlNode {
  const parameter = (name: string, value: XmlNode, meaning: string): XmlNode =>
    el(name, value, el('semanticsText', meaning));
  return el(
    'queryByParameter',
    writeId('queryId', request.queryId),
    el('statusCode', { code: 'new' }),
    el('responseModalityCode', { code: 'R' }),
    el('responsePriorityCode', { code: 'I' }),
    el('matchCriterionList'),
    el(
      'parameterList',
      request.subjectIds.map((id) => parameter('livingSubjectId', writeId('value', id), 'LivingSubject.id')),
      request.addressCountry &&
        parameter('patientAddress', el('value', el('country', request.addressCountry)), 'Patient.addr'),
    ),
  );
}

export function writeDiscoveryRequest(request: DiscoveryRequest): XmlNode {
  const act = el(
    'controlActProcess',
    { classCode: 'CACT', moodCode: 'EVN' },
    el('code', { code: 'PRPA_TE201305UV02', codeSystem: HL7_INTERACTIONS }),
    el('authorOrPerformer', { typeCode: 'AUT' }, el('assignedPerson', { classCode: 'ASSIGNED' })),
    writeQuery(request),
  );
  return writeTransmission('PRPA_IN201305UV02', 'AL', request, act);
}

export function readDiscoveryRequest(message: XmlElement): DiscoveryRequest {
  const query = message.find('controlActProcess/queryByParameter');
  const subjectIds = query?.findAll('parameterList/livingSubjectId/value').map(readId) ?? [];
  checkQuerySize(subjectIds.map(({ root = '', extension = '' }) => root + extension));
  return {
    ...readTransmission(message),
    queryId: readId(query?.find('queryId')),
    subjectIds,
    addressCountry: query?.value('parameterList/patientAddress/value/country'),
    receivedQuery: query && queryMisfit(query).length === 0 ? standalone(query) : undefined,
  };
}
