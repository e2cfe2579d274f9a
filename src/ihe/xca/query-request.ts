import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { xmlns } from '../../xml/namespaces.ts';
import { checkQuerySize } from '../query-limits.ts';
import { APPROVED, type XdsCode } from '../xds/codes.ts';
import { slot } from '../xds/rim.ts';

export const FIND_DOCUMENTS = 'urn:uuid:14d4debf-8f97-4251-9a74-a90016b0af0d';

export const PARAMETER = {
  patientId: '$XDSDocumentEntryPatientId',
  status: '$XDSDocumentEntryStatus',
  classCode: '$XDSDocumentEntryClassCode',
} as const;

export interface QuerySlot {
  readonly name: string;
  /** As on the wire, with quotes and brackets. */
  readonly values: readonly string[];
}

/** A stored query, uninterpreted, so that country B can send a malformed one. */
export interface QueryRequest {
  readonly queryId: string;
  readonly homeCommunityId?: string;
  readonly returnType: string;
  readonly slots: readonly QuerySlot[];
}

export function quoted(value: string): string {
  return `'${value.replaceAll("'", "''")}'`;
}

/** All codes go into one value, because OpenNCP reads only the first. */
export function codeList(codes: readonly XdsCode[]): string {
  return `(${codes.map(({ code, scheme }) => quoted(`${code}^^${scheme}`)).join(',')})`;
}

export const APPROVED_ONLY = `(${quoted(APPROVED)})`;

/** FindDocuments for a patient (CX), with further complete slot values by name. */
export function findDocuments(patientId: string, parameters: Readonly<Record<string, string>>): QueryRequest {
  const all = { [PARAMETER.patientId]: quoted(patientId), [PARAMETER.status]: APPROVED_ONLY, ...parameters };
  const slots = Object.entries(all).map(([name, value]) => ({ name, values: [value] }));
  return { queryId: FIND_DOCUMENTS, returnType: 'LeafClass', slots };
}

export function writeQueryRequest({ queryId, homeCommunityId, returnType, slots }: QueryRequest): XmlNode {
  return el(
    'query:AdhocQueryRequest',
    xmlns('query', 'rim'),
    el('query:ResponseOption', { returnComposedObjects: true, returnType }),
    el(
      'rim:AdhocQuery',
      { id: queryId, home: homeCommunityId },
      slots.map(({ name, values }) => slot(name, values)),
    ),
  );
}

export function readQueryRequest(request: XmlElement): QueryRequest {
  checkQuerySize(request.findAll('rim:AdhocQuery/Slot/ValueList/Value').map(({ text }) => text));
  return {
    homeCommunityId: request.value('rim:AdhocQuery/@home'),
    queryId: request.value('rim:AdhocQuery/@id') ?? '',
    returnType: request.value('ResponseOption/@returnType') ?? '',
    slots: request.findAll('rim:AdhocQuery/Slot').map((element) => ({
      name: element.value('@name') ?? '',
      values: element.findAll('ValueList/Value').map(({ text }) => text),
    })),
  };
}
