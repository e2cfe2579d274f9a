import { all, each, has, must, type Rule, should, where } from '../../documents/validate/checks.ts';
import { ITI_41 } from '../../ihe/transactions.ts';
import { SET_SCHEME } from '../../ihe/xdr/submission.ts';
import { FORMAT } from '../../ihe/xds/codes.ts';
import { ENTRY_SCHEME } from '../../ihe/xds/document-entry.ts';
import { readIdentifier } from '../../ihe/xds/rim.ts';
import type { XmlElement } from '../../xml/element.ts';
import { PATIENT_ID } from './forms.ts';
import { type Message, payloadOf } from './message.ts';
import { classifications, classified, documentEntry, identified, slot, UTC_TIME } from './metadata.ts';

const OBJECTS = 'lcm:SubmitObjectsRequest/rim:RegistryObjectList';

const requests = payloadOf(ITI_41.request);
const objectLists = (message: Message): XmlElement[] =>
  requests(message).flatMap((request) => request.findAll(OBJECTS));

/** Whether an element at a path in the request has this one's id in an attribute. */
function isNamedBy(path: string, name: string): (element: XmlElement, message: Message) => boolean {
  return (element, { payload }) =>
    (payload?.findAll(path) ?? []).some((other) => other.attr(name) === element.attr('id'));
}

const forTheSetsPatient = must((entry) => {
  const set = entry.parent?.find('RegistryPackage');
  const patients = [set && readIdentifier(set, SET_SCHEME.patientId), readIdentifier(entry, ENTRY_SCHEME.patientId)];
  return new Set(patients.filter(Boolean)).size <= 1;
}, 'Give the entry and the submission set the same patient id.');

const submissionSet = all(
  slot('submissionTime', UTC_TIME),
  classified('content type', SET_SCHEME.contentType),
  identified('XDSSubmissionSet.uniqueId', SET_SCHEME.uniqueId),
  identified('XDSSubmissionSet.patientId', SET_SCHEME.patientId, PATIENT_ID),
  identified('XDSSubmissionSet.sourceId', SET_SCHEME.sourceId),
  should(has(classifications('author', SET_SCHEME.author), '1..* R')),
  must(
    // ebRIM lets the classification stand inside the package or beside it.
    (set) =>
      set.parent?.descendants('Classification').some((one) => one.attr('classificationNode') === SET_SCHEME.node),
    `Mark the package as a submission set: add a <Classification> with classificationNode ${SET_SCHEME.node}.`,
  ),
);

const memberships = where('Association', 'of type HasMember', (link) =>
  /HasMember$/.test(link.attr('associationType') ?? ''),
);

export const SUBMISSION_RULES: readonly Rule<Message>[] = [
  {
    id: 'XDR-ENTRY',
    on: objectLists,
    checks: [has('ExtrinsicObject', '1..* R', documentEntry([FORMAT.dispensation, FORMAT.discard]), forTheSetsPatient)],
  },
  {
    id: 'XDR-SET',
    on: objectLists,
    checks: [
      has('RegistryPackage', '1..1 R', submissionSet),
      each(
        'ExtrinsicObject',
        must(
          isNamedBy(`${OBJECTS}/Association`, 'targetObject'),
          'Add a HasMember <Association> from the submission set to this entry.',
        ),
      ),
      each(memberships, should(slot('SubmissionSetStatus'))),
    ],
  },
  {
    id: 'XDR-DOCUMENT',
    on: requests,
    checks: [
      has(
        OBJECTS,
        '1..1 R',
        each('ExtrinsicObject', must(isNamedBy('Document', 'id'), 'Add a <Document> whose id is that of this entry.')),
      ),
      each(
        'Document',
        must(isNamedBy(`${OBJECTS}/ExtrinsicObject`, 'id'), 'Set id of <Document> to that of its <ExtrinsicObject>.'),
      ),
    ],
  },
];
