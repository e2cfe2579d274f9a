import { createHash } from 'node:crypto';
import { plural } from '../../base/text.ts';
import { retrieval } from '../../country-b/requests.ts';
import { mediaTypeOf } from '../../documents/orcd.ts';
import { embeddedFile } from '../../documents/write/cda/non-xml-body.ts';
import { fromCx, splitAccessCode, toCx } from '../../ihe/patient-id.ts';
import { referenceTo } from '../../ihe/xca/retrieve.ts';
import { sameCode } from '../../ihe/xds/codes.ts';
import { parseXml } from '../../xml/parse.ts';
import { entryAt, identifying, LEVELS, type Level, listing } from '../probe/services.ts';
import { type Check, demand, needed, Skipped } from './check.ts';
import { validDocument } from './validation.ts';
import type { Visit } from './visit.ts';

export const GOOD_FLOW: readonly Check[] = [
  { id: 'identify', title: 'ITI-55 identifies the patient', run: identify },
  { id: 'list', title: "ITI-38 lists the patient's documents", run: list },
  { id: 'both-levels', title: 'The list has a coded document and its PDF', run: bothLevels },
  ...LEVELS.flatMap((level): Check[] => [
    { id: `level-${level}.retrieve`, title: `ITI-39 returns level ${level}`, run: (visit) => retrieve(visit, level) },
    {
      id: `level-${level}.digest`,
      title: `Level ${level} has the listed size and hash`,
      run: (visit) => asListed(visit, level),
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
  const { firstCall, equipment, service } = visit;
  const result = await visit.succeed(firstCall, identifying(equipment.gateway, firstCall, service));
  const [patient, ...others] = result.response.patients;
  demand(others.length === 0, `${others.length + 1} patients were returned for one id`);
  demand(patient?.id.extension, 'the patient was returned without an id');
  visit.identified = result;
  return toCx({ root: patient.id.root, extension: visit.call.patient.id });
}

async function list(visit: Visit): Promise<string> {
  const { call, equipment, service } = visit;
  const result = await visit.succeed(call, listing(equipment.gateway, call, service.documentClass));
  const { entries } = result.response;
  demand(entries.length > 0, 'the list is empty');
  for (const { uniqueId, patientId, classCode } of entries) {
    demand(isPatient(visit, fromCx(patientId).extension), `${uniqueId} is listed for another patient: ${patientId}`);
    demand(sameCode(classCode, service.documentClass), `${uniqueId} is of another class: ${classCode?.code}`);
  }
  visit.listed = result;
  return plural(entries.length, 'document');
}

function bothLevels(visit: Visit): string {
  const formats = [...new Set(visit.list.entries.map(({ formatCode }) => formatCode?.code ?? 'none'))].join(', ');
  for (const level of LEVELS)
    demand(entryAt(level, visit.list, visit.service), `level ${level} is missing; the formats are ${formats}`);
  const [target, source] = LEVELS.map((level) => visit.entry(level).entryUuid);
  const linked = visit.list.transformations.some((one) => one.source === source && one.target === target);
  demand(linked, 'no XFRM association leads from the PDF to the coded document');
  return formats;
}

/** One document to a request, because OpenNCP serves only the first. */
async function retrieve(visit: Visit, level: Level): Promise<string> {
  const entry = visit.entry(level);
  const result = await visit.succeed(visit.call, retrieval([referenceTo(entry)], visit.service.name));
  const ids = result.response.documents.map(({ documentUniqueId }) => documentUniqueId).join(', ');
  demand(ids === entry.uniqueId, `${entry.uniqueId} was asked for, but ${ids || 'no document'} came`);
  visit.retrieved[level] = result;
  return plural(contentOf(visit, level).length, 'byte');
}

function contentOf(visit: Visit, level: Level): Buffer {
  return needed(visit.retrievalOf(level).response.documents[0], 'no document came').content;
}

function asListed(visit: Visit, level: Level): string {
  const content = contentOf(visit, level);
  const { size, hash } = visit.entry(level);
  if (size === undefined && hash === undefined) throw new Skipped('the list gives neither size nor hash');
  const actual = createHash('sha1').update(content).digest('hex');
  demand(size === undefined || size === content.length, `${size} bytes were listed, but ${content.length} came`);
  demand(
    hash === undefined || hash.toLowerCase() === actual,
    `the listed SHA-1 is ${hash}, but the document has ${actual}`,
  );
  if (hash === undefined) return 'the list gives no hash';
  return size === undefined ? 'the list gives no size' : '';
}

function asAsked(visit: Visit, level: Level): string {
  const content = contentOf(visit, level);
  demand(mediaTypeOf(content) !== 'application/pdf', 'a bare PDF came; eHDSI wraps it in a CDA document');
  const cda = parseXml(content);
  const [code, expected] = [cda.value('code/@code'), visit.service.documentClass.code];
  demand(code === expected, `the document's code is ${code ?? 'missing'}, not ${expected}`);
  const ids = cda.findAll('recordTarget/patientRole/id').map((id) => id.value('@extension'));
  demand(
    ids.some((id) => isPatient(visit, id)),
    `the document is about ${ids.join(', ') || 'nobody'}, not ${visit.call.patient.id}`,
  );
  if (level === 3) demand(cda.find('component/structuredBody'), 'the document has no structured body');
  else demand(mediaTypeOf(embeddedFile(cda)?.bytes ?? content) === 'application/pdf', 'the document wraps no PDF');
  return '';
}

/** Country A may return another id than the one it was asked for, and use either in its documents. */
function isPatient({ call, firstCall }: Visit, extension = ''): boolean {
  return [call, firstCall].some(({ patient: { id } }) => id === extension || id === splitAccessCode(extension).id);
}
