import { bareOid, OID, uuidOfUri } from '../../../base/oid.ts';
import { el, type XmlNode } from '../../../xml/build.ts';
import type { Identifier } from '../../model/values.ts';
import { UUID } from '../../model/values.ts';
import type { CdaContext } from './context.ts';

/** The OID that stands for a URI without a registered one: its version 5 UUID (RFC 9562) under the arc 2.25. */
export function oidOfUri(uri: string): string {
  return `2.25.${BigInt(`0x${uuidOfUri(uri).replaceAll('-', '')}`)}`;
}

/** The identifier's root, if CDA can carry it as it is. */
export function validRoot({ root = '' }: Identifier): string | undefined {
  if (UUID.test(root)) return root.toUpperCase();
  return OID.test(bareOid(root)) ? bareOid(root) : undefined;
}

export function identifier(id: Identifier, name = 'id'): XmlNode {
  const extension = id.extension || undefined;
  const root = validRoot(id);
  if (root) return el(name, { root, extension });
  const authority = id.system || id.root || undefined;
  if (!authority && !extension) return el(name, { nullFlavor: 'NI' });
  return el(name, { root: oidOfUri(authority ?? ''), extension, assigningAuthorityName: authority });
}

export function identifiers(ids: readonly Identifier[], nullFlavor = 'NI'): XmlNode[] {
  const written = ids.map((id) => identifier(id)).filter(({ attributes }) => attributes.root);
  const distinct = new Map(written.map((id) => [`${id.attributes.root}^${id.attributes.extension}`, id]));
  return distinct.size > 0 ? [...distinct.values()] : [el('id', { nullFlavor })];
}

/** An entry's own id, or else a new one under that of the document. */
export function entryId(context: CdaContext, own?: Identifier): XmlNode {
  if (own && (validRoot(own) || own.extension)) return identifier(own);
  const { documentId } = context.options;
  return identifier({
    ...documentId,
    extension: [documentId.extension, context.nextSerial()].filter(Boolean).join('.'),
  });
}
