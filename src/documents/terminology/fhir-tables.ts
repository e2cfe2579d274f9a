import { parseFhirFile } from '../../fhir/file.ts';
import type { FhirNode } from '../../fhir/node.ts';
import { systemOid } from '../model/code-systems.ts';
import type { Catalogue, Code } from './catalogue.ts';
import { type ValueSetName, valueSetNamed } from './value-sets.ts';

/** The relations (R4 and R5) under which a target is true of whatever the source code is true of. */
const SAFE_RELATIONS = ['equal', 'equivalent', 'wider', 'subsumes', 'source-is-narrower-than-target'];

/** What a FHIR package holds beside its terminology. */
const PACKAGE_PARTS = /^(ImplementationGuide|NamingSystem|CapabilityStatement|SearchParameter|\w+Definition)$/;

/** Adds a ConceptMap, ValueSet or CodeSystem, or a Bundle of them, to the catalogue and returns its mistakes. */
export function addFhirTables(catalogue: Catalogue, file: string, text: string): string[] {
  const reader = new FhirTableReader(catalogue, file);
  reader.addResource(parseFhirFile(file, text));
  return reader.mistakes;
}

class FhirTableReader {
  readonly mistakes: string[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly file: string,
  ) {}

  addResource(resource: FhirNode): void {
    const type = resource.resourceType;
    if (type === 'ConceptMap') for (const group of resource.all('group')) this.#addGroup(group);
    else if (type === 'ValueSet') this.#addValueSet(resource);
    else if (type === 'CodeSystem') this.#addCodeSystem(resource);
    else if (type === 'Bundle') for (const held of resource.all('entry.resource')) this.addResource(held);
    else if (!PACKAGE_PARTS.test(type ?? ''))
      this.#report(resource, `expected a ConceptMap, ValueSet or CodeSystem, found ${type ?? 'no resourceType'}`);
  }

  #addGroup(group: FhirNode): void {
    // A group of codes without a match names no target system.
    if (!group.all('element.target').some(isSafeTarget)) return;
    const [sourceSystem, targetSystem] = [this.#system(group, 'source'), this.#system(group, 'target')];
    for (const element of group.all('element')) {
      const source = this.#code(element, sourceSystem);
      // The catalogue prefers what is added last; a map prefers its first target.
      for (const node of element.all('target').filter(isSafeTarget).reverse()) {
        const target = this.#code(node, targetSystem);
        if (!source || !target) continue;
        this.catalogue.addMapping(source, target);
        const display = node.value('display');
        if (display && !this.catalogue.name(target, 'en')) this.catalogue.addName(target, 'en', display);
      }
    }
  }

  /** A supplement holds the names, often in another language, of the system that it supplements. */
  #addCodeSystem(resource: FhirNode): void {
    const system = this.#system(resource, resource.get('supplements') ? 'supplements' : 'url');
    this.#addConcepts(resource, 'concept', system, resource);
  }

  #addValueSet(resource: FhirNode): void {
    const labels = [resource.value('url'), ...resource.values('identifier.value')];
    const valueSet = labels.map((label) => valueSetNamed(label ?? '')).find(Boolean);
    const includes = resource.all('compose.include');
    const listed = includes.filter((include) => include.all('concept').length > 0);
    const expansions = resource.all('expansion');
    for (const include of listed) {
      this.#addConcepts(include, 'concept', this.#system(include, 'system'), resource, valueSet);
    }
    for (const expansion of expansions) this.#addConcepts(expansion, 'contains', undefined, resource, valueSet);
    if (!valueSet) return;
    const byRule = includes.find((include) => !listed.includes(include));
    if (byRule && expansions.length === 0) this.#report(byRule, 'this include lists no concepts; expand the ValueSet');
    else this.catalogue.data.completeSets.add(valueSet);
  }

  #addConcepts(
    parent: FhirNode,
    name: string,
    system: string | undefined,
    resource: FhirNode,
    set?: ValueSetName,
  ): void {
    for (const concept of parent.all(name)) {
      this.#addConcepts(concept, name, system, resource, set);
      const isHeading = name === 'contains' && !concept.value('code');
      const code = !isHeading && this.#code(concept, name === 'contains' ? this.#system(concept, 'system') : system);
      if (!code) continue;
      if (set) this.catalogue.addMember(code, set);
      this.#addNames(code, concept, resource.value('language') ?? 'en');
    }
  }

  #addNames(code: Code, concept: FhirNode, displayLanguage: string): void {
    for (const designation of concept.all('designation')) {
      const [language, name] = [designation.value('language'), designation.value('value')];
      if (language && name) this.catalogue.addName(code, language, name);
    }
    const display = concept.value('display');
    if (display) this.catalogue.addName(code, displayLanguage, display);
  }

  #system(node: FhirNode, field: string): string | undefined {
    const uri = this.#required(node, field)?.replace(/\|.*/, '');
    return uri && (systemOid(uri) ?? uri);
  }

  #code(node: FhirNode, system: string | undefined): Code | undefined {
    const code = this.#required(node, 'code');
    return code && system ? { system, code } : undefined;
  }

  #required(node: FhirNode, field: string): string | undefined {
    const value = node.value(field);
    if (!value) this.#report(node, `"${field}" is missing`);
    return value;
  }

  #report(node: FhirNode, mistake: string): void {
    this.mistakes.push(`${this.file}:${node.line}: ${mistake}`);
  }
}

/** A target that depends on other data cannot be applied to a code alone. */
function isSafeTarget(target: FhirNode): boolean {
  const relation = target.value('equivalence') ?? target.value('relationship') ?? 'equivalent';
  return SAFE_RELATIONS.includes(relation) && target.all('dependsOn').length === 0;
}
