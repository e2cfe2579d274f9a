import { bareOid, OID } from '../../../base/oid.ts';
import { SYSTEM } from '../../../documents/model/code-systems.ts';
import type { Party, PersonName } from '../../../documents/model/parties.ts';
import type { Identifier } from '../../../documents/model/values.ts';
import { ATTRIBUTE, ROLES } from '../../../saml/vocabulary.ts';
import type { Call } from '../call.ts';
import type { CountryB } from '../gateway.ts';

/** The professional whom the call's IdA names, as the author of a dispensation. */
export function pharmacistOf(gateway: CountryB, call: Call): Party {
  const attributes = gateway.issuer.idaAttributes(call);
  const value = (name: keyof typeof ATTRIBUTE): string => attributes[ATTRIBUTE[name]]?.toString() ?? '';
  const { homeCommunityId } = gateway.options.profiles.country(call.country);
  const place = { addresses: [{ lines: [], country: call.country }], telecoms: [] };
  const profession = ROLES.get(value('role'));
  return {
    ids: [{ root: homeCommunityId, extension: call.ida?.nameId ?? call.ida?.profile }],
    name: nameOf(value('subjectId')),
    role: profession ? { codings: [{ system: SYSTEM.isco, code: value('role'), display: profession }] } : undefined,
    ...place,
    organisation: {
      ids: organisationIds(value('organisationId')),
      name: value('organisation') || value('locality'),
      ...place,
    },
  };
}

/** An IdA has the name in one piece: titles end in a full stop, and the family name is the last word. */
function nameOf(fullName: string): PersonName {
  const [, title, rest = ''] = /^\s*((?:\p{L}{2,}\.\s+)*)(.*)$/su.exec(fullName) ?? [];
  const given = rest.trim().split(/\s+/);
  return { title: title?.trim() || undefined, family: given.pop() || undefined, given };
}

/** From `urn:oid:<oid>` or `urn:hl7ii:<root>:<extension>`. */
function organisationIds(urn: string): Identifier[] {
  const [, root = bareOid(urn), extension] = /^urn:hl7ii:([^:]+):(.+)$/i.exec(urn) ?? [];
  return OID.test(root) ? [{ root, extension }] : [];
}
