import { unlessBroken } from '../../../base/errors.ts';
import type { Outcome, Professional } from '../../../exchange/exchange.ts';
import { fromCx, type InstanceId, splitAccessCode } from '../../../ihe/patient-id.ts';
import { entityOf, type HttpMessage } from '../../../soap/http-message.ts';
import { SoapMessage } from '../../../soap/read.ts';
import type { XmlElement } from '../../../xml/element.ts';
import type { JournalEntry, Side } from '../../journal/entry.ts';
import { submissionSetId } from '../objects.ts';
import { type AuditStatement, queryMark } from './statement.ts';

export const AUDIT_ASPECTS = ['patient', 'professional', 'outcome'] as const;
export type AuditAspect = (typeof AUDIT_ASPECTS)[number];

/** One aspect, as an audit message and its exchange have it. */
export interface AuditComparison {
  readonly aspect: AuditAspect;
  readonly inMessage?: string;
  readonly inExchange?: string;
  /** `unchecked` if one of the two is silent. */
  readonly result: 'agrees' | 'disagrees' | 'unchecked';
}

/** DICOM PS3.15, A.5.1.1. */
const INDICATORS: Readonly<Record<string, string>> = {
  0: 'success',
  4: 'minor failure',
  8: 'serious failure',
  12: 'major failure',
};

/** What the journal knows of an exchange, to hold audit messages against. */
export class AuditedExchange {
  readonly query: string | undefined;
  readonly objectIds: readonly string[];
  /** When each gateway began it, in milliseconds. */
  readonly starts: readonly number[];
  readonly #sides: readonly Side[];
  readonly #patients: readonly InstanceId[];
  readonly #professional: Professional | undefined;

  constructor({ transaction, a, b, request, response }: JournalEntry) {
    const sides = [a, b].filter((side) => side !== undefined);
    const payload = payloadOf(request);
    const isQuery = transaction === 'ITI-55' || transaction === 'ITI-38';
    const set = payload && transaction === 'ITI-41' && submissionSetId(payload);
    this.query = isQuery && payload ? queryMark(payload) : undefined;
    this.objectIds = [...(set ? [set] : []), ...sides.flatMap(({ documentIds }) => documentIds)];
    this.starts = sides.map(({ startedAt }) => Date.parse(startedAt));
    this.#sides = sides;
    this.#professional = sides.find(({ professional }) => professional?.nameId)?.professional;
    // A discovery may be audited under any id that was searched for, or under the one that was found.
    const searched = payload?.descendants('hl7:livingSubjectId').flatMap((one) => one.findAll('value')) ?? [];
    const found = transaction === 'ITI-55' ? payloadOf(response)?.descendants('hl7:patient') : [];
    this.#patients = [
      ...sides.map(({ patientId, patientIdRoot }) => ({ extension: patientId, root: patientIdRoot })),
      ...[...searched, ...(found ?? []).flatMap((patient) => patient.findAll('id'))].map((id) => ({
        extension: id.value('@extension'),
        root: id.value('@root'),
      })),
    ].filter(({ extension }) => extension);
  }

  compare(statement: AuditStatement, aspect: AuditAspect): AuditComparison {
    const [inMessage, inExchange, agrees] = this.#views(statement, aspect);
    const result = !inMessage || !inExchange ? 'unchecked' : agrees ? 'agrees' : 'disagrees';
    return { aspect, inMessage: inMessage || undefined, inExchange: inExchange || undefined, result };
  }

  #views(
    { patients, persons, outcome = '' }: AuditStatement,
    aspect: AuditAspect,
  ): [string, string | undefined, boolean] {
    if (aspect === 'patient') {
      const [own] = this.#patients;
      const isKnown = (cx: string): boolean => this.#patients.some((known) => isSamePatient(fromCx(cx), known));
      return [
        patients.join(', '),
        own && [own.extension, own.root].filter(Boolean).join(' in '),
        patients.every(isKnown),
      ];
    }
    if (aspect === 'professional') {
      const { nameId, name } = this.#professional ?? {};
      const isTheirs = (id: string): boolean => id === nameId || id === name || id.includes(`<${nameId}@`);
      return [[...new Set(persons.flat())].join(', '), nameId, persons.some((ids) => ids.every(isTheirs))];
    }
    const outcomes = new Set(this.#sides.map((side) => [side.outcome, side.errorCode].filter(Boolean).join(', ')));
    const meaning = INDICATORS[outcome];
    const agrees = Boolean(meaning) && this.#sides.some((side) => mayBeAudited(side, outcome));
    return [meaning ? `${outcome} (${meaning})` : outcome, [...outcomes].join(' or '), agrees];
  }
}

function payloadOf(message: HttpMessage | undefined): XmlElement | undefined {
  return message && unlessBroken(() => new SoapMessage(entityOf(message)).payload);
}

/** With or without the access code. */
function isSamePatient(one: InstanceId, other: InstanceId): boolean {
  const [id, otherId] = [one, other].map(({ extension = '' }) => splitAccessCode(extension).id);
  return id === otherId && (!one.root || !other.root || one.root === other.root);
}

/** DICOM leaves it to the application how grave a failure is. */
function mayBeAudited({ outcome, transaction, errorCode }: Side, indicator: string): boolean {
  const succeeded = indicator === '0';
  const allowed: Readonly<Record<Outcome, boolean>> = {
    success: succeeded,
    // A retrieval has one message for the documents that came, and one for the rest.
    partial: !succeeded || transaction === 'ITI-39',
    // A discovery that finds nobody has worked.
    refused: !succeeded || (transaction === 'ITI-55' && !errorCode),
    fault: !succeeded,
    failed: !succeeded,
  };
  return allowed[outcome];
}
