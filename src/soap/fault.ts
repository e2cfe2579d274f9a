import { SubjectError } from '../base/errors.ts';
import { el, type XmlNode } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';

export const FAULT_ACTION = 'http://www.w3.org/2005/08/addressing/soap/fault';

/** eHDSI names its subcodes in words and gives them no namespace, so this one is ours. */
const FAULT_NAMESPACE = 'urn:ncpeh-sim:fault';

export interface Fault {
  /** `Sender`, `Receiver`, `VersionMismatch` or `MustUnderstand` */
  readonly code: string;
  /** One of WS-Addressing (`wsa:ActionNotSupported`), or one of eHDSI in words (`Invalid Security Token`). */
  readonly subcode?: string;
  readonly reason: string;
  readonly detail?: string;
}

/** Ends a request with a fault. The message is the precise cause, for the journal and the log. */
export class FaultError extends SubjectError {
  constructor(
    readonly fault: Fault,
    cause: string = fault.reason,
    override readonly httpStatus: number = fault.code === 'Sender' ? 400 : 500,
  ) {
    super(cause);
  }
}

/** A subcode has to be a QName. One in words loses its spaces there, and stands in full in the detail. */
export function writeFault({ code, subcode, reason, detail }: Fault): XmlNode {
  const inWords = subcode?.startsWith('wsa:') ? undefined : subcode;
  const qName = inWords ? `fault:${inWords.replace(/\W/g, '')}` : subcode;
  return el(
    'soap:Fault',
    { 'xmlns:fault': FAULT_NAMESPACE },
    el('soap:Code', el('soap:Value', `soap:${code}`), qName && el('soap:Subcode', el('soap:Value', qName))),
    el('soap:Reason', el('soap:Text', { 'xml:lang': 'en' }, reason)),
    (inWords || detail) && el('soap:Detail', el('fault:Explanation', { subcode: inWords }, detail)),
  );
}

/** Reads a SOAP 1.2 or 1.1 fault. */
export function readFault(fault: XmlElement): Fault {
  const named = (name: string): XmlElement | undefined => fault.children.find((child) => child.name === name);
  const detail = named('Detail') ?? named('detail');
  return {
    code: (fault.value('Code/Value') ?? named('faultcode')?.text ?? '').replace(/^.*:/, ''),
    subcode: detail?.children[0]?.value('@subcode') ?? fault.value('Code/Subcode/Value'),
    reason: fault.value('Reason/Text') ?? named('faultstring')?.text ?? '',
    detail: detail?.text || undefined,
  };
}
