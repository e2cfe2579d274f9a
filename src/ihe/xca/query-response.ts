import { uuidUrn } from '../../base/oid.ts';
import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { xmlns } from '../../xml/namespaces.ts';
import { APPROVED } from '../xds/codes.ts';
import { type DocumentEntry, readEntry, writeEntry } from '../xds/document-entry.ts';
import { type RegistryResult, readResult, STATUS, writeErrorList } from '../xds/result.ts';

const TRANSFORMS = 'urn:ihe:iti:2007:AssociationType:XFRM';

/** Links a level 1 entry (source) to its level 3 entry (target), or an original document to itself. */
export interface Transformation {
  readonly source: string;
  readonly target: string;
}

export interface QueryResponse extends RegistryResult {
  readonly entries: readonly DocumentEntry[];
  readonly transformations: readonly Transformation[];
}

export function writeQueryResponse({ status, errors, entries, transformations }: QueryResponse): XmlNode {
  const associations = transformations.map(({ source, target }) =>
    el('rim:Association', {
      id: uuidUrn(),
      associationType: TRANSFORMS,
      sourceObject: source,
      targetObject: target,
      status: APPROVED,
    }),
  );
  return el(
    'query:AdhocQueryResponse',
    { ...xmlns('query', 'rim', 'rs'), status: STATUS[status] },
    writeErrorList(errors),
    el('rim:RegistryObjectList', entries.map(writeEntry), associations),
  );
}

export function readQueryResponse(response: XmlElement): QueryResponse {
  return {
    ...readResult(response),
    entries: response.findAll('rim:RegistryObjectList/ExtrinsicObject').map(readEntry),
    transformations: response
      .findAll('rim:RegistryObjectList/Association')
      .filter((association) => association.value('@associationType') === TRANSFORMS)
      .map((link) => ({ source: link.value('@sourceObject') ?? '', target: link.value('@targetObject') ?? '' })),
  };
}
