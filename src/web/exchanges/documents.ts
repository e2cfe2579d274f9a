import { NotFoundError } from '../../base/errors.ts';
import { clipped, plural } from '../../base/text.ts';
import { mediaTypeOf } from '../../documents/orcd.ts';
import { Download } from '../../http/route.ts';
import type { JournalEntryJson } from '../../monitoring/journal/routes.ts';
import type { Content } from '../../xml/build.ts';
import { path } from '../api.ts';
import { aside, card, code, fold, link, row } from '../html/widgets.ts';
import { size } from '../html/words.ts';
import type { Page, PageCall } from '../page.ts';
import { documentViewer, rendition } from '../viewers/document.ts';
import { validated } from '../viewers/findings.ts';
import { readable } from '../viewers/readable.ts';
import { validatedSource } from '../viewers/source.ts';
import { exchangeUrl } from './labels.ts';
import { type Opened, opened } from './messages.ts';

const MAX_SHOWN = 10;

interface Carried {
  readonly name: string;
  readonly content: Buffer;
}

/** The documents that a submission or the answer to a retrieval carries, however wrong the rest of it is. */
export function carriedBy(...messages: (Opened | undefined)[]): Carried[] {
  return messages.flatMap((message) => {
    const soap = message?.soap;
    if (!soap) return [];
    return soap.payload.descendants('xds:Document').map((element) => ({
      name: clipped(element.attr('id') ?? element.parent?.value('xds:DocumentUniqueId') ?? 'without an id', 200),
      content: readable(() => soap.binary(element)).value ?? Buffer.alloc(0),
    }));
  });
}

export function documentList(id: string, documents: readonly Carried[]): Content {
  const shown = documents.slice(0, MAX_SHOWN).map(({ name, content }, index) => {
    const url = `${exchangeUrl(id)}/documents/${index + 1}`;
    const links = row(
      link(`${url}/rendered`, 'Open on its own'),
      link(url, 'Source and findings'),
      link(`${url}/download`, `Download (${size(content.length)})`),
    );
    return fold(
      [`Document ${index + 1} `, code(name)],
      [links, documentViewer(content, `${url}/rendered`, `Document ${index + 1}`)],
      true,
    );
  });
  const left = documents.length - shown.length;
  return [shown, left > 0 && aside(`The message holds ${plural(left, 'further document')}.`)];
}

async function carried({ api, param }: PageCall): Promise<Carried> {
  const { id, request, response } = await api.get<JournalEntryJson>(path`/api/exchanges/${param('id')}`);
  const document = carriedBy(opened(request), opened(response))[Number(param('number')) - 1];
  if (!document) throw new NotFoundError(`the exchange ${id} carries no document ${param('number')}`);
  return document;
}

const DOCUMENT = '/exchanges/:id/documents/:number';

export const DOCUMENT_PAGES: readonly Page[] = [
  {
    path: DOCUMENT,
    section: 'Exchanges',
    async view(call) {
      const { name, content } = await carried(call);
      return {
        title: `Document ${call.param('number')}`,
        lead: [code(name), ' of ', link(exchangeUrl(call.param('id')), 'this exchange')],
        content: card('Source and findings', validatedSource(content, await validated(call.api, content))),
      };
    },
  },
  {
    path: `${DOCUMENT}/rendered`,
    section: 'Exchanges',
    view: async (call) => rendition((await carried(call)).content),
  },
  {
    path: `${DOCUMENT}/download`,
    section: 'Exchanges',
    async view(call) {
      const { content } = await carried(call);
      const fileName = `${call.param('id')}-${call.param('number')}.${mediaTypeOf(content)?.split('/')[1] ?? 'xml'}`;
      return new Download('application/octet-stream', content, fileName);
    },
  },
];
