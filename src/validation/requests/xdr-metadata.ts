/** The metadata of ITI-41 (ITI TF-2 3.41.4.1.2, TF-3 4.2 and 4.3.1). */

import { ERROR_CODE } from '../../ihe/error-codes.ts';
import { OID_URN, UTC_TIME } from '../../ihe/forms.ts';
import { fromCx, splitAccessCode } from '../../ihe/patient-id.ts';
import { HAS_MEMBER, OBJECT_LIST, SET_SCHEME } from '../../ihe/xdr/submission.ts';
import { APPROVED, DOCUMENT_CLASS, FORMAT, sameCode } from '../../ihe/xds/codes.ts';
import { ENTRY_SCHEME, readEntry, STABLE_DOCUMENT } from '../../ihe/xds/document-entry.ts';
import { readCodes, readIdentifier, slotValues } from '../../ihe/xds/rim.ts';
import {
  all,
  attribute,
  type Check,
  each,
  firstOf,
  form,
  has,
  must,
  optionalAttribute,
  quoted,
  should,
  tag,
  when,
} from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach } from '../../xml/finding.ts';
import * as type from './data-types.ts';
import type { RequestRule } from './request-rule.ts';
import {
  classificationsFor,
  codedAs,
  distinct,
  formatAmong,
  identifiedBy,
  listSlot,
  optionalSlot,
  requiredSlot,
} from './rim-checks.ts';

const INVALID = ERROR_CODE.XDSRegistryMetadataError;

const ofItsParent: Check = (one) => attribute('classifiedObject', one.parent?.attr('id')?.trim())(one, undefined);

function coded(name: string, scheme: string, cardinality: '1..1 R' | '1..* R' = '1..1 R'): Check {
  return has(classificationsFor(name, scheme), cardinality, ofItsParent, codedAs());
}

function authors(scheme: string): Check {
  const naming = ['authorPerson', 'authorInstitution', 'authorTelecommunication'];
  return each(
    classificationsFor('author', scheme),
    ofItsParent,
    must((author) => !author.attr('nodeRepresentation'), "Leave the author's nodeRepresentation empty."),
    must(
      (author) => naming.some((name) => slotValues(author, name).length > 0),
      `Give the author one of the slots ${naming.join(', ')}.`,
    ),
    optionalSlot('authorPerson', type.XCN),
    listSlot('authorInstitution', type.XON),
    listSlot('authorRole', type.CODED_STRING),
    listSlot('authorSpecialty', type.CODED_STRING),
    listSlot('authorTelecommunication', type.XTN),
  );
}

const inOrderOfTime = must((entry) => {
  const [start = ''] = slotValues(entry, 'serviceStartTime');
  const [stop = ''] = slotValues(entry, 'serviceStopTime');
  return start.padEnd(14, '0') <= stop.padEnd(14, '9');
}, 'Let serviceStopTime not lie before serviceStartTime.');

const documentEntry = all(
  attribute('id'),
  firstOf(attribute('mimeType', type.MIME_TYPE), should(attribute('mimeType', form(/[/+]xml$/i, 'text/xml')))),
  attribute('objectType', STABLE_DOCUMENT),
  requiredSlot('creationTime', UTC_TIME),
  requiredSlot('languageCode', type.LANGUAGE_TAG),
  requiredSlot('sourcePatientId', type.CX),
  firstOf(all(optionalSlot('serviceStartTime', UTC_TIME), optionalSlot('serviceStopTime', UTC_TIME)), inOrderOfTime),
  optionalSlot('hash', type.SHA_1),
  optionalSlot('size', type.BYTE_COUNT),
  optionalSlot('legalAuthenticator', type.XCN),
  optionalSlot('repositoryUniqueId', type.XDS_OID),
  optionalSlot('URI', type.DOCUMENT_URI),
  listSlot('sourcePatientInfo', type.PID_FIELD),
  listSlot('urn:ihe:iti:xds:2013:referenceIdList', type.CXI),
  each(
    'Name/LocalizedString',
    optionalAttribute('charset', ['UTF-8', 'UTF8']),
    must((title) => (title.attr('value') ?? '').length <= 128, 'Shorten the title to 128 characters.'),
  ),
  authors(ENTRY_SCHEME.author),
  coded('class code', ENTRY_SCHEME.classCode),
  coded('type code', ENTRY_SCHEME.typeCode),
  coded('format code', ENTRY_SCHEME.formatCode),
  coded('confidentiality', ENTRY_SCHEME.confidentiality, '1..* R'),
  coded('facility', ENTRY_SCHEME.facility),
  coded('practice', ENTRY_SCHEME.practice),
  each(classificationsFor('event', ENTRY_SCHEME.event), ofItsParent, codedAs()),
  identifiedBy('XDSDocumentEntry.patientId', ENTRY_SCHEME.patientId, type.CX),
  identifiedBy('XDSDocumentEntry.uniqueId', ENTRY_SCHEME.uniqueId, type.DOCUMENT_UNIQUE_ID),
);

/** ebRIM lets the classification stand inside the package or beside it. */
const markedAsSet = must(
  (set) =>
    [...set.findAll('Classification'), ...(set.parent?.findAll('Classification') ?? [])].some(
      (one) => one.attr('classificationNode') === SET_SCHEME.node && one.attr('classifiedObject') === set.attr('id'),
    ),
  `Mark the package as a submission set: add a <Classification> of it with classificationNode ${SET_SCHEME.node}.`,
);

const submissionSet = all(
  attribute('id'),
  markedAsSet,
  optionalAttribute('status', APPROVED),
  optionalAttribute('home', OID_URN),
  requiredSlot('submissionTime', UTC_TIME),
  listSlot('intendedRecipient', type.RECIPIENT),
  authors(SET_SCHEME.author),
  coded('content type', SET_SCHEME.contentType),
  identifiedBy('XDSSubmissionSet.uniqueId', SET_SCHEME.uniqueId, type.XDS_OID),
  identifiedBy('XDSSubmissionSet.patientId', SET_SCHEME.patientId, type.CX),
  identifiedBy('XDSSubmissionSet.sourceId', SET_SCHEME.sourceId, type.XDS_OID),
  should(has(classificationsFor('author', SET_SCHEME.author), '1..* R')),
);

/** eHDSI has no folders, replacements or references: each association makes an entry a member of the set. */
const memberships: Check = (objects) => {
  const setId = objects.value('RegistryPackage/@id');
  const ids = new Set(objects.findAll('ExtrinsicObject').map((entry) => entry.attr('id')));
  const members = new Set(objects.findAll('Association').map((link) => link.attr('targetObject')));
  return all(
    each(
      'Association',
      attribute('associationType', HAS_MEMBER),
      attribute('sourceObject', setId),
      must((link) => ids.has(link.attr('targetObject')), 'Set targetObject of <Association> to the id of an entry.'),
      requiredSlot('SubmissionSetStatus', form(/^Original$/, 'Original')),
      has('Classification', '0..0'),
    ),
    each(
      'ExtrinsicObject',
      must(
        (entry) => members.has(entry.attr('id')),
        'Add a HasMember <Association> from the submission set to this entry.',
      ),
    ),
  )(objects, undefined);
};

const soundSlots = all(
  distinct(
    'name',
    (owner) => owner.findAll('Slot'),
    (slot) => slot.attr('name'),
  ),
  each(
    'Slot',
    attribute('name'),
    each(
      'ValueList/Value',
      must((value) => value.untrimmedText.length <= 256, 'Shorten the value to 256 characters.'),
    ),
  ),
);

/** HL7's nullFlavor means nothing in ebRIM, and must not excuse an element from the other rules. */
const withoutNull: Check = (element) =>
  element.attr('nullFlavor') === undefined ? [] : breach(element, `Remove nullFlavor from ${tag(element)}.`);

const fullMetadata = when(
  (element) => element.name === 'Classification' && element.attr('classificationNode') !== undefined,
  attribute('classificationNode', {
    description: `${SET_SCHEME.node}, as eHDSI has neither folders nor limited metadata`,
    test: (node) => node === SET_SCHEME.node,
  }),
);

const soundObjects: Check = (objects) =>
  [objects, ...objects.descendants()].flatMap((element) =>
    all(withoutNull, soundSlots, fullMetadata)(element, undefined),
  );

const registryObjects = (objects: XmlElement): XmlElement[] =>
  ['ExtrinsicObject', 'RegistryPackage', 'Association'].flatMap((name) => objects.findAll(name));

const uniqueIdOf = (object: XmlElement): string =>
  readIdentifier(object, ENTRY_SCHEME.uniqueId) || readIdentifier(object, SET_SCHEME.uniqueId);

/** `sourcePatientId` counts too, because in eHDSI it selects the patient. */
const onePatient: Check = (objects) => {
  const set = objects.find('RegistryPackage');
  const patientId = set && readIdentifier(set, SET_SCHEME.patientId);
  if (!patientId) return [];
  return objects.findAll('ExtrinsicObject').flatMap((element) => {
    const entry = readEntry(element);
    const other =
      [entry.patientId, entry.sourcePatientId].find((id) => id && id !== patientId) ??
      entry.sourcePatientInfo?.flatMap(patientIdsIn).find((id) => contradicts(id, patientId));
    if (!other) return [];
    const ids = `they name ${quoted(other)} and ${quoted(patientId)}`;
    return breach(element, `Give the entry and the submission set the same patient id; ${ids}.`);
  });
};

function patientIdsIn(field: string): string[] {
  return field.startsWith('PID-3|') ? field.slice('PID-3|'.length).split('~') : [];
}

/** An id from another authority contradicts nothing. */
function contradicts(oneCx: string, otherCx: string): boolean {
  const [one, other] = [fromCx(oneCx), fromCx(otherCx)];
  return (
    one.root === other.root && splitAccessCode(one.extension ?? '').id !== splitAccessCode(other.extension ?? '').id
  );
}

const KINDS = ['dispensation', 'discard'] as const;

/** A submission either reports dispensations or takes them back, as its first entry says. */
const oneFormat: Check = (objects) => {
  const first = objects.find('ExtrinsicObject');
  const [format] = first ? readCodes(first, ENTRY_SCHEME.formatCode) : [];
  const kinds = KINDS.filter((kind) => sameCode(format, FORMAT[kind]));
  const allowed = kinds.length > 0 ? kinds : KINDS;
  const among = (name: 'formatCode' | 'classCode', codes: readonly { code: string }[]): Check =>
    each(classificationsFor(name, ENTRY_SCHEME[name]), attribute('nodeRepresentation', formatAmong(codes)));
  return each(
    'ExtrinsicObject',
    among(
      'formatCode',
      allowed.map((kind) => FORMAT[kind]),
    ),
    should(
      among(
        'classCode',
        allowed.map((kind) => DOCUMENT_CLASS[kind]),
      ),
    ),
  )(objects, undefined);
};

export const SUBMISSION_METADATA_RULES: readonly RequestRule[] = [
  {
    id: 'XDR-SET',
    code: INVALID,
    check: all(
      has(
        OBJECT_LIST,
        '1..1 R',
        soundObjects,
        has('RegistryPackage', '1..1 R', submissionSet),
        distinct('id', registryObjects, (object) => object.attr('id')),
        distinct('lid', registryObjects, (object) => object.attr('lid')),
        memberships,
      ),
      each('lcm:SubmitObjectsRequest/rs:RequestSlotList', optionalSlot('homeCommunityId', OID_URN)),
    ),
  },
  { id: 'XDR-ENTRY', code: INVALID, check: each(OBJECT_LIST, has('ExtrinsicObject', '1..* R', documentEntry)) },
  { id: 'XDR-ENTRY', code: ERROR_CODE.unknownClass, check: each(OBJECT_LIST, oneFormat) },
  { id: 'XDR-ENTRY', code: ERROR_CODE.XDSPatientIdDoesNotMatch, check: each(OBJECT_LIST, onePatient) },
  {
    id: 'XDR-ENTRY',
    code: ERROR_CODE.XDSRepositoryDuplicateUniqueIdInMessage,
    check: each(OBJECT_LIST, distinct('uniqueId', registryObjects, uniqueIdOf)),
  },
];
