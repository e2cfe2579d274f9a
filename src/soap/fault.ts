import { SubjectError } from '../base/errors.ts';
import { clipped } from '../base/text.ts';
import { el, type XmlNode } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';
import { NS, xmlns } from '../xml/namespaces.ts';
import type { HttpHeader } from './http-message.ts';

export const FAULT_ACTION = `${NS.wsa}/soap/fault`;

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

/** What the standards add to particular faults. */
export interface FaultExtras {
  readonly subsubcode?: string;
  readonly detail?: XmlNode;
  /** SOAP header blocks. */
  readonly headers?: readonly XmlNode[];
  readonly httpHeaders?: readonly HttpHeader[];
  /** The sender speaks SOAP 1.1, and could not read another fault. */
  readonly soap11?: boolean;
}

/** Ends a request with a fault. The message is the precise cause, for the journal and the log. */
export class FaultError extends SubjectError {
  constructor(
    readonly fault: Fault,
    cause: string = fault.reason,
    override readonly httpStatus: number = fault.code === 'Sender' ? 400 : 500,
    readonly extras: FaultExtras = {},
  ) {
    super(cause);
  }
}

/** SOAP 1.2, 5.4.7 and appendix A. */
export function versionMismatch(reason: string, { soap11 = false } = {}): FaultError {
  const upgrade = el('soap:Upgrade', el('soap:SupportedEnvelope', { qname: 'soap:Envelope' }));
  return new FaultError({ code: 'VersionMismatch', reason }, reason, 500, { headers: [upgrade], soap11 });
}

type AddressingProblem = { readonly action: string } | { readonly header: string; readonly subsubcode?: string };

/** WS-Addressing SOAP Binding, 6.3 and 6.4. Names are given without their prefix. */
export function addressingFault(subcode: string, reason: string, problem: AddressingProblem): FaultError {
  const extras: FaultExtras =
    'action' in problem
      ? { detail: el('wsa:ProblemAction', el('wsa:Action', clipped(problem.action, 2000))) }
      : {
          detail: el('wsa:ProblemHeaderQName', `wsa:${problem.header}`),
          subsubcode: problem.subsubcode && `wsa:${problem.subsubcode}`,
        };
  return new FaultError({ code: 'Sender', subcode: `wsa:${subcode}`, reason }, reason, 400, extras);
}

/** WS-Addressing SOAP Binding, 6: its own faults have an action of their own. */
export function faultAction({ subcode }: Fault): string {
  return subcode?.startsWith('wsa:') ? `${NS.wsa}/fault` : FAULT_ACTION;
}

export function writeSoap11Fault({ code, reason }: Fault, { headers }: FaultExtras): XmlNode {
  const fault = el('soap11:Fault', el('faultcode', `soap11:${code}`), el('faultstring', reason));
  return el('soap11:Envelope', xmlns('soap11', 'soap'), el('soap11:Header', headers), el('soap11:Body', fault));
}

/** A subcode has to be a QName. One in words loses its spaces there, and stands in full in the detail. */
export function writeFault({ code, subcode, reason, detail }: Fault, extras: FaultExtras = {}): XmlNode {
  const inWords = subcode?.startsWith('wsa:') ? undefined : subcode;
  const qName = inWords ? `fault:${inWords.replace(/\W/g, '')}` : subcode;
  const subsubcode = extras.subsubcode && el('soap:Subcode', el('soap:Value', extras.subsubcode));
  const explanation = (inWords || detail) && el('fault:Explanation', { subcode: inWords }, detail);
  return el(
    'soap:Fault',
    { 'xmlns:fault': FAULT_NAMESPACE },
    el('soap:Code', el('soap:Value', `soap:${code}`), qName && el('soap:Subcode', el('soap:Value', qName), subsubcode)),
    el('soap:Reason', el('soap:Text', { 'xml:lang': 'en' }, reason)),
    (explanation || extras.detail) && el('soap:Detail', explanation, extras.detail),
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
