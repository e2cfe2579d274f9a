import { NotFoundError } from '../../base/errors.ts';
import { translate } from '../../documents/terminology/translate.ts';
import { withQuery } from '../../http/control-port.ts';
import { FORMAT, sameCode } from '../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';
import { type Content, el } from '../../xml/build.ts';
import { parseXml } from '../../xml/parse.ts';
import { command } from '../html/form.ts';
import { card, link, row } from '../html/widgets.ts';
import type { Action, Page, PageCall } from '../page.ts';
import { documentViewer, rendition } from '../viewers/document.ts';
import { visitView } from './frame.ts';
import type { Portal } from './portal.ts';
import type { PortalVisit } from './visit.ts';

const languageNames = new Intl.DisplayNames('en', { type: 'language' });

export function isPdf({ formatCode }: DocumentEntry): boolean {
  return sameCode(formatCode, FORMAT.pdfInCda);
}

export function titleOf({ title, classCode }: DocumentEntry): string {
  return title ?? classCode?.display ?? 'Document';
}

/** A button for {@link opening}. */
export function openButton(text: string, entry: DocumentEntry, what = titleOf(entry)): Content {
  return command('open', text, entry.uniqueId, what);
}

/** Retrieves a listed document, and goes to its page. */
export function opening(portal: Portal, pageOf: (visit: PortalVisit, entry: DocumentEntry) => string): Action {
  return async (call) => {
    const visit = portal.visits.of(call);
    const entry = visit.entry(call.form.required('target'));
    await portal.retrieve(call.api, visit, entry);
    return pageOf(visit, entry);
  };
}

function held({ visits }: Portal, visit: PortalVisit, entry: DocumentEntry): Buffer {
  const content = visits.document(visit, entry);
  if (!content) throw new NotFoundError('the portal does not hold this document; open it from the list');
  return content;
}

/** A coded document in the professional's language where the terminology has it, with a way to see it as it came. */
export function translatedViewer(
  portal: Portal,
  { here, form }: PageCall,
  visit: PortalVisit,
  entry: DocumentEntry,
): Content {
  const { language } = portal.gateway.options.profiles.country(visit.call.country);
  const name = languageNames.of(language.slice(0, 2));
  const possible = portal.terminology.hasLanguage(language);
  const translated = possible && !form.value('untranslated');
  const note = translated
    ? [
        `Codes are translated into ${name} by test terminology; free text is as written. `,
        link(`${here}?untranslated=yes`, 'Show as received'),
      ]
    : ['Shown as received. ', possible ? link(here, `Translate into ${name}`) : `The terminology has no ${name}.`];
  const url = withQuery(`${visit.urlOf('documents', entry)}/rendered`, { language: translated ? language : undefined });
  return [el('p', { class: 'aside' }, note), documentViewer(held(portal, visit, entry), url, titleOf(entry))];
}

export function documentPages(portal: Portal): Page[] {
  const opened = (call: PageCall): { visit: PortalVisit; entry: DocumentEntry; content: Buffer } => {
    const visit = portal.visits.of(call);
    const entry = visit.entry(call.param('document'));
    return { visit, entry, content: held(portal, visit, entry) };
  };
  const path = '/portal/visits/:visit/documents/:document';
  return [
    {
      path,
      section: 'Portal',
      async view(call) {
        const { visit, entry, content } = opened(call);
        const url = `${call.here}/rendered`;
        const links = row(link(visit.url, '← Back to the patient'), link(url, 'Open on its own'));
        return visitView(
          portal,
          visit,
          titleOf(entry),
          links,
          card('Original', documentViewer(content, url, titleOf(entry))),
        );
      },
    },
    {
      path: `${path}/rendered`,
      section: 'Portal',
      async view(call) {
        const language = call.form.value('language');
        return rendition(opened(call).content, (cda) =>
          language ? parseXml(translate(cda, language, portal.terminology)) : cda,
        );
      },
    },
  ];
}
