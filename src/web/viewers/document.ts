import { SubjectError } from '../../base/errors.ts';
import { mediaTypeOf, type OrcdMediaType } from '../../documents/orcd.ts';
import { embeddedFile } from '../../documents/write/cda/non-xml-body.ts';
import { renderHtml } from '../../documents/write/html/document.ts';
import { Download } from '../../http/route.ts';
import { type Content, el } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { parseXml } from '../../xml/parse.ts';
import { empty, frame, link, notice } from '../html/widgets.ts';
import { readable } from './readable.ts';

type Shown = { readonly cda: XmlElement } | { readonly file: Buffer; readonly type: OrcdMediaType };

/** The bytes decide how a document is shown, never the type that it claims. */
function shownAs(content: Buffer): Shown {
  const bare = mediaTypeOf(content);
  if (bare) return { file: content, type: bare };
  const cda = parseXml(content);
  if (!cda.is('hl7:ClinicalDocument')) throw new SubjectError(`its root element is ${cda.name}, not a CDA's`);
  const file = embeddedFile(cda)?.bytes;
  const type = file && mediaTypeOf(file);
  return file && type ? { file, type } : { cda };
}

/** What a browser can show of a document: the PDF or image in it, or else its HTML. */
export function rendition(content: Buffer, prepare = (cda: XmlElement): XmlElement => cda): Download {
  const shown = shownAs(content);
  return 'cda' in shown
    ? new Download('text/html', renderHtml(prepare(shown.cda)))
    : new Download(shown.type, shown.file);
}

/** Embeds the {@link rendition} that is served at `url`. */
export function documentViewer(content: Buffer, url: string, title: string): Content {
  const { value: shown, problem } = readable(() => shownAs(content));
  if (!shown) return notice('warn', `This document cannot be shown: ${problem}`);
  if ('cda' in shown) return frame(url, title);
  if (shown.type !== 'application/pdf') return link(url, el('img', { class: 'scan', src: url, alt: title }));
  const fallback = empty('This browser does not show PDFs in a page. ', link(url, 'Open the PDF'));
  return el('object', { data: url, type: shown.type, title }, fallback);
}
