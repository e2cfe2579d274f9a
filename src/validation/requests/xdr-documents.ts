/** The documents of ITI-41, held against their metadata (ITI TF-2 3.41.4.1.3). */

import { createHash } from 'node:crypto';
import { UserError } from '../../base/errors.ts';
import { isDiscard, readDispensation } from '../../documents/prescription/read.ts';
import { ERROR_CODE } from '../../ihe/error-codes.ts';
import { fromCx, splitAccessCode } from '../../ihe/patient-id.ts';
import { documentCountProblem } from '../../ihe/query-limits.ts';
import { OBJECT_LIST } from '../../ihe/xdr/submission.ts';
import { FORMAT, sameCode } from '../../ihe/xds/codes.ts';
import { type DocumentEntry, readEntry } from '../../ihe/xds/document-entry.ts';
import { all, type Check, each, must, quoted } from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { type Breach, breach } from '../../xml/finding.ts';
import { parseXml } from '../../xml/parse.ts';
import { isBase64 } from '../cda/rules/attachment.ts';
import { SHA_1 } from './data-types.ts';
import { type Attachments, OTHER_PATIENT, type RequestRule } from './request-rule.ts';
import { distinct } from './rim-checks.ts';

const ENTRIES = `${OBJECT_LIST}/ExtrinsicObject`;

/** Each element at one path shares its id with one at another. */
function paired(path: string, otherPath: string, advice: string): Check {
  return (request) => {
    const ids = new Set(request.findAll(otherPath).map((other) => other.value('@id')));
    return request.findAll(path).flatMap((element) => (ids.has(element.value('@id')) ? [] : breach(element, advice)));
  };
}

const fewEnough: Check = (request) => {
  const count = request.findAll(ENTRIES).length;
  const problem = count > 0 && documentCountProblem(count);
  return problem ? breach(request, `Split the submission: ${problem}.`) : [];
};

const encoded = must(
  (document) => document.find('xop:Include') ?? isBase64(document.text),
  'Encode the submitted document in base64, or attach it.',
);

/** Looks at each document that is at hand, once. */
function eachContent(check: (content: Buffer, entry: DocumentEntry, at: XmlElement) => Breach[]): Check<Attachments> {
  return (request, attachments) => {
    const entries = new Map(request.findAll(ENTRIES).map((entry) => [entry.value('@id'), entry]));
    return request.findAll('Document').flatMap((document) => {
      const entry = entries.get(document.value('@id'));
      entries.delete(document.value('@id'));
      const content = entry && attachments.contentOf(document);
      return entry && content ? check(content, readEntry(entry), document) : [];
    });
  };
}

const asDescribed = eachContent((content, { uniqueId, size, hash = '' }, at) => {
  const actual = createHash('sha1').update(content).digest('hex');
  const wrong = (slot: string, right: string | number, stated: string | number): Breach[] =>
    breach(at, `Set the ${slot} of the entry ${quoted(uniqueId)} to its document's, ${right}; it is ${stated}.`);
  return [
    ...(size !== undefined && size !== content.length ? wrong('size', content.length, size) : []),
    ...(SHA_1.test(hash) && hash.toLowerCase() !== actual ? wrong('hash', actual, hash) : []),
  ];
});

/** The CDA, or why it cannot be read as an eDispensation. */
function dispensationIn(content: Buffer): XmlElement | string {
  try {
    const root = parseXml(content);
    readDispensation(root);
    return root;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error.message;
  }
}

const readable = eachContent((content, { uniqueId, formatCode }, at) => {
  const root = dispensationIn(content);
  const misfit = (cause: string): Breach[] => breach(at, `Correct the document ${quoted(uniqueId)}: ${cause}.`);
  if (typeof root === 'string') return misfit(root);
  if (!isDiscard(root) || sameCode(formatCode, FORMAT.discard)) return [];
  return misfit(`it is a discard, which needs the format ${FORMAT.discard.code}`);
});

/** Only an id from the same authority can contradict the metadata: gematik's sample has one of its own here. */
const aboutThePatient = eachContent((content, { sourcePatientId = '' }, at) => {
  const root = dispensationIn(content);
  const patient = fromCx(sourcePatientId);
  if (typeof root === 'string' || !patient.root) return [];
  const plain = (extension = ''): string => splitAccessCode(extension).id;
  const wanted = plain(patient.extension);
  const named = root
    .findAll('recordTarget/patientRole/id')
    .filter((id) => id.value('@root') === patient.root && id.value('@extension'))
    .map((id) => plain(id.value('@extension')));
  const advice = `Name the patient of the metadata, ${quoted(wanted)} with the root ${patient.root}, in the eDispensation`;
  if (named.length === 0) return breach(at, `${advice}; it has no id with that root.`, 'warning');
  const stranger = named.find((id) => id !== wanted);
  return stranger === undefined ? [] : breach(at, `${advice}; it is about ${quoted(stranger)}.`);
});

export const SUBMITTED_DOCUMENT_RULES: readonly RequestRule[] = [
  { code: ERROR_CODE.XDSRepositoryError, check: fewEnough },
  {
    code: ERROR_CODE.XDSMissingDocument,
    check: paired(ENTRIES, 'Document', 'Add a <Document> whose id is that of this entry.'),
  },
  {
    code: ERROR_CODE.XDSMissingDocumentMetadata,
    check: all(
      paired('Document', ENTRIES, 'Set id of <Document> to that of its <ExtrinsicObject>.'),
      distinct(
        'id',
        (request) => request.findAll('Document'),
        (document) => document.value('@id'),
      ),
    ),
  },
  { code: ERROR_CODE.XDSRepositoryError, check: each('Document', encoded) },
  { code: ERROR_CODE.XDSRepositoryMetadataError, check: asDescribed },
  { code: ERROR_CODE.ERROR_ED_INCORRECT_FORMATTING, check: readable },
  { code: OTHER_PATIENT, check: aboutThePatient },
].map((rule) => ({ id: 'XDR-DOCUMENT', ...rule }));
