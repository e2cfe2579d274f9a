import { randomUUID } from 'node:crypto';
import { el, Verbatim, type XmlNode, xmlDocument } from '../xml/build.ts';
import { NS, xmlns } from '../xml/namespaces.ts';
import type { Entity } from './http-message.ts';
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
  readonly mtom?: boolean;
  payload(attach: Attach): XmlNode;
}

export function writeSoap(message: Outgoing): Required<Entity> {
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

function header({ action, messageId, to, relatesTo, assertions = [] }: Outgoing): XmlNode {
  const mustUnderstand = { 'soap:mustUnderstand': '1' };
  const signed = assertions.map((xml) => new Verbatim(xml));
  return el(
    'soap:Header',
    el('wsa:Action', mustUnderstand, action),
    el('wsa:MessageID', messageId),
    to && [el('wsa:To', mustUnderstand, to), el('wsa:ReplyTo', el('wsa:Address', `${NS.wsa}/anonymous`))],
    relatesTo && el('wsa:RelatesTo', relatesTo),
    signed.length > 0 && el('wsse:Security', xmlns('wsse'), signed),
  );
}
