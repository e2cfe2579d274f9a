import { InputError } from '../base/errors.ts';
import { embeddedFile } from '../documents/write/cda/non-xml-body.ts';
import type { Copier } from '../gateway/initiating/trigger/report.ts';
import type { Fault } from '../soap/fault.ts';
import { entityOf, type HttpHeader, type HttpMessage } from '../soap/http-message.ts';
import { SoapMessage } from '../soap/read.ts';
import { el, rebuild, standalone, Verbatim, type XmlNode, xmlDocument } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';
import { xmlns } from '../xml/namespaces.ts';
import { parseXml } from '../xml/parse.ts';

const SOAP_11_CODES: Readonly<Record<string, string>> = { Sender: 'Client', Receiver: 'Server' };

/**
 * A message as gematik's suite can read it: one SOAP 1.1 envelope with its attachments inline, a Patient Summary's PDF
 * without the CDA around it, and the headers in one line. What is not SOAP keeps its body.
 */
export const forGematik: Copier = (message) => {
  const body = asSoap11(message);
  if (!body) return { header: inOneLine(message.headers), body: message.body };
  const others = message.headers.filter(
    ([name]) => !/^(content-(type|length|encoding)|transfer-encoding)$/i.test(name),
  );
  const entity: HttpHeader[] = [
    ['Content-Type', 'text/xml; charset=UTF-8'],
    ['Content-Length', String(body.length)],
  ];
  return { header: inOneLine([...entity, ...others]), body };
};

/** The suite splits at each comma outside quotes, and knows no escaped quote. */
function inOneLine(headers: readonly HttpHeader[]): string {
  return `[${headers.map(([name, value]) => `${name}:"${value.replaceAll('"', '')}"`).join(', ')}]`;
}

function asSoap11(http: HttpMessage): Buffer | undefined {
  const message = attempt(() => new SoapMessage(entityOf(http)));
  if (!message) return undefined;
  const { envelope, fault } = message;
  const blocks = envelope.findAll('Header').flatMap((header) => header.children);
  // Header blocks stay as they were written, so that the assertions' signatures hold.
  const header = blocks.map((block) => new Verbatim(standalone(block, message.inlined(block))));
  const body = fault ? soap11Fault(fault) : standingAlone(message);
  const copy = el('soap11:Envelope', xmlns('soap11'), el('soap11:Header', header), el('soap11:Body', body));
  return Buffer.from(xmlDocument(copy));
}

function soap11Fault({ code, subcode, reason, detail }: Fault): XmlNode {
  return el(
    'soap11:Fault',
    el('faultcode', `soap11:${SOAP_11_CODES[code] ?? code}`),
    el('faultstring', reason),
    (subcode || detail) && el('detail', el('Explanation', { subcode }, detail)),
  );
}

/** The suite lifts the payload out of its envelope, so it has to declare its own namespaces. */
function standingAlone(message: SoapMessage): XmlNode {
  const { payload, binary } = message;
  const texts = new Map<XmlElement | undefined, string>();
  for (const document of payload.descendants('xds:Document')) {
    const isSummaryPdf = document.parent?.value('DocumentUniqueId')?.endsWith('^PS.PDF');
    const pdf = isSummaryPdf ? attempt(() => embeddedFile(parseXml(binary(document)))) : undefined;
    texts.set(document, (pdf?.bytes ?? binary(document)).toString('base64'));
    if (pdf) texts.set(document.parent?.find('mimeType'), pdf.mediaType);
  }
  const { name, attributes, content } = rebuild(payload, (element) =>
    texts.has(element) ? el(element.qualifiedName, rebuild(element).attributes, texts.get(element)) : undefined,
  );
  return el(name, { ...payload.inheritedDeclarations, ...attributes }, content);
}

/** A peer's message, or one with an injected fault, may be unreadable; it is then shown as it came. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
