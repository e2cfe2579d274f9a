import { InputError } from '../base/errors.ts';
import { decodeText } from '../base/text.ts';
import type { XmlElement } from '../xml/element.ts';
import { NS } from '../xml/namespaces.ts';
import { parseXml } from '../xml/parse.ts';
import { securityHeaderOf, targetedBlocks } from './envelope-rules.ts';
import { type Fault, readFault } from './fault.ts';
import type { Entity } from './http-message.ts';
import { LIMITS } from './limits.ts';
import { parameterOf, referencedPart, type Unpacked, unpack } from './mtom.ts';

/** Well-formed XML whose root is the envelope of no SOAP version. */
export class NoEnvelopeError extends InputError {}

/** A received SOAP message, plain or MTOM. */
export class SoapMessage {
  readonly envelope: XmlElement;
  /** The one element in the body. */
  readonly payload: XmlElement;
  readonly mtom: boolean;
  readonly #parts: Unpacked['parts'];

  /** `maxBytes` limits what a compressed body may unfold to. */
  constructor(entity: Entity, maxBytes?: number) {
    const { root, parts, mtom } = unpack(entity, maxBytes);
    this.envelope = parseXml(decodeText(root.body, parameterOf(root.contentType, 'charset')), LIMITS.xml);
    this.payload = payloadOf(this.envelope);
    this.mtom = mtom;
    this.#parts = parts;
    this.#checkIncludes();
  }

  get action(): string | undefined {
    return this.#addressing('Action')[0]?.text || undefined;
  }

  get messageId(): string | undefined {
    return this.#addressing('MessageID')[0]?.text || undefined;
  }

  get relatesTo(): string | undefined {
    return this.repliesTo[0];
  }

  /** The ids that this message claims to answer; other relationships do not count (WS-Addressing Core, 3.2). */
  get repliesTo(): string[] {
    return this.#addressing('RelatesTo')
      .filter((block) => [undefined, `${NS.wsa}/reply`].includes(block.value('@RelationshipType')))
      .flatMap(({ text }) => text || []);
  }

  get security(): XmlElement | undefined {
    return securityHeaderOf(this.envelope.find('Header'));
  }

  get fault(): Fault | undefined {
    const isFault = this.payload.name === 'Fault' && this.payload.namespace === this.envelope.namespace;
    return isFault ? readFault(this.payload) : undefined;
  }

  /** The bytes of a base64Binary element, inline or attached. */
  readonly binary = (element: XmlElement): Buffer => {
    const include = element.find('xop:Include');
    return include ? this.#included(include) : Buffer.from(element.text, 'base64');
  };

  /** An element as it was written, with each attachment put back as base64. */
  readonly inlined = (element: XmlElement): string => {
    let text = '';
    let position = element.start;
    for (const include of this.#parts.size > 0 ? element.descendants('xop:Include') : []) {
      text += element.document.slice(position, include.start) + this.#included(include).toString('base64');
      position = include.end;
    }
    return text + element.document.slice(position, element.end);
  };

  #addressing(name: string): XmlElement[] {
    return targetedBlocks(this.envelope.find('Header'), `wsa:${name}`);
  }

  #included(include: XmlElement): Buffer {
    return referencedPart(this.#parts, include.value('@href') ?? '');
  }

  /** One part may be referred to twice, but not so often that a small message unfolds into a huge one. */
  #checkIncludes(): void {
    if (!this.mtom) return;
    const sizeOf = (parts: Buffer[]): number => parts.reduce((sum, part) => sum + part.length, 0);
    const includes = this.envelope.descendants('xop:Include');
    if (includes.some((include) => include.descendants('xop:Include').length > 0)) {
      throw new InputError('broken MTOM packaging: an xop:Include holds another');
    }
    const included = sizeOf(includes.map((include) => this.#included(include)));
    if (included > Math.max(LIMITS.requestBytes, sizeOf([...this.#parts.values()]))) {
      throw new InputError('broken MTOM packaging: its references repeat parts beyond the size limit');
    }
  }
}

function payloadOf(envelope: XmlElement): XmlElement {
  if (!envelope.is('soap:Envelope') && !envelope.is('soap11:Envelope')) {
    throw new NoEnvelopeError(
      `expected a SOAP envelope, but the root element is {${envelope.namespace}}${envelope.name}`,
    );
  }
  const elements = envelope.findAll('Body').flatMap((body) => body.children);
  const [payload] = elements;
  if (!payload || elements.length > 1) throw new InputError(`the SOAP body has ${elements.length} elements, not one`);
  return payload;
}
