import { InputError } from '../base/errors.ts';
import type { SoapMessage } from '../soap/read.ts';
import type { Attach } from '../soap/write.ts';
import type { ElementName } from '../soap/wsdl.ts';
import type { XmlNode } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';

export const TRANSACTION_NAMES = ['ITI-55', 'ITI-38', 'ITI-39', 'ITI-41'] as const;
export type TransactionName = (typeof TRANSACTION_NAMES)[number];

export type EndpointName = 'XCPD' | 'XCA' | 'XDR';

export const SERVICES_PATH = '/openncp-ws-server/services';

export function endpointPath(endpoint: EndpointName): string {
  return `${SERVICES_PATH}/${endpoint}_Service`;
}

/** Of a URL that names the folder of the services, or one of them. Empty for a bare origin. */
export function servicesFolderOf({ pathname }: URL): string {
  return pathname.replace(/\/(XCPD|XCA|XDR)_Service\/?$|\/$/, '');
}

/** Gives the bytes of a base64Binary element, inline or attached. */
export type Binary = (element: XmlElement) => Buffer;

/** One direction of a transaction: a typed message to XML and back. */
export interface Codec<Message> {
  readonly action: string;
  readonly element: ElementName;
  readonly mtom: boolean;
  read(payload: XmlElement, binary: Binary): Message;
  write(message: Message, attach: Attach): XmlNode;
}

/** An error as the caller sees it, whichever transaction carries it. */
export interface ReportedError {
  readonly code: string;
  readonly text: string;
  readonly location?: string;
}

export interface ResponseOutcome {
  readonly outcome: 'success' | 'partial' | 'refused';
  readonly errors: readonly ReportedError[];
}

export interface Transaction<Request, Response> {
  readonly name: TransactionName;
  readonly title: string;
  readonly endpoint: EndpointName;
  /** The operation's name in the WSDL. */
  readonly operation: string;
  readonly needsTrc: boolean;
  readonly request: Codec<Request>;
  readonly response: Codec<Response>;
  verdict(response: Response): ResponseOutcome;
  /** The unique ids of the documents that a request names. */
  documentIds(request: Request): string[];
}

export function decode<Message>(codec: Codec<Message>, { payload, binary }: SoapMessage): Message {
  if (payload.is(codec.element)) return codec.read(payload, binary);
  const expected = codec.element.split(':')[1];
  throw new InputError(`the action ${codec.action} needs a ${expected}, not {${payload.namespace}}${payload.name}`);
}
