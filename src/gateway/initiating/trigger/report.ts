import type { HttpMessage } from '../../../soap/http-message.ts';
import type { Result } from '../gateway.ts';

/** Both in base64. */
export interface MessageContent {
  readonly httpHeader: string;
  readonly httpBody: string;
}

/** The trigger interface's answer. The spelling of `requestSend` is gematik's. */
export interface TriggerReport {
  readonly requestSend: { readonly requestLine: string; readonly messageContent: MessageContent };
  readonly responseReceived: { readonly statusLine: string; readonly messageContent: MessageContent };
}

/** How a message is shown to the caller. */
export type Copier = (message: HttpMessage) => { readonly header: string; readonly body: Buffer };

export const asOnTheWire: Copier = ({ headers, body }) => ({
  header: headers.map(([name, value]) => `${name}: ${value}`).join('\r\n'),
  body,
});

export function reportOf({ url, request, response }: Result<unknown>['exchange'], copy: Copier): TriggerReport {
  const content = (message: HttpMessage): MessageContent => {
    const { header, body } = copy(message);
    return { httpHeader: Buffer.from(header).toString('base64'), httpBody: body.toString('base64') };
  };
  return {
    requestSend: { requestLine: `POST ${url}`, messageContent: content(request) },
    responseReceived: { statusLine: response.startLine.replace(/^\S+ /, ''), messageContent: content(response) },
  };
}
