import { clipped } from '../base/text.ts';
import type { XmlElement } from '../xml/element.ts';
import type { RefusalCause } from './problem.ts';
import { hasPassed, liesAhead, type Moment, samlInstant } from './time.ts';

const WSU = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd';

function wsuChildren(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((child) => child.namespace === WSU && child.name === name);
}

export function timestampsOf(security: XmlElement): XmlElement[] {
  return wsuChildren(security, 'Timestamp');
}

/**
 * eHDSI needs no `wsu:Timestamp`, but one that is there counts (WS-Security 1.1, section 10).
 * Without a moment, only what is wrong at every moment is found. The detail completes "the request ...".
 */
export function timestampProblem(security: XmlElement, moment?: Moment): RefusalCause | undefined {
  const [timestamp, second] = timestampsOf(security);
  if (!timestamp) return undefined;
  if (second) return { failure: 'invalid', detail: 'has more than one wsu:Timestamp' };
  const fault = faultOf(timestamp, moment);
  return fault === undefined ? undefined : { failure: 'invalid', detail: `has a wsu:Timestamp ${fault}` };
}

function faultOf(timestamp: XmlElement, moment?: Moment): string | undefined {
  const textsOf = (name: string): string[] => wsuChildren(timestamp, name).map(({ text }) => text);
  const [starts, ends] = [textsOf('Created'), textsOf('Expires')];
  if (starts.length > 1 || ends.length > 1) return 'with more than one Created or Expires';
  const malformed = [...starts, ...ends].find((time) => Number.isNaN(samlInstant(time)));
  if (malformed !== undefined) return `with the time "${clipped(malformed, 100)}", which is no xs:dateTime`;
  const [[created], [expires]] = [starts, ends];
  const now = `it is now ${moment?.now.toISOString()}`;
  if (moment && hasPassed(expires, moment)) return `that expired at ${expires}; ${now}`;
  if (moment && liesAhead(created, moment)) return `that is created at ${created}; ${now}`;
  return samlInstant(expires) < samlInstant(created) ? 'that expires before it is created' : undefined;
}
