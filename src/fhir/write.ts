import { el, rebuild, type XmlNode, xmlDocument } from '../xml/build.ts';
import { NS } from '../xml/namespaces.ts';
import { parseXml } from '../xml/parse.ts';

/** A FHIR resource or element in its JSON form, with its members in the order of the specification. */
export type FhirJson = { readonly [name: string]: FhirValue | readonly FhirValue[] };
type FhirValue = FhirJson | string | number | boolean | undefined;

export type FhirFormat = 'json' | 'xml';

/** A whole resource. Members that are undefined or an empty list are left out, as FHIR demands. */
export function writeFhir(resource: FhirJson, format: FhirFormat): string {
  if (format === 'json')
    return JSON.stringify(resource, (_, value) => (Array.isArray(value) && value.length === 0 ? undefined : value), 2);
  return xmlDocument(el(String(resource.resourceType), { xmlns: NS.fhir }, fhirElements(resource)), { indent: true });
}

/** The members of a JSON element as XML elements. `prefix` is that of the FHIR namespace, with its colon. */
export function fhirElements(json: FhirJson, prefix = ''): XmlNode[] {
  const names = new Set(Object.keys(json).map((key) => key.replace(/^_/, '')));
  names.delete('resourceType');
  return [...names].flatMap((name) => {
    const [values, extras] = [listOf(json[name]), listOf(json[`_${name}`])];
    const length = Math.max(values.length, extras.length);
    return Array.from({ length }, (_, index) => element(name, values[index], extras[index], prefix));
  });
}

function listOf(member: FhirJson[string]): FhirValue[] {
  return [member ?? []].flat();
}

function element(name: string, value: FhirValue, extra: FhirValue, prefix: string): XmlNode {
  const tag = prefix + name;
  if (name === 'div' && typeof value === 'string') return rebuild(parseXml(value));
  if (typeof value !== 'object' || value === null) {
    const { id, ...rest } = (typeof extra === 'object' && extra) || {};
    return el(tag, { id: id?.toString(), value: value ?? undefined }, fhirElements(rest, prefix));
  }
  if (value.resourceType) return el(tag, el(`${prefix}${value.resourceType}`, fhirElements(value, prefix)));
  const { id, ...members } = value;
  if (!/^(modifierE|e)xtension$/.test(name)) return el(tag, { id: id?.toString() }, fhirElements(members, prefix));
  const { url, ...rest } = members;
  return el(tag, { id: id?.toString(), url: String(url) }, fhirElements(rest, prefix));
}
