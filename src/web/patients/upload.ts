import { InputError } from '../../base/errors.ts';
import { plural } from '../../base/text.ts';
import { ORCD_KINDS } from '../../documents/orcd.ts';
import { withQuery } from '../../http/control-port.ts';
import type { UploadReport } from '../../national/upload-report.ts';
import type { Country } from '../../profiles/country.ts';
import type { Content } from '../../xml/build.ts';
import { validatedAs } from '../../xml/finding.ts';
import { button, type Choice, fieldsWhen, type HtmlForm, post } from '../html/form.ts';
import { card, code, facts, fold, notice, row } from '../html/widgets.ts';
import { sentence } from '../html/words.ts';
import type { PageCall } from '../page.ts';
import { findingTable } from '../viewers/findings.ts';
import { patientRoute } from './routes.ts';

const OVERRIDES = {
  uniqueId: 'Unique id',
  languageCode: 'Language',
  confidentiality: 'Confidentiality',
  formatCode: 'Format code',
  prescriptionId: 'Id of its prescription',
  pin: 'PIN of its prescription',
} as const;

export function uploadForm(form: HtmlForm, { patientId, pin }: Country): Content {
  const kinds: Choice[] = [
    ['', 'As the file says'],
    ['summary', `Summary (${patientId.accessCode ? 'ePKA, ' : ''}IPS or CDA)`],
    ['prescription', 'Prescription (verbatim)'],
    ...Object.entries(ORCD_KINDS).map(([kind, { title }]): Choice => [kind, title]),
  ];
  const overrides = Object.entries(OVERRIDES)
    .filter(([name]) => name !== 'pin' || pin)
    .map(([name, label]) => form.input(name, label, { class: 'mono' }));
  return post(
    'upload',
    row(
      form.input('file', 'File', { type: 'file', required: '' }),
      form.select('kind', 'Kind', kinds),
      form.select('verbatim', 'Serve it', [
        ['false', 'As the country would'],
        ['true', 'Verbatim, byte for byte'],
      ]),
      form.input('title', 'Title', { placeholder: 'optional' }),
      button('Upload'),
    ),
    fieldsWhen(
      'verbatim',
      'true',
      'For a verbatim document, in place of what its header says',
      row(
        form.select('level', 'Level', [
          ['', 'As the file says'],
          ['3', '3 (coded)'],
          ['1', '1 (PDF)'],
        ]),
        form.input('createdAt', 'Created', { type: 'date' }),
        overrides,
      ),
    ),
  );
}

export async function uploadFrom(call: PageCall): Promise<UploadReport> {
  const file = await call.form.file('file');
  if (!file) throw new InputError('choose a file to upload');
  const options = call.form.values('kind', 'title', 'verbatim', 'level', 'createdAt', ...Object.keys(OVERRIDES));
  return call.api.json('POST', withQuery(`${patientRoute(call)}/documents`, options), file.bytes);
}

export function uploadReportView(report: UploadReport): Content {
  const { title, recognisedAs, verbatim, level3Id, level1Id, findings, findingCount, problem, otherPatient } = report;
  const hasErrors = findings.some(({ severity }) => severity === 'error');
  const shown = findings.length < findingCount ? `, of which the first ${findings.length} are shown` : '';
  return card(
    'Upload',
    notice(problem || otherPatient || hasErrors ? 'warn' : 'good', `"${title}" is stored.`),
    facts([
      ['Recognised as', validatedAs({ kind: recognisedAs, schematron: report.schematron, fhir: report.fhir })],
      ['Served', verbatim && `byte for byte, as level ${verbatim.level}`],
      ['Listed as', code(level3Id ?? level1Id)],
      ['Findings', !problem && findingCount === 0 && 'none'],
    ]),
    problem && notice('bad', sentence(problem)),
    otherPatient && notice('warn', 'It names another patient: ', code(otherPatient.join(', '))),
    findingCount > 0 &&
      fold(
        `${plural(findingCount, 'finding')} ${hasErrors ? 'with' : 'without'} errors${shown}`,
        findingTable(findings),
        hasErrors && findingCount <= 10,
      ),
  );
}
