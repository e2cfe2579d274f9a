import { InputError } from '../../base/errors.ts';
import { ORCD_KINDS } from '../../documents/orcd.ts';
import { withQuery } from '../../http/control-port.ts';
import type { StoredDocument } from '../../national/documents.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import { type Content, el } from '../../xml/build.ts';
import { path } from '../api.ts';
import { button, type Choice, command, post } from '../html/form.ts';
import { aside, type Column, code, row, table } from '../html/widgets.ts';
import { instant, inWords, size } from '../html/words.ts';
import type { Action, PageCall } from '../page.ts';
import { patientRoute } from './access.ts';

const KINDS: readonly Choice[] = [
  ['summary', 'Summary (ePKA, IPS or CDA)'],
  ...Object.entries(ORCD_KINDS).map(([kind, { title }]): Choice => [kind, title]),
];

function documentRoute(call: PageCall, uniqueId = ''): string {
  return patientRoute(call) + path`/documents/${uniqueId}`;
}

export function documentsView(call: PageCall, { documents }: PatientView): Content {
  const { form } = call;
  const download = ({ uniqueId, title, mediaType }: StoredDocument): Content => {
    const suffix = /(xml|json|pdf|png|jpeg)$/.exec(mediaType)?.[0] ?? 'bin';
    const attributes = { href: documentRoute(call, uniqueId), download: `${title}.${suffix}` };
    return el('a', { ...attributes, 'aria-label': `Download ${title}` }, 'Download');
  };
  const layout: Column<StoredDocument>[] = [
    ['Title', ({ title, uniqueId }) => [title, aside(code(uniqueId))]],
    ['Kind', ({ kind, mediaType }) => [inWords(kind), aside(mediaType)]],
    ['Created', ({ createdAt }) => instant(createdAt), 'tight'],
    ['Size', (document) => size(document.size), 'number'],
    ['Actions', (one) => row(download(one), command('deleteDocument', 'Delete', one.uniqueId, one.title)), 'tight'],
  ];
  return [
    table(documents, layout, 'The account is empty. Without a summary, country A cannot identify this patient.'),
    post(
      'upload',
      row(
        form.input('file', 'File', { type: 'file', required: '' }),
        form.select('kind', 'Kind', KINDS),
        form.input('title', 'Title', { placeholder: 'optional' }),
        button('Upload'),
      ),
    ),
    !documents.some(({ kind }) => kind === 'summary') &&
      post('generate', button('Generate a summary without findings')),
  ];
}

export const DOCUMENT_ACTIONS: Readonly<Record<string, Action>> = {
  async upload(call) {
    const file = await call.form.file('file');
    if (!file) throw new InputError('choose a file to upload');
    await call.api.json(
      'POST',
      withQuery(`${patientRoute(call)}/documents`, call.form.values('kind', 'title')),
      file.bytes,
    );
  },
  async generate(call) {
    await call.api.json('POST', `${patientRoute(call)}/epka`, {});
  },
  async deleteDocument(call) {
    await call.api.json('DELETE', documentRoute(call, call.form.required('target')));
  },
};
