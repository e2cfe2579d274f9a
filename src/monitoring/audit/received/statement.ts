import { createHash } from 'node:crypto';
import { InputError, unlessBroken } from '../../../base/errors.ts';
import { clipped } from '../../../base/text.ts';
import { auditedPersons, auditedTransaction, auditObjects, codesIn, isAuditMessage } from '../../../ihe/atna/read.ts';
import type { TransactionName } from '../../../ihe/transaction.ts';
import { samlInstant } from '../../../saml/time.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { parseXml } from '../../../xml/parse.ts';

const MOST_VALUES = 100;
const VALUE_LENGTH = 500;
const UUIDS = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** What an audit message says, as far as an exchange can bear it out. */
export interface AuditStatement {
  /** The codes of the event and its types. */
  readonly event: string;
  readonly transaction?: TransactionName;
  /** In milliseconds. */
  readonly time?: number;
  readonly outcome?: string;
  readonly patients: readonly string[];
  readonly persons: readonly (readonly string[])[];
  /** Any of them may be the request's `wsa:MessageID`, which some gateways put into an object's id or detail. */
  readonly uuids: readonly string[];
  /** See {@link queryMark}. */
  readonly query?: string;
  /** The documents of a retrieval, or the submission set. */
  readonly objectIds: readonly string[];
}

export function readStatement(content: Buffer): AuditStatement {
  const message = parseXml(content);
  if (!isAuditMessage(message)) throw new InputError(`its root element is ${clipped(message.name, 80)}`);
  const transaction = auditedTransaction(message);
  const decoded = (base64 = ''): Buffer => Buffer.from(base64, 'base64');
  const ids = (objects: readonly XmlElement[]): string[] =>
    objects.flatMap((one) => one.value('@ParticipantObjectID') ?? []);
  const objects = message.findAll('ParticipantObjectIdentification');
  const details = objects
    .flatMap((one) => one.findAll('ParticipantObjectDetail'))
    .map((one) => decoded(one.attr('value')));
  const query = unlessBroken(() =>
    parseXml(decoded(auditObjects(message, 'query')[0]?.value('ParticipantObjectQuery'))),
  );
  // An error is a report too, but not with a report number of RFC 3881 (9).
  const isDocument = (object: XmlElement): boolean =>
    codesIn(object, 'ParticipantObjectIDTypeCode').includes('9') &&
    /^RFC.?3881$/.test(object.value('ParticipantObjectIDTypeCode/@codeSystemName') ?? '');
  const time = samlInstant(message.value('EventIdentification/@EventDateTime'));
  const outcome = message.value('EventIdentification/@EventOutcomeIndicator');
  return {
    event: clipped(
      ['EventID', 'EventTypeCode'].flatMap((name) => codesIn(message, `EventIdentification/${name}`)).join(' '),
      100,
    ),
    transaction,
    time: Number.isNaN(time) ? undefined : time,
    outcome: outcome && clipped(outcome, 20),
    patients: bounded(ids(auditObjects(message, 'patient'))),
    persons: auditedPersons(message).slice(0, MOST_VALUES).map(bounded),
    uuids: bounded([...ids(objects), ...details].join(' ').toLowerCase().match(UUIDS) ?? []),
    query: query && queryMark(query),
    objectIds: bounded(
      ids(transaction === 'ITI-39' ? auditObjects(message, 'report').filter(isDocument) : auditObjects(message, 'job')),
    ),
  };
}

function bounded(values: readonly string[]): string[] {
  return [...new Set(values)].slice(0, MOST_VALUES).map((value) => clipped(value, VALUE_LENGTH));
}

/**
 * Stands for what a query of ITI-55 or ITI-38 asks, however it is spelt: gateways write it anew for their audit
 * message. Undefined if the element holds no such query.
 */
export function queryMark(query: XmlElement): string | undefined {
  const named = (name: string): XmlElement[] => [query, ...query.descendants()].filter((one) => one.name === name);
  const ids = [...named('queryId'), ...named('livingSubjectId').flatMap((one) => one.findAll('value'))];
  const parts = [
    ...ids.map((id) => [id.value('@root'), id.value('@extension')]),
    ...named('Slot').map((slot) => [slot.value('@name'), ...slot.findAll('ValueList/Value').map(({ text }) => text)]),
  ];
  if (parts.length === 0) return undefined;
  return createHash('sha256')
    .update(JSON.stringify(parts.map(String).sort()))
    .digest('base64');
}
