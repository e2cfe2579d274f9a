/** What IHE and eHDSI ask of the audit message of a transaction, beyond its structure. */
import {
  AUDIT_EVENTS,
  type AuditCode,
  DESTINATION_ROLE,
  OBJECT_KINDS,
  type ObjectKind,
  SOURCE_ROLE,
} from '../../ihe/atna/events.ts';
import { auditedPersons, auditedTransaction, auditObjects, codesIn } from '../../ihe/atna/read.ts';
import { PATIENT_ID } from '../../ihe/forms.ts';
import type { TransactionName } from '../../ihe/transaction.ts';
import { SignatureError, verifyXml } from '../../pki/xml-signature.ts';
import {
  alternatives,
  applyRules,
  attribute,
  type Check,
  each,
  type Form,
  has,
  must,
  quoted,
  type Rule,
  type Selector,
  should,
  when,
} from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach, type Verdict } from '../../xml/finding.ts';
import { AUDIT_STRUCTURE_RULES } from './structure.ts';

/** The audit tables ask for "HL7 CX format". Unlike XDS metadata, that may have a check digit and a type code. */
const AUDITED_PATIENT_ID: Form = {
  ...PATIENT_ID,
  test(value) {
    const [id, , , authority] = value.split('^');
    return PATIENT_ID.test(`${id}^^^${authority}`);
  },
};

/** The message, if it is about one of these transactions, or with none given about any. */
function about(...transactions: TransactionName[]): (message: XmlElement) => XmlElement[] {
  return (message) => {
    const audited = auditedTransaction(message);
    return audited && (transactions.length === 0 || transactions.includes(audited)) ? [message] : [];
  };
}

function objects(kind: ObjectKind, what: string): Selector {
  const [type, role] = OBJECT_KINDS[kind];
  return {
    label: `<ParticipantObjectIdentification> of type ${type} and role ${role} for ${what}`,
    select: (message) => auditObjects(message, kind),
  };
}

function participantAs([code, , text]: AuditCode): Check {
  return must(
    (message) => codesIn(message, 'ActiveParticipant/RoleIDCode').includes(code),
    `Add an <ActiveParticipant> with the role ${code} (${text}).`,
  );
}

/** A request that is refused may lack what its message would name, so only a success has to name it. */
function onSuccess(check: Check): Check {
  return (message, context) =>
    (message.value('EventIdentification/@EventOutcomeIndicator') === '0' ? check : should(check))(message, context);
}

const fitsTransaction: Check = (message) => {
  const [event, transaction] = [message.find('EventIdentification'), auditedTransaction(message)];
  const [id] = event ? codesIn(event, 'EventID') : [];
  if (!event || !transaction || !id) return [];
  const known = Object.values(AUDIT_EVENTS[transaction]);
  const action = known.find(([[code]]) => code === id)?.[1];
  // OpenNCP writes C for an export too.
  if (action) return should(attribute('EventActionCode', action))(event, undefined);
  const wanted = alternatives([...new Set(known.map(([[code, , text]]) => `${code} (${text})`))]);
  return breach(event, `Set csd-code of <EventID> to ${wanted} for ${transaction}; it is ${quoted(id)}.`);
};

/** Whether the signer is to be trusted is not asked. */
const signatureHolds: Check = (signature) => {
  try {
    if (signature.parent) verifyXml(signature.parent, { wholeDocument: true });
    return [];
  } catch (error) {
    if (!(error instanceof SignatureError)) throw error;
    return /does not match/.test(error.message)
      ? breach(signature, `Sign the message as it is sent: ${error.message}.`)
      : breach(signature, `Sign in a way that can be checked here: ${error.message}.`, 'warning');
  }
};

export const AUDIT_RULES: readonly Rule<XmlElement>[] = [
  ...AUDIT_STRUCTURE_RULES,
  { id: 'AUDIT-TRANSACTION', on: about(), checks: [fitsTransaction] },
  { id: 'AUDIT-GATEWAYS', on: about(), checks: [participantAs(SOURCE_ROLE), participantAs(DESTINATION_ROLE)] },
  {
    id: 'AUDIT-PROFESSIONAL',
    on: about(),
    checks: [
      should(
        must(
          (message) => auditedPersons(message).length > 0,
          'Add an <ActiveParticipant> for the professional, named as <NameID@Issuer> of the identity assertion.',
        ),
      ),
    ],
  },
  {
    id: 'AUDIT-PATIENT',
    on: about(),
    checks: [
      // IHE has no patient in a retrieval, nor in the initiating gateway's discovery.
      when(
        (message) => about('ITI-38', 'ITI-41')(message).length,
        onSuccess(has(objects('patient', 'the patient'), '1..* R')),
      ),
      onSuccess(each(objects('patient', 'the patient'), attribute('ParticipantObjectID', AUDITED_PATIENT_ID))),
    ],
  },
  {
    id: 'AUDIT-QUERY',
    on: about('ITI-55', 'ITI-38'),
    checks: [onSuccess(has(objects('query', 'the query'), '1..1 R', has('ParticipantObjectQuery', '1..1 R')))],
  },
  {
    id: 'AUDIT-DOCUMENTS',
    on: about('ITI-39'),
    checks: [onSuccess(has(objects('report', 'each document'), '1..* R', attribute('ParticipantObjectID')))],
  },
  {
    id: 'AUDIT-SUBMISSION',
    on: about('ITI-41'),
    checks: [onSuccess(has(objects('job', 'the submission set'), '1..1 R', attribute('ParticipantObjectID')))],
  },
  { id: 'AUDIT-SIGNATURE', on: (message) => message.findAll('ds:Signature'), checks: [signatureHolds] },
];

export function checkAuditMessage(message: XmlElement): Verdict {
  const transaction = auditedTransaction(message);
  const kind = transaction
    ? `audit message of ${transaction}`
    : 'audit message of another event, by its structure only';
  return { kind: `ATNA ${kind}`, breaches: applyRules(AUDIT_RULES, message) };
}
