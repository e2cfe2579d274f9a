import { SubjectError } from '../../base/errors.ts';
import { hl7Timestamp, isoToHl7 } from '../../base/hl7-time.ts';
import { OID } from '../../base/oid.ts';
import { TIMESTAMP } from '../../xml/forms.ts';
import { ERROR_CODE } from '../error-codes.ts';
import { UTC_TIME } from '../forms.ts';
import { APPROVED, sameCode, type XdsCode } from '../xds/codes.ts';
import { type DocumentEntry, STABLE_DOCUMENT } from '../xds/document-entry.ts';
import { FIND_DOCUMENTS, PARAMETER, type QueryRequest, type QuerySlot } from './query-request.ts';

/** A stored query that cannot be run as it stands, with the registry's code for that. */
export class QueryError extends SubjectError {
  constructor(
    readonly code: string,
    cause: string,
  ) {
    super(cause);
  }
}

type Filter = (entry: DocumentEntry) => boolean;

const LIST_ITEM = /\s*(?:'((?:[^']|'')*)'\s*|([^',;()\s][^',;()]*))(?:,|$)/y;

/** The items of `'a'`, `('a','b')` or a bare `a`. */
function itemsOf({ name, values }: QuerySlot): string[] {
  return values.flatMap((value) => {
    const list = /^\(.*\)$/s.test(value) ? value.slice(1, -1) : value;
    LIST_ITEM.lastIndex = 0;
    const items: string[] = [];
    do {
      const match = LIST_ITEM.exec(list);
      if (!match)
        throw new QueryError(ERROR_CODE.XDSRegistryError, `${name} is not a value or a list with commas: ${value}`);
      items.push(match[1]?.replaceAll("''", "'") ?? match[2]?.trim() ?? '');
    } while (LIST_ITEM.lastIndex < list.length);
    return items;
  });
}

function filledItemsOf(slot: QuerySlot): string[] {
  const items = itemsOf(slot);
  if (items.length > 0 && items.every((item) => item.trim())) return items;
  throw new QueryError(ERROR_CODE.XDSRegistryError, `${slot.name} has an empty value, or none`);
}

/** OpenNCP puts several codes inside one pair of quotes, and epSOS left out the scheme. */
function codesOf(slot: QuerySlot): XdsCode[] {
  const codes = filledItemsOf(slot)
    .flatMap((item) => item.split(','))
    .map((item) => item.split('^'))
    .map(([code = '', , scheme = '']) => ({ code: code.trim(), scheme: scheme.trim() }));
  if (codes.some(({ code }) => !code))
    throw new QueryError(ERROR_CODE.XDSRegistryError, `${slot.name} has an empty code`);
  return codes;
}

function single(slot: QuerySlot): string {
  const [item, ...more] = itemsOf(slot);
  if (item !== undefined && more.length === 0) return item;
  throw new QueryError(ERROR_CODE.XDSStoredQueryParamNumber, `${slot.name} takes exactly one value`);
}

/** A query may leave the scheme out. Schemes that are names, not OIDs, are spelt in too many ways to compare. */
export function answersQuery(code: XdsCode, wanted: XdsCode): boolean {
  return sameCode(code, wanted) && (!OID.test(wanted.scheme) || wanted.scheme === code.scheme);
}

const byCode =
  (codesOfEntry: (entry: DocumentEntry) => readonly (XdsCode | undefined)[]) =>
  (slot: QuerySlot): Filter => {
    const wanted = codesOf(slot);
    return (entry) => codesOfEntry(entry).some((code) => code && wanted.some((other) => answersQuery(code, other)));
  };

/** A time in IHE's form (digits, UTC) or, for the OrCD filters, in ISO 8601. */
function timeOf(slot: QuerySlot): string {
  const text = single(slot);
  if (UTC_TIME.test(text)) return text + '00000101000000'.slice(text.length);
  const instant = new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  // Date reads other spellings too, in the machine's own zone.
  const isDay = /^\d{4}-\d\d-\d\d(T|$)/.test(text) && TIMESTAMP.test(isoToHl7(text.slice(0, 10)) ?? '');
  if (isDay && !Number.isNaN(instant.getTime())) return hl7Timestamp(instant);
  throw new QueryError(ERROR_CODE.XDSRegistryError, `${slot.name} is not a time: ${text}`);
}

const byTime =
  (field: 'creationTime' | 'serviceStartTime' | undefined, bound: 'from' | 'to') =>
  (slot: QuerySlot): Filter => {
    const limit = timeOf(slot);
    // An entry without that time is not filtered by it (ITI TF-2 3.18.4.1.2.3.3).
    return (entry) => {
      const time = field && entry[field];
      return !time || (bound === 'from' ? time >= limit : time < limit);
    };
  };

function byMaximumSize(slot: QuerySlot): Filter {
  const text = single(slot);
  if (!/^0*[1-9]\d*$/.test(text))
    throw new QueryError(ERROR_CODE.XDSRegistryError, `${slot.name} is not a number of bytes above zero: ${text}`);
  return ({ size = 0 }) => size <= Number(text);
}

/** SQL's LIKE, without backtracking: each piece between two % is found in turn. */
function like(pattern: string, text: string): boolean {
  const pieces = `\0${pattern}\0`.split('%');
  const subject = `\0${text}\0`;
  let position = 0;
  return pieces.every((piece) => {
    const fits = (at: number): boolean => piece.split('').every((c, i) => c === '_' || c === subject[at + i]);
    while (position + piece.length <= subject.length && !fits(position)) position++;
    position += piece.length;
    return position <= subject.length;
  });
}

function byAuthor(slot: QuerySlot): Filter {
  const patterns = filledItemsOf(slot);
  return ({ author }) => patterns.some((pattern) => like(pattern, author?.person ?? ''));
}

/**
 * All our entries have one value, `ours`. A query may ask for the others too. An unknown value is passed over
 * (ITI TF-2 3.18.4.1.2.3.6), unless that leaves none.
 */
const ifListed =
  (ours: string, ...others: string[]) =>
  (slot: QuerySlot): Filter => {
    const items = filledItemsOf(slot).map((item) => item.replace(/\s/g, ''));
    if (!items.some((item) => item === ours || others.includes(item)))
      throw new QueryError(
        ERROR_CODE.XDSRegistryError,
        `${slot.name} cannot be ${items[0]}; the usual value is ${ours}`,
      );
    return () => items.includes(ours);
  };

export const DEPRECATED = 'urn:oasis:names:tc:ebxml-regrep:StatusType:Deprecated';
export const ON_DEMAND_DOCUMENT = 'urn:uuid:34268e47-fdf5-41a6-ba33-82133c465248';

/** By parameter name, after `$XDSDocumentEntry`. */
const FILTERS: ReadonlyMap<string, (slot: QuerySlot) => Filter> = new Map([
  ['Status', ifListed(APPROVED, DEPRECATED)],
  ['Type', ifListed(STABLE_DOCUMENT, ON_DEMAND_DOCUMENT)],
  ['ClassCode', byCode((entry) => [entry.classCode])],
  ['TypeCode', byCode((entry) => [entry.typeCode])],
  ['FormatCode', byCode((entry) => [entry.formatCode])],
  ['PracticeSettingCode', byCode((entry) => [entry.practice])],
  ['HealthcareFacilityTypeCode', byCode((entry) => [entry.facility])],
  ['ConfidentialityCode', byCode((entry) => [entry.confidentiality])],
  ['EventCodeList', byCode((entry) => entry.events)],
  ['AuthorPerson', byAuthor],
  ['CreationTimeFrom', byTime('creationTime', 'from')],
  ['CreationTimeTo', byTime('creationTime', 'to')],
  ['ServiceStartTimeFrom', byTime('serviceStartTime', 'from')],
  ['ServiceStartTimeTo', byTime('serviceStartTime', 'to')],
  ['ServiceStopTimeFrom', byTime(undefined, 'from')],
  ['ServiceStopTimeTo', byTime(undefined, 'to')],
  ['FilterCreatedAfter', byTime('creationTime', 'from')],
  ['FilterCreatedBefore', byTime('creationTime', 'to')],
  ['FilterMaximumSize', byMaximumSize],
]);

/** IHE lets these two repeat; each slot then has to match. */
const REPEATABLE = /^\$XDSDocumentEntry(EventCodeList|ConfidentialityCode)$/;

const PERIODS = [
  ['CreationTimeFrom', 'CreationTimeTo'],
  ['ServiceStartTimeFrom', 'ServiceStartTimeTo'],
  ['ServiceStopTimeFrom', 'ServiceStopTimeTo'],
  ['FilterCreatedAfter', 'FilterCreatedBefore'],
];

/** A period includes its start and excludes its end, so equal bounds leave nothing either. */
function checkPeriods(slots: readonly QuerySlot[]): void {
  for (const bounds of PERIODS) {
    const [from, to] = bounds.map((bound) => slots.find(({ name }) => name === `$XDSDocumentEntry${bound}`));
    if (from && to && timeOf(from) >= timeOf(to)) {
      throw new QueryError(ERROR_CODE.XDSRegistryError, `${from.name} is not before ${to.name}, so nothing can match`);
    }
  }
}

/** Checks a FindDocuments query and returns its filter. No parameter is ever ignored. */
export function filterOf({ queryId, returnType, slots }: QueryRequest): Filter {
  if (queryId !== FIND_DOCUMENTS)
    throw new QueryError(ERROR_CODE.XDSUnknownStoredQuery, `${queryId} is not FindDocuments`);
  if (returnType !== 'LeafClass')
    throw new QueryError(ERROR_CODE.unknownOption, `the returnType is "${returnType}", not LeafClass`);
  for (const name of Object.values(PARAMETER)) {
    if (!slots.some((slot) => slot.name === name))
      throw new QueryError(ERROR_CODE.XDSStoredQueryMissingParam, `${name} is missing`);
  }
  const seen = new Set<string>();
  const filters = slots.map((slot): Filter => {
    const { name } = slot;
    if (seen.has(name)) throw new QueryError(ERROR_CODE.XDSStoredQueryParamNumber, `${name} is given more than once`);
    if (!REPEATABLE.test(name)) seen.add(name);
    if (name === PARAMETER.patientId) return single(slot) ? () => true : () => false;
    const filter = FILTERS.get(/^\$XDSDocumentEntry(.*)/.exec(name)?.[1] ?? '');
    if (!filter) throw new QueryError(ERROR_CODE.unknownFilter, `${name} is not a parameter of FindDocuments`);
    return filter(slot);
  });
  checkPeriods(slots);
  return (entry) => filters.every((filter) => filter(entry));
}

export function queryMistake(request: QueryRequest): QueryError | undefined {
  try {
    filterOf(request);
    return undefined;
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return error;
  }
}

/** Reads a parameter before the query is checked; what cannot be read counts as absent. */
function peek<T>({ slots }: QueryRequest, name: string, read: (slot: QuerySlot) => T): T | undefined {
  const slot = slots.find((candidate) => candidate.name === name);
  try {
    return slot && read(slot);
  } catch {
    return undefined;
  }
}

export function queriedPatient(request: QueryRequest): string | undefined {
  return peek(request, PARAMETER.patientId, single);
}

export function queriedCodes(request: QueryRequest, name: string): XdsCode[] {
  return peek(request, name, codesOf) ?? [];
}

export function queriedClasses(request: QueryRequest): XdsCode[] {
  return queriedCodes(request, PARAMETER.classCode);
}

/** Whether the query asks for these classes and no others. */
export function asksOnlyFor(request: QueryRequest, classes: readonly XdsCode[]): boolean {
  const wanted = queriedClasses(request);
  const fits = (code: XdsCode): boolean => classes.some((candidate) => answersQuery(candidate, code));
  return wanted.length > 0 && wanted.every(fits);
}
