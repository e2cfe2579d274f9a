import type { Codec, Transaction } from '../../ihe/transaction.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { Attachments } from '../requests/request-rule.ts';

/** A transaction's request or response. */
export interface MessageType {
  readonly transaction: Transaction<unknown, unknown>;
  readonly direction: 'request' | 'response';
  readonly codec: Codec<unknown>;
}

/** As much of a message as the input holds: all of it, the header alone or the body alone. */
export interface Message extends Attachments {
  readonly envelope?: XmlElement;
  readonly header?: XmlElement;
  readonly payload?: XmlElement;
  readonly type?: MessageType;
  readonly mtom: boolean;
}

export function payloadOf(...codecs: Codec<unknown>[]): (message: Message) => XmlElement[] {
  return ({ payload }) => (payload && codecs.some(({ element }) => payload.is(element)) ? [payload] : []);
}
