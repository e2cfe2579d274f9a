import type { MessageJson } from '../../monitoring/journal/routes.ts';
import { entityOf, type HttpMessage } from '../../soap/http-message.ts';
import { SoapMessage } from '../../soap/read.ts';
import { type Content, el } from '../../xml/build.ts';
import { parseXml } from '../../xml/parse.ts';
import { empty, fold, link, notice, row } from '../html/widgets.ts';
import { size } from '../html/words.ts';
import { rawBytes } from '../viewers/bytes.ts';
import { findingsIn, type Validated, validationReport } from '../viewers/findings.ts';
import { readable } from '../viewers/readable.ts';
import { xmlTree } from '../viewers/xml.ts';

/** A message from the journal, read as far as it can be. */
export interface Opened extends HttpMessage {
  readonly soap?: SoapMessage;
  readonly problem?: string;
}

export function opened(json: MessageJson | undefined): Opened | undefined {
  if (!json) return undefined;
  const message = { ...json, body: Buffer.from(json.body, 'base64') };
  const { value: soap, problem } = readable(() => new SoapMessage(entityOf(message)));
  return { ...message, soap, problem };
}

export function messageView(message: Opened, validation: Validated | undefined, downloadUrl: string): Content {
  const { startLine, headers, body, soap, problem } = message;
  const lines = headers.map(([name, value]) => [el('span', { class: 'attribute' }, name), `: ${value}\n`]);
  const head = fold('HTTP headers', el('pre', { class: 'raw' }, lines));
  const start = row(
    el('code', startLine),
    body.length > 0 && link(downloadUrl, `Download the body (${size(body.length)})`),
  );
  if (body.length === 0) return [start, head, empty('The body is empty.')];
  const root = soap?.envelope ?? readable(() => parseXml(body)).value;
  return [
    start,
    validation
      ? validationReport(validation, { foldWarnings: true })
      : notice('bad', `This is not a readable SOAP message: ${problem}`),
    head,
    root &&
      fold(soap?.mtom ? 'XML (the root part of an MTOM package)' : 'XML', xmlTree(root, findingsIn(validation)), true),
    fold('Raw bytes', rawBytes(body), !root),
  ];
}
