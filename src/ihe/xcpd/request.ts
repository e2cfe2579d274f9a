import { el, standalone, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { InstanceId } from '../patient-id.ts';
import { checkQuerySize } from '../query-limits.ts';
import { queryMisfit } from './query-shape.ts';
import { queryParameter, readTraits, type Traits, writeParameters } from './traits.ts';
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
  readonly traits?: Traits;
  /** The `queryByParameter` element of a received request, for the response to echo. Absent unless it is known to be valid. */
  readonly receivedQuery?: string;
}

export function writeQuery(request: DiscoveryRequest): XmlNode {
  const ids = request.subjectIds.map((id) =>
    queryParameter('livingSubjectId', writeId('value', id), 'LivingSubject.id'),
  );
  return el(
    'queryByParameter',
    writeId('queryId', request.queryId),
    el('statusCode', { code: 'new' }),
    el('responseModalityCode', { code: 'R' }),
    el('responsePriorityCode', { code: 'I' }),
    el('matchCriterionList'),
    writeParameters(ids, request.traits ?? {}),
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
    traits: readTraits(query?.find('parameterList')),
    receivedQuery: query && queryMisfit(query).length === 0 ? standalone(query) : undefined,
  };
}
