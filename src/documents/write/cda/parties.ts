import { type Content, el, type XmlNode } from '../../../xml/build.ts';
import { type Address, namePrefix, type Organisation, type PersonName, type Telecom } from '../../model/parties.ts';
import { identifiers } from './identifiers.ts';

const TELECOM_USE = { home: 'H', work: 'WP', mobile: 'MC' } as const;

/** One element of each kind, because some readers keep only the last `given` or `prefix`. */
export function personName(name: PersonName | undefined): XmlNode {
  const prefix = name && namePrefix(name);
  const part = (kind: string, text: string | undefined): XmlNode => el(kind, text || { nullFlavor: 'UNK' });
  return el(
    'name',
    prefix && el('prefix', { qualifier: name.prefix ? undefined : 'AC' }, prefix),
    part('given', name?.given.join(' ')),
    part('family', name?.family ?? name?.text),
    name?.suffix && el('suffix', name.suffix),
  );
}

function address({ lines, postalCode, city, state, country }: Address, needsCountry: boolean): XmlNode {
  const parts = Object.entries({ city, postalCode, state, country }).map(([name, text]) => text && el(name, text));
  const unknownCountry = needsCountry && !country && el('country', { nullFlavor: 'UNK' });
  return el(
    'addr',
    lines.map((line) => el('streetAddressLine', line)),
    parts,
    unknownCountry,
  );
}

/** The header templates have room for one address. */
export function addresses(all: readonly Address[]): XmlNode[] {
  const filled = all.find(({ lines, ...parts }) => lines.length > 0 || Object.values(parts).some(Boolean));
  return [filled ? address(filled, false) : el('addr', { nullFlavor: 'NI' })];
}

export function telecoms(all: readonly Telecom[]): XmlNode[] {
  const distinct = [...new Map(all.map((telecom) => [telecomUri(telecom), telecom.use]))].filter(([uri]) => uri);
  if (distinct.length === 0) return [el('telecom', { nullFlavor: 'NI' })];
  return distinct.map(([value, use]) => el('telecom', { value, use: use && TELECOM_USE[use] }));
}

/** eHDSI allows only digits and separators in a number (dtr1-TEL.EPSOS), so an extension or a word is left over. */
export function splitNumber(uri: string): { kept: string; leftOver: string } {
  const [, scheme, number = '', leftOver = ''] =
    /^(tel:|fax:)(?:\/\/)?\s*((?:\(?\+)?[\d\s()./-]*)(.*)$/s.exec(uri) ?? [];
  if (!scheme) return { kept: uri, leftOver: '' };
  // Half of "1-800-FLOWERS" would be a wrong number.
  const isWhole = /\d/.test(number) && /^($|[;,]|(x|ext\.?)\s*\d)/i.test(leftOver);
  const compact = number.replace(/\s+/g, '').replaceAll('/', '-').replace('(+', '+(');
  return isWhole ? { kept: scheme + compact, leftOver } : { kept: '', leftOver: number + leftOver };
}

function telecomUri({ uri }: Telecom): string {
  const compact = splitNumber(uri).kept;
  const escaped = (text: string): string => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
  return compact.replace(/[^\w.~:/?@!$&'()*+,;=%-]|%(?![\da-f]{2})/giu, escaped);
}

/** An organisation with each part that the header templates require, null where the source has none. */
export function organisation(name: string, source: Organisation | undefined): XmlNode {
  return el(
    name,
    identifiers(source?.ids ?? []).slice(0, 1),
    el('name', source?.name || { nullFlavor: 'NI' }),
    telecoms(source?.telecoms.slice(0, 1) ?? []),
    address(source?.addresses[0] ?? { lines: [] }, true),
  );
}

export function reachableAt(party: { addresses: Address[]; telecoms: Telecom[] }): Content {
  return [addresses(party.addresses), telecoms(party.telecoms)];
}
