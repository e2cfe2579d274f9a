import type { XmlElement } from '../../xml/element.ts';
import { ccda, ehdsi, hasTemplate } from './templates.ts';

type Service = 'PS' | 'eP' | 'eD' | 'OrCD';

interface DocumentType {
  readonly name: string;
  readonly service: Service;
  readonly template: string;
  readonly loinc: string;
  readonly body: 'sections' | 'pdf' | 'image';
}

const TYPES: readonly DocumentType[] = (
  [
    ['Patient Summary, level 3', 'PS', '1.3', '60591-5', 'sections'],
    ['Patient Summary, level 1', 'PS', '1.7', '60591-5', 'pdf'],
    ['ePrescription, level 3', 'eP', '1.1', '57833-6', 'sections'],
    ['ePrescription, level 1', 'eP', '1.6', '57833-6', 'pdf'],
    ['eDispensation', 'eD', '1.2', '60593-1', 'sections'],
    ['eDispensation discard', 'eD', '1.2-DISCARD', 'DISCARD-60593-1', 'sections'],
    ['original laboratory report', 'OrCD', '1.8', '11502-2', 'pdf'],
    ['original discharge report', 'OrCD', '1.9', '34105-7', 'pdf'],
    ['original imaging report', 'OrCD', '1.10', '18748-4', 'pdf'],
    ['original medical image', 'OrCD', '1.11', 'x-clinical-image', 'image'],
  ] as const
).map(([name, service, template, loinc, body]) => ({ name, service, template: ehdsi(template), loinc, body }));

/** By template. A document that lacks it is known by code and body, so that the other rules still apply. */
export function documentType(root: XmlElement): DocumentType | undefined {
  const structured = root.find('component/structuredBody') !== undefined;
  const fittingBody = (types: DocumentType[]): DocumentType | undefined =>
    types.find(({ body }) => (body === 'sections') === structured) ?? types[0];
  const declared = fittingBody(TYPES.filter(({ template }) => hasTemplate(root, template)));
  if (declared || isCcda(root)) return declared;
  return fittingBody(TYPES.filter(({ loinc }) => loinc === root.value('code/@code')));
}

export function isCcda(root: XmlElement): boolean {
  const templateIds = root.findAll('templateId').map((template) => template.attr('root'));
  return templateIds.some((id) => id?.startsWith(ccda('1.'))) || root.value('code/@code') === '34133-9';
}

/** A CDA document, indexed once so that no rule has to walk it. */
export class Cda {
  readonly narrativeIds = new Set<string>();
  readonly #byTemplate = new Map<string, Set<XmlElement>>();

  constructor(readonly root: XmlElement) {
    for (const { parent, attributes } of root.descendants('templateId')) {
      const id = attributes.root?.value;
      if (id && parent) this.#byTemplate.set(id, (this.#byTemplate.get(id) ?? new Set()).add(parent));
    }
    for (const narrative of root.descendants('section').flatMap((section) => section.findAll('text'))) {
      for (const element of [narrative, ...narrative.descendants()]) {
        const id = element.attr('ID');
        if (id) this.narrativeIds.add(id);
      }
    }
  }

  get sections(): XmlElement[] {
    return this.root.findAll('component/structuredBody/component/section');
  }

  withTemplate(name: string, id: string): XmlElement[] {
    return [...(this.#byTemplate.get(id) ?? [])].filter((element) => element.name === name);
  }

  /** The sections that claim to be of a kind, whether by template or by code. */
  sectionsOf(templateIds: readonly string[], loinc: string): XmlElement[] {
    return this.sections.filter(
      (section) => templateIds.some((id) => hasTemplate(section, id)) || section.value('code/@code') === loinc,
    );
  }
}

export class EhdsiCda extends Cda {
  constructor(
    root: XmlElement,
    readonly type: DocumentType,
  ) {
    super(root);
  }

  /** The root, if the document belongs to one of the services. */
  rootFor(...services: Service[]): XmlElement[] {
    return services.includes(this.type.service) ? [this.root] : [];
  }

  /** As {@link rootFor}, for documents with sections only. */
  codedRootFor(service: Service): XmlElement[] {
    return this.type.body === 'sections' ? this.rootFor(service) : [];
  }

  get prescriptionItems(): XmlElement[] {
    return this.codedRootFor('eP').flatMap(() =>
      this.sections.flatMap((section) => section.findAll('entry/substanceAdministration')),
    );
  }

  get medicationItems(): XmlElement[] {
    return this.withTemplate('substanceAdministration', ehdsi('3.4'));
  }
}

export function theRoot({ root }: Cda): XmlElement[] {
  return [root];
}
