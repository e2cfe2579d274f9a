import { InputError } from '../base/errors.ts';
import { decodeText } from '../base/text.ts';
import type { XmlElement } from '../xml/element.ts';
import { NS } from '../xml/namespaces.ts';
import { parseXml } from '../xml/parse.ts';
import { type Fault, FaultError, readFault } from './fault.ts';
import type { Entity } from './http-message.ts';
import { LIMITS } from './limits.ts';
import { parameterOf, referencedPart, type Unpacked, unpack } from './mtom.ts';

const OUR_ROLES = [undefined, `${NS.soap}/role/next`, `${NS.soap}/role/ultimateReceiver`];

/** A received SOAP message, plain or MTOM. */
export class SoapMessage {
  readonly envelope: XmlElement;
  /** The one element in the body. */
  readonly payload: XmlElement;
  readonly mtom: boolean;
  readonly #parts: Unpacked['parts'];
  readonly #contentType: string | undefined;

  constructor(entity: Entity) {
    const { root, parts, mtom } = unpack(entity);
    this.envelope = parseXml(decodeText(root.body, parameterOf(root.contentType, 'charset')), LIMITS.xml);
    this.payload = payloadOf(this.envelope);
    this.mtom = mtom;
    this.#parts = parts;
    this.#contentType = entity.contentType;
    this.#checkIncludes();
  }

  /** `wsa:Action` decides; a sender without WS-Addressing names the action in the content type. */
  get action(): string | undefined {
    return this.envelope.value('Header/wsa:Action') ?? parameterOf(this.#contentType, 'action');
  }

  get messageId(): string | undefined {
    return this.envelope.value('Header/wsa:MessageID');
  }

  get relatesTo(): string | undefined {
    return this.envelope.value('Header/wsa:RelatesTo');
  }

  get security(): XmlElement | undefined {
    return this.envelope.find('Header/wsse:Security');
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

  /** Throws the fault that a SOAP 1.2 receiver owes for another version, or a header it cannot honour. */
  assertProcessable(): void {
    if (this.envelope.namespace !== NS.soap) {
      throw new FaultError({ code: 'VersionMismatch', reason: `this is SOAP 1.1; eHDSI uses SOAP 1.2 (${NS.soap})` });
    }
    const blocks = this.envelope.findAll('Header').flatMap((header) => header.children);
    const forUs = blocks.filter((block) => OUR_ROLES.includes(block.value('@soap:role')));
    const mandatory = forUs.filter((block) => /^(1|true)$/.test(block.value('@soap:mustUnderstand') ?? ''));
    const foreign = mandatory.find((block) => block.namespace !== NS.wsa && block.namespace !== NS.wsse);
    if (foreign) {
      const reason = `the header {${foreign.namespace}}${foreign.name} is marked mustUnderstand but is not known here`;
      throw new FaultError({ code: 'MustUnderstand', reason });
    }
    for (const name of ['wsse:Security', 'wsa:Action', 'wsa:MessageID'] as const) {
      if (blocks.filter((block) => block.is(name)).length > 1) throw new InputError(`more than one ${name} header`);
    }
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
    throw new InputError(`expected a SOAP envelope, but the root element is {${envelope.namespace}}${envelope.name}`);
  }
  const elements = envelope.findAll('Body').flatMap((body) => body.children);
  const [payload] = elements;
  if (!payload || elements.length > 1) throw new InputError(`the SOAP body has ${elements.length} elements, not one`);
  return payload;
}
