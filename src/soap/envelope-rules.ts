/** What SOAP 1.2 and WS-Addressing demand of an envelope. Both gateways and `validate` judge by these rules. */
import { clipped } from '../base/text.ts';
import { el } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';
import { NS } from '../xml/namespaces.ts';
import { addressingFault, FaultError, versionMismatch } from './fault.ts';

export interface EnvelopeViolation {
  readonly rule: 'SOAP-VERSION' | 'SOAP-ENVELOPE' | 'SOAP-MUST-UNDERSTAND' | 'SOAP-ADDRESSING' | 'SOAP-SECURITY';
  readonly at: XmlElement;
  readonly problem: string;
  /** A sentence that says what to change. */
  readonly advice: string;
  /** What the receiver of such a request answers. */
  fault(): FaultError;
}

type BlockName = `wsa:${string}` | 'wsse:Security';
type Direction = 'request' | 'response';

const ULTIMATE_RECEIVER = `${NS.soap}/role/ultimateReceiver`;
/** OpenNCP 9 writes the addressing headers of ITI-39 in this namespace, so they count as WS-Addressing's. */
const OPENNCP_ADDRESSING = `${NS.wsa}/anonymous`;
const SINGLE_HEADERS = ['To', 'From', 'ReplyTo', 'FaultTo', 'Action', 'MessageID'] as const;
/** No other prefix may be bound to it. */
const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const MAX_NAME_LENGTH = 500;
const MAX_NOT_UNDERSTOOD = 20;

const roleOf = (block: XmlElement): string => block.value('@soap:role') ?? ULTIMATE_RECEIVER;
const nameOf = ({ namespace, name }: XmlElement): string => clipped(`{${namespace}}${name}`, MAX_NAME_LENGTH);

/** The header blocks that a gateway processes; those for other roles are not its business (SOAP 1.2, 2.3). */
export function targetedBlocks(header: XmlElement | undefined, name?: BlockName): XmlElement[] {
  const blocks = header?.children.filter((block) => !name || isBlock(block, name)) ?? [];
  return blocks.filter((block) => [ULTIMATE_RECEIVER, `${NS.soap}/role/next`].includes(roleOf(block)));
}

function isBlock(block: XmlElement, name: BlockName): boolean {
  return block.namespace === OPENNCP_ADDRESSING ? name === `wsa:${block.name}` : block.is(name);
}

/** The first addressing header in OpenNCP's wrong namespace, with what to say about it. */
export function misnamedAddressing(header: XmlElement | undefined): { at: XmlElement; advice: string } | undefined {
  const at = targetedBlocks(header).find(({ namespace }) => namespace === OPENNCP_ADDRESSING);
  const advice = `Put the addressing headers into the namespace ${NS.wsa}; OpenNCP 9 uses ${OPENNCP_ADDRESSING} in ITI-39, which not every gateway reads.`;
  return at && { at, advice };
}

/** The `wsse:Security` header whose assertions count. */
export function securityHeaderOf(header: XmlElement | undefined): XmlElement | undefined {
  const blocks = targetedBlocks(header, 'wsse:Security');
  return blocks.find((block) => block.find('saml:Assertion')) ?? blocks[0];
}

/** In the order in which a receiver meets them (SOAP 1.2, 2.6). `root` is an envelope, or a header on its own. */
export function envelopeViolations(root: XmlElement, direction: Direction | undefined): EnvelopeViolation[] {
  const header = root.name === 'Header' ? root : root.find('Header');
  return [
    ...versionViolations(root),
    ...(root === header ? [] : [...structureViolations(root), ...markupViolations(root)]),
    ...(header?.children.flatMap(blockViolations) ?? []),
    ...notUnderstood(header),
    ...repeatedAddressing(header),
    ...(direction === 'request' ? requestAddressing(header, root) : []),
    ...repeatedSecurity(header),
  ];
}

/** `root` may also be a payload on its own, which tells the version if it is a fault. */
export function versionViolations(root: XmlElement): EnvelopeViolation[] {
  if (root.namespace !== NS.soap11) return [];
  const problem = `this is SOAP 1.1; eHDSI uses SOAP 1.2 (${NS.soap})`;
  const advice = `Use SOAP 1.2 (${NS.soap}); this is SOAP 1.1.`;
  return [{ rule: 'SOAP-VERSION', at: root, problem, advice, fault: () => versionMismatch(problem, { soap11: true }) }];
}

function malformed(at: XmlElement, problem: string, advice: string): EnvelopeViolation {
  const fault = (): FaultError => new FaultError({ code: 'Sender', reason: problem });
  return { rule: 'SOAP-ENVELOPE', at, problem, advice, fault };
}

/** SOAP 1.2, 5: an optional Header, then the Body, and no text in any of the three. */
function structureViolations(envelope: XmlElement): EnvelopeViolation[] {
  const { children, namespace } = envelope;
  const expected = children[0]?.name === 'Header' ? ['Header', 'Body'] : ['Body'];
  const stray = children.find((child, index) => child.namespace !== namespace || child.name !== expected[index]);
  if (stray) {
    const name = clipped(stray.qualifiedName, MAX_NAME_LENGTH);
    const order = 'an optional Header, then one Body, and nothing else';
    return [
      malformed(
        stray,
        `<${name}> is out of place; an envelope holds ${order}`,
        `Move or remove <${name}>; an envelope holds ${order}.`,
      ),
    ];
  }
  return [envelope, ...children]
    .filter(({ content }) => content.some((item) => typeof item === 'string' && item.trim()))
    .map((at) =>
      malformed(
        at,
        `there is text directly in the SOAP ${at.name}`,
        `Remove the text that stands directly in the ${at.name}.`,
      ),
    );
}

/** SOAP 1.2, 5, 5.1 to 5.3 and 5.1.1: what the Envelope, the Header and the Body themselves may not have. */
function markupViolations(envelope: XmlElement): EnvelopeViolation[] {
  return [envelope, ...envelope.children.slice(0, 2)].flatMap((at) => {
    const stray = Object.values(at.attributes).find(
      ({ name, uri, local }) => (!uri && name !== 'xmlns') || (uri === NS.soap && local === 'encodingStyle'),
    );
    const found = at.holdsProcessingInstruction
      ? 'processing instruction'
      : stray && `attribute ${clipped(stray.name, MAX_NAME_LENGTH)}`;
    if (!found) return [];
    const where = clipped(at.name, MAX_NAME_LENGTH);
    return malformed(at, `the SOAP ${where} may have no ${found}`, `Remove the ${found} from the ${where}.`);
  });
}

/** SOAP 1.2, 5.2.1, 5.2.3 and 5.2.4. */
function blockViolations(block: XmlElement): EnvelopeViolation[] {
  if (!block.namespace) {
    const name = clipped(block.name, MAX_NAME_LENGTH);
    return [malformed(block, `the header ${name} has no namespace`, `Put the header <${name}> into a namespace.`)];
  }
  return ['mustUnderstand', 'relay']
    .filter((flag) => !/^(true|false|1|0)$/.test(block.attr(`soap:${flag}`)?.trim() ?? '0'))
    .map((flag) => {
      const problem = `${flag} of the header ${nameOf(block)} is not true, false, 1 or 0`;
      return malformed(block, problem, `Set ${flag} to true, false, 1 or 0.`);
    });
}

function isUnderstood(block: XmlElement): boolean {
  return block.is('wsse:Security') || [...SINGLE_HEADERS, 'RelatesTo'].some((name) => isBlock(block, `wsa:${name}`));
}

/** SOAP 1.2, 5.4.8: one fault names them all. */
function notUnderstood(header: XmlElement | undefined): EnvelopeViolation[] {
  const blocks = targetedBlocks(header)
    .filter((block) => /^(1|true)$/.test(block.value('@soap:mustUnderstand') ?? '') && !isUnderstood(block))
    .slice(0, MAX_NOT_UNDERSTOOD);
  const headers = blocks
    .filter(({ namespace, name }) => namespace !== XML_NAMESPACE && namespace.length + name.length < MAX_NAME_LENGTH)
    .map(({ namespace, name }) => el('soap:NotUnderstood', { qname: `h:${name}`, 'xmlns:h': namespace }));
  return blocks.map((at) => {
    const problem = `the header ${nameOf(at)} is marked mustUnderstand but is not known here`;
    const advice = `Remove mustUnderstand from ${nameOf(at)}; a gateway that does not know this header has to refuse it.`;
    const fault = (): FaultError =>
      new FaultError({ code: 'MustUnderstand', reason: problem }, problem, 500, { headers });
    return { rule: 'SOAP-MUST-UNDERSTAND', at, problem, advice, fault };
  });
}

/** WS-Addressing SOAP Binding, 6.4.1. */
function invalidAddressing(at: XmlElement, problem: string, advice: string, subsubcode?: string): EnvelopeViolation {
  const fault = (): FaultError => addressingFault('InvalidAddressingHeader', problem, { header: at.name, subsubcode });
  return { rule: 'SOAP-ADDRESSING', at, problem, advice, fault };
}

/** WS-Addressing Core, 3.2: only RelatesTo may repeat. */
function repeatedAddressing(header: XmlElement | undefined): EnvelopeViolation[] {
  return SINGLE_HEADERS.flatMap((name) => {
    const second = targetedBlocks(header, `wsa:${name}`)[1];
    const advice = `Keep only one <wsa:${name}> in the header.`;
    return second ? invalidAddressing(second, `more than one wsa:${name} header`, advice, 'InvalidCardinality') : [];
  });
}

/** WS-Addressing Core, 3.2 and 3.4: a request that expects a reply has an action and an id. */
function requestAddressing(header: XmlElement | undefined, root: XmlElement): EnvelopeViolation[] {
  const required = ['Action', 'MessageID'].flatMap((name): EnvelopeViolation[] => {
    const [block] = targetedBlocks(header, `wsa:${name}`);
    if (block?.text) return [];
    if (block) return [invalidAddressing(block, `wsa:${name} is empty`, `Fill in <wsa:${name}>; it is empty.`)];
    const problem = `the request has no wsa:${name}`;
    const fault = (): FaultError => addressingFault('MessageAddressingHeaderRequired', problem, { header: name });
    return [
      { rule: 'SOAP-ADDRESSING', at: header ?? root, problem, advice: `Add <wsa:${name}> to the header.`, fault },
    ];
  });
  const replyAddresses = [...targetedBlocks(header, 'wsa:ReplyTo'), ...targetedBlocks(header, 'wsa:FaultTo')];
  return [...required, ...replyAddresses.flatMap(replyAddressViolations)];
}

/** eHDSI is synchronous: an answer goes back on the connection of its request. */
function replyAddressViolations(block: XmlElement): EnvelopeViolation[] {
  const anonymous = `${NS.wsa}/anonymous`;
  const address = block.value('Address');
  if (address === anonymous) return [];
  const advice = `Set <wsa:Address> of <wsa:${block.name}> to ${anonymous}; eHDSI answers on the same connection.`;
  if (!address) return [invalidAddressing(block, `wsa:${block.name} has no Address`, advice, 'MissingAddressInEPR')];
  const problem = `wsa:${block.name} is not ${anonymous}; answers go back only on the same connection`;
  return [invalidAddressing(block, problem, advice, 'OnlyAnonymousAddressSupported')];
}

/** WS-Security 1.1, 5: one for each role. Where both of ours have one, only one may hold assertions. */
function repeatedSecurity(header: XmlElement | undefined): EnvelopeViolation[] {
  const [first, second, third] = targetedBlocks(header, 'wsse:Security');
  if (!first || !second) return [];
  const clash = roleOf(first) === roleOf(second) || (first.find('saml:Assertion') && second.find('saml:Assertion'));
  const at = clash ? second : third;
  if (!at) return [];
  const advice = 'Keep only one <wsse:Security> for the gateway; give any other the role that it is meant for.';
  return [
    { ...malformed(at, 'more than one wsse:Security header is meant for the gateway', advice), rule: 'SOAP-SECURITY' },
  ];
}
