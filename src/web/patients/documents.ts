import type { StoredDocument } from '../../national/documents.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import { type Content, el } from '../../xml/build.ts';
import { path } from '../api.ts';
import { button, command, post } from '../html/form.ts';
import { aside, badge, code, row, type TableColumn, table } from '../html/widgets.ts';
import { instant, inWords, size } from '../html/words.ts';
import type { Action, PageCall } from '../page.ts';
import { countryOfPage, patientRoute } from './routes.ts';
import { uploadForm } from './upload.ts';

function documentRoute(call: PageCall, uniqueId = ''): string {
  return patientRoute(call) + path`/documents/${uniqueId}`;
}

export function documentsView(call: PageCall, { documents }: PatientView): Content {
  const countryA = countryOfPage(call);
  const download = ({ uniqueId, title, mediaType }: StoredDocument): Content => {
    const suffix = /(xml|json|pdf|png|jpeg)$/.exec(mediaType)?.[0] ?? 'bin';
    const attributes = { href: documentRoute(call, uniqueId), download: `${title}.${suffix}` };
    return el('a', { ...attributes, 'aria-label': `Download ${title}` }, 'Download');
  };
  const layout: TableColumn<StoredDocument>[] = [
    [
      'Title',
      ({ title, uniqueId, level3Id, level1Id }) => [
        title,
        (level3Id ?? level1Id) ? [level3Id, level1Id].map((id) => aside(code(id))) : aside(code(uniqueId)),
      ],
    ],
    [
      'Kind',
      ({ kind, mediaType, verbatim }) => [
        inWords(kind),
        verbatim && [' ', badge('info', `verbatim, level ${verbatim.level}`)],
        aside(mediaType),
      ],
    ],
    ['Created', ({ createdAt }) => instant(createdAt), 'tight'],
    ['Size', (document) => size(document.size), 'number'],
    ['Actions', (one) => row(download(one), command('deleteDocument', 'Delete', one.uniqueId, one.title)), 'tight'],
  ];
  return [
    table(
      documents,
      layout,
      countryA.patientId.accessCode
        ? 'The account is empty. Without a summary, country A cannot identify this patient.'
        : 'This patient has no documents.',
    ),
    uploadForm(call.form, countryA),
    !documents.some(({ kind }) => kind === 'summary') &&
      post('generate', button('Generate a summary without findings')),
  ];
}

export const DOCUMENT_ACTIONS: Readonly<Record<string, Action>> = {
  async generate(call) {
    const format = countryOfPage(call).patientId.accessCode ? 'epka' : 'summary';
    await call.api.json('POST', `${patientRoute(call)}/${format}`, {});
  },
  async deleteDocument(call) {
    await call.api.json('DELETE', documentRoute(call, call.form.required('target')));
  },
};
