import type { XmlElement } from '../../src/xml/element.ts';
import { parseXml } from '../../src/xml/parse.ts';

// Takes stock of raw documents. It shares nothing with src/documents, so that it can check it.

const KINDS = {
  problem: { sections: ['11450-4', '11348-0', '29548-5'], types: ['Condition'], template: '3.7' },
  medication: {
    sections: ['10160-0', '736378000'],
    types: ['MedicationStatement', 'MedicationRequest', 'Medication'],
    template: '3.4',
  },
  allergy: { sections: ['48765-2', '722446000'], types: ['AllergyIntolerance'], template: '3.17' },
  procedure: { sections: ['47519-4', '1003640003'], types: ['Procedure'], template: '3.26' },
  device: { sections: ['46264-8', '40388003'], types: ['DeviceUseStatement', 'Device'], template: '3.5' },
  immunisation: { sections: ['11369-6'], types: ['Immunization'], template: '3.19' },
  result: { sections: ['30954-2'], types: ['Observation', 'DiagnosticReport'], template: '' },
};
const EPKA_WARNINGS = ['386053000:363702006=278919001', '225338004:363702006=248046000'];
const ABSENCE = /^(no-.*|716186003|409137002|429625007)$/;

export type Kind = keyof typeof KINDS;
export const ALL_KINDS = Object.keys(KINDS) as Kind[];

/** For each item of a kind in a source document, the code or else the words that identify it. */
export function sourceItems(text: string, kind: Kind): string[] {
  const tree = text.trimStart().startsWith('{') ? undefined : parseXml(text);
  const marks =
    tree?.name === 'ClinicalDocument' ? cdaItems(tree, kind) : fhirItems(tree ? plain(tree) : JSON.parse(text), kind);
  return marks.filter((mark) => !ABSENCE.test(mark));
}

/** For each coded entry of a kind in a level 3 document, its markup and the narrative that it points to. */
export function outputEntries(xml: string, kind: Kind): string[] {
  const root = parseXml(xml);
  const narrative = new Map(root.descendants().map((element) => [`#${element.attr('ID')}`, element.text]));
  const template = `1.3.6.1.4.1.12559.11.10.1.3.1.${KINDS[kind].template}`;
  const isEntry = (element: XmlElement) =>
    kind === 'result' ? isResult(element) : element.findAll('templateId').some((id) => id.attr('root') === template);
  return sectionsOf(root, kind)
    .flatMap((section) => section.descendants().filter(isEntry))
    .filter(({ source }) => !/ code="no-/.test(source))
    .map((entry) =>
      [entry.source, ...entry.descendants('reference').map((to) => narrative.get(to.attr('value') ?? ''))].join(' '),
    );
}

function sectionsOf(root: XmlElement, kind: Kind) {
  return root
    .descendants('section')
    .filter((section) => KINDS[kind].sections.includes(section.value('code/@code') ?? ''));
}

function isResult(element: XmlElement) {
  return element.name === 'observation' && /^(entry|component)$/.test(element.parent?.name ?? '');
}

function cdaItems(root: XmlElement, kind: Kind): string[] {
  const entries = sectionsOf(root, kind).flatMap((section) => section.findAll('entry'));
  const at = (...paths: string[]) => entries.flatMap((entry) => paths.flatMap((path) => entry.findAll(path)));
  const inside = (name: string) => entries.flatMap((entry) => entry.descendants(name));
  const findings = at('act/entryRelationship/observation').filter(
    (each) => !/^(SEV|33999-4)$/.test(each.value('code/@code') ?? ''),
  );
  const coded = {
    problem: () => findings.map((each) => each.find('value')),
    allergy: () => findings.map((each) => each.find('participant/participantRole/playingEntity')),
    medication: () => at('substanceAdministration/consumable/manufacturedProduct/manufacturedMaterial'),
    immunisation: () => at('substanceAdministration/consumable/manufacturedProduct/manufacturedMaterial'),
    procedure: () => at('procedure/code', 'act/code', 'observation/code'),
    device: () => [
      ...inside('playingDevice'),
      ...at('procedure').filter((each) => !each.descendants('playingDevice')[0]),
    ],
    result: () =>
      inside('observation')
        .filter(isResult)
        .map((each) => each.find('code')),
  }[kind]();
  const words = (element: XmlElement) => {
    const id = element.descendants('reference')[0]?.attr('value');
    const target = root.descendants().find((each) => `#${each.attr('ID')}` === id);
    return (element.text || target?.text)?.replace(/\s+/g, ' ');
  };
  return coded.flatMap((element) => {
    if (!element) return [];
    const codes = [element, ...element.descendants()].map(
      (each) => each.attr('codeSystem') && each.attr('code')?.trim(),
    );
    return codes.find(Boolean) ?? words(element) ?? [];
  });
}

// biome-ignore lint/suspicious/noExplicitAny: raw FHIR JSON
type Raw = any;

/** FHIR XML in the shape of FHIR JSON, with every element as a list. */
function plain(element: XmlElement): Raw {
  if (element.attr('value') !== undefined) return element.attr('value');
  const [resource] = element.name === 'resource' || element.name === 'contained' ? element.children : [];
  const result: Raw = { resourceType: resource?.name };
  for (const child of (resource ?? element).children)
    result[child.name] = [...(result[child.name] ?? []), plain(child)];
  return result;
}

function at(from: Raw, path: string): Raw[] {
  return path.split('.').reduce((found, step) => found.flatMap((each: Raw) => each?.[step] ?? []), [from].flat());
}

function fhirItems(bundle: Raw, kind: Kind): string[] {
  const follow = (from: Raw, path: string): Raw[] =>
    at(from, `${path}.reference`).flatMap((address: string) => {
      const id = address.replace(/^#/, '');
      const entry = at(bundle, 'entry').find((each) => {
        const relative = `${at(each, 'resource.resourceType')[0]}/${at(each, 'resource.id')[0]}`;
        return at(each, 'fullUrl')[0] === address || `/${address}`.endsWith(`/${relative}`);
      });
      return entry ? at(entry, 'resource') : at(from, 'contained').filter((each) => at(each, 'id')[0] === id);
    });
  const codes = [...KINDS[kind].sections, ...(kind === 'problem' ? EPKA_WARNINGS : [])];
  const sections = at(bundle, 'entry.resource.section').filter((each) =>
    codes.includes(at(each, 'code.coding.code')[0]),
  );
  const results = (resource: Raw): Raw[] => {
    const members = [...follow(resource, 'hasMember'), ...follow(resource, 'result'), ...at(resource, 'component')];
    const hasValue = Object.keys(resource).some((name) => name.startsWith('value'));
    return [...(hasValue || members.length === 0 ? [resource] : []), ...members.flatMap(results)];
  };
  const listed = sections
    .flatMap((section) => follow(section, 'entry'))
    .filter(({ resourceType }) => KINDS[kind].types.includes(resourceType))
    .flatMap((resource) => (kind === 'result' ? results(resource) : (follow(resource, 'device')[0] ?? resource)));
  return [...new Set(listed)].flatMap((resource) => {
    const thing = follow(resource, 'medicationReference')[0] ?? resource;
    const concept = ['evidence.code', 'code', 'vaccineCode', 'medicationCodeableConcept', 'reaction.substance', 'type']
      .flatMap((path) => at(thing, path))
      .find((each) => typeof each === 'object');
    // A German code may have markers after a space.
    const code = at(concept, 'coding.code')
      .find((each) => each !== 'freitext')
      ?.split(' ')[0];
    // Each further substance of an allergy's reactions is an allergen too.
    const substances = at(resource, 'reaction.substance')
      .map((substance) => at(substance, 'coding.code'))
      .filter((codes) => !codes.some((each) => at(concept, 'coding.code').includes(each)));
    return [code ?? at(concept, 'text')[0] ?? '', ...new Set(substances.flatMap((codes) => codes[0] ?? []))];
  });
}
