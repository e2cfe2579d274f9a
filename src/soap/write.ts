import { randomUUID } from 'node:crypto';
import { uuidUrn } from '../base/oid.ts';
import { el, Verbatim, type XmlNode, xmlDocument } from '../xml/build.ts';
import { NS, xmlns } from '../xml/namespaces.ts';
import { type Fault, type FaultExtras, faultAction, writeFault, writeSoap11Fault } from './fault.ts';
import type { TypedEntity } from './http-message.ts';
import { type Attachment, pack } from './mtom.ts';

/** Turns bytes into the content of a base64Binary element: inline, or a reference to an attachment. */
export type Attach = (bytes: Buffer, mediaType: string) => XmlNode | string;

export interface Outgoing {
  readonly action: string;
  readonly messageId: string;
  /** Of a request. */
  readonly to?: string;
  /** Of a response. */
  readonly relatesTo?: string;
  /** Signed assertions, which go into the header unchanged. */
  readonly assertions?: readonly string[];
  /** Further header blocks. */
  readonly headers?: readonly XmlNode[];
  readonly mtom?: boolean;
  payload(attach: Attach): XmlNode;
}

export function writeSoap(message: Outgoing): TypedEntity {
  const attachments: Attachment[] = [];
  const attach: Attach = (bytes, mediaType) => {
    if (!message.mtom) return bytes.toString('base64');
    const contentId = `${randomUUID()}@ncpeh-sim.test`;
    attachments.push({ contentId, mediaType: mediaType.replace(/[^\x20-\x7e]/g, ''), bytes });
    return el('xop:Include', { ...xmlns('xop'), href: `cid:${contentId}` });
  };
  const envelope = xmlDocument(
    el('soap:Envelope', xmlns('soap', 'wsa'), header(message), el('soap:Body', message.payload(attach))),
  );
  if (message.mtom) return pack(envelope, message.action, attachments);
  return {
    contentType: `application/soap+xml; charset=UTF-8; action="${message.action}"`,
    body: Buffer.from(envelope),
  };
}

export function writeFaultMessage(fault: Fault, extras: FaultExtras, relatesTo: string | undefined): TypedEntity {
  if (extras.soap11) {
    return { contentType: 'text/xml; charset=UTF-8', body: Buffer.from(xmlDocument(writeSoap11Fault(fault, extras))) };
  }
  const payload = (): XmlNode => writeFault(fault, extras);
  return writeSoap({ action: faultAction(fault), messageId: uuidUrn(), relatesTo, headers: extras.headers, payload });
}

function header({ action, messageId, to, relatesTo, headers, assertions = [] }: Outgoing): XmlNode {
  const mustUnderstand = { 'soap:mustUnderstand': '1' };
  const signed = assertions.map((xml) => new Verbatim(xml));
  return el(
    'soap:Header',
    el('wsa:Action', mustUnderstand, action),
    el('wsa:MessageID', messageId),
    to && [el('wsa:To', mustUnderstand, to), el('wsa:ReplyTo', el('wsa:Address', `${NS.wsa}/anonymous`))],
    relatesTo && el('wsa:RelatesTo', relatesTo),
    headers,
    signed.length > 0 && el('wsse:Security', xmlns('wsse'), signed),
  );
}
