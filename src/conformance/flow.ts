import { plural } from '../base/text.ts';
import { mediaTypeOf } from '../documents/orcd.ts';
import { embeddedFile } from '../documents/write/cda/non-xml-body.ts';
import { CDA_LEVELS, type CdaLevel, entryAt, formatsOf, isPdfOf } from '../gateway/initiating/flow/levels.ts';
import { identifyPatient, listDocuments, retrieveDocument } from '../gateway/initiating/flow/steps.ts';
import { fromCx, splitAccessCode, toCx } from '../ihe/patient-id.ts';
import { sameCode } from '../ihe/xds/codes.ts';
import { parseXml } from '../xml/parse.ts';
import { failUnless, withWarnings } from './check.ts';
import { judgeDigest } from './digest.ts';
import { validDocument } from './validation.ts';
import type { ConformanceCheck, Visit } from './visit.ts';

export const GOOD_FLOW: readonly ConformanceCheck[] = [
  { id: 'identify', title: 'ITI-55 identifies the patient', run: identify },
  { id: 'list', title: "ITI-38 lists the patient's documents", run: list },
  { id: 'both-levels', title: 'The list has a coded document and its PDF', run: bothLevels },
  ...CDA_LEVELS.flatMap((level): ConformanceCheck[] => [
    { id: `level-${level}.retrieve`, title: `ITI-39 returns level ${level}`, run: (visit) => retrieve(visit, level) },
    {
      id: `level-${level}.digest`,
      title: `Level ${level} has the listed size and hash`,
      run: (visit) => judgeDigest(visit.entry(level), contentOf(visit, level), visit.list.entries),
    },
    {
      id: `level-${level}.content`,
      title: `Level ${level} is the document asked for`,
      run: (visit) => asAsked(visit, level),
    },
    {
      id: `level-${level}.valid`,
      title: `Level ${level} is valid`,
      run: (visit) => validDocument(visit, contentOf(visit, level)),
    },
  ]),
];

async function identify(visit: Visit): Promise<string> {
  const identified = await identifyPatient(visit.channel, visit.search, visit.service);
  const { root, extension } = identified.patient.id;
  failUnless(extension, 'the patient was returned without an id');
  visit.identified = identified;
  return seenWith(toCx({ root, extension: visit.call.patient.id }), identified.warnings);
}

async function list(visit: Visit): Promise<string> {
  const { channel, call, service } = visit;
  const listed = await listDocuments(channel, call, [service.documentClass]);
  failUnless(listed.entries.length > 0, 'the list is empty');
  for (const { uniqueId, patientId, classCode } of listed.entries) {
    failUnless(
      isPatient(visit, fromCx(patientId).extension),
      `${uniqueId} is listed for another patient: ${patientId}`,
    );
    failUnless(sameCode(classCode, service.documentClass), `${uniqueId} is of another class: ${classCode?.code}`);
  }
  visit.listed = listed;
  return seenWith(plural(listed.entries.length, 'document'), listed.warnings);
}

function bothLevels(visit: Visit): string {
  const formats = formatsOf(visit.list);
  for (const level of CDA_LEVELS)
    failUnless(entryAt(level, visit.list, visit.service), `level ${level} is missing; the formats are ${formats}`);
  const linked = isPdfOf(visit.entry(1), visit.entry(3), visit.list);
  failUnless(linked, 'no XFRM association leads from the PDF to the coded document');
  return formats;
}

async function retrieve(visit: Visit, level: CdaLevel): Promise<string> {
  const entry = visit.entry(level);
  const delivered = await retrieveDocument(visit.channel, visit.call, entry, visit.service.name);
  failUnless(
    delivered.unasked.length === 0,
    `${entry.uniqueId} was asked for, but ${delivered.unasked.join(', ')} came too`,
  );
  visit.retrieved[level] = delivered;
  return seenWith(plural(delivered.content.length, 'byte'), delivered.warnings);
}

function seenWith(seen: string, warnings: readonly string[]): string {
  return warnings.length > 0 ? `${seen}, ${withWarnings(warnings)}` : seen;
}

function contentOf(visit: Visit, level: CdaLevel): Buffer {
  return visit.retrievalOf(level).content;
}

function asAsked(visit: Visit, level: CdaLevel): string {
  const content = contentOf(visit, level);
  failUnless(mediaTypeOf(content) !== 'application/pdf', 'a bare PDF came; eHDSI wraps it in a CDA document');
  const cda = parseXml(content);
  const [code, expected] = [cda.value('code/@code'), visit.service.documentClass.code];
  failUnless(code === expected, `the document's code is ${code ?? 'missing'}, not ${expected}`);
  const ids = cda.findAll('recordTarget/patientRole/id').map((id) => id.value('@extension'));
  failUnless(
    ids.some((id) => isPatient(visit, id)),
    `the document is about ${ids.join(', ') || 'nobody'}, not ${visit.call.patient.id}`,
  );
  if (level === 3) failUnless(cda.find('component/structuredBody'), 'the document has no structured body');
  else failUnless(mediaTypeOf(embeddedFile(cda)?.bytes ?? content) === 'application/pdf', 'the document wraps no PDF');
  return '';
}

/** Country A may return another id than the one it was asked for, and use either in its documents. */
function isPatient({ call, search }: Visit, extension = ''): boolean {
  return [call, search.call].some(({ patient: { id } }) => id === extension || id === splitAccessCode(extension).id);
}
