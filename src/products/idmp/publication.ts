/** What the service publishes when it completes a request. Every id is local, and every resource says so. */
import type { Concept } from '../../documents/model/values.ts';
import { conceptWords } from '../../documents/read/common.ts';
import type { FhirJson } from '../../fhir/write.ts';
import { LOCAL_PHPID_NOTE, localId, localPhpidAt, type PhpidLevel } from '../phpid.ts';
import { type ActiveIngredient, plainName } from '../product.ts';
import type { Terms } from '../terms.ts';
import { type RequestedProduct, withCodedForm } from './requested-product.ts';
import { publishedStrength } from './strengths.ts';
import { ACTIVE_ROLE_CONCEPT, codedAs, HUMAN_USE, UMC, umcConcept } from './vocabulary.ts';

export interface Publication {
  /** Of level 4. */
  readonly phpid: string;
  readonly definitions: FhirJson[];
  readonly substances: FhirJson[];
  readonly product: FhirJson;
  /** The Task's outputs. */
  readonly output: FhirJson[];
}

const LEVELS: readonly PhpidLevel[] = [4, 3, 2, 1];
const PARENTS: Readonly<Record<PhpidLevel, readonly PhpidLevel[]>> = { 1: [], 2: [1], 3: [1], 4: [1, 2, 3] };
const ACTIVE = codedAs('http://hl7.org/fhir/publication-status', 'active');
const NOT_APPLICABLE = {
  extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/data-absent-reason', valueCode: 'not-applicable' }],
};

/** The product must have no gaps. */
export function publicationOf(requested: RequestedProduct, terms: Terms): Publication {
  const product = withCodedForm(requested);
  const idAt = (level: PhpidLevel): string => localPhpidAt(level, product, terms) ?? '';
  const identifierAt = (level: PhpidLevel): FhirJson => ({
    type: umcConcept('phpid-level', `phpid-level-${level}`),
    system: `${UMC}/phpid`,
    value: idAt(level),
  });
  const referenceTo = (level: PhpidLevel): FhirJson => ({
    reference: `AdministrableProductDefinition/${idAt(level)}`,
    identifier: identifierAt(level),
    display: LOCAL_PHPID_NOTE,
  });
  const group = terms.formGroup(product.form);
  const forms = /^\d+$/.test(group ?? '') ? (conceptWords(product.form) ?? group) : group;
  const definitions = LEVELS.map((level) => ({
    resourceType: 'AdministrableProductDefinition',
    id: idAt(level),
    contained: product.ingredients.map((one, index) => ingredient(one, index, level)),
    extension: PARENTS[level].map((parent) => ({
      url: `${UMC}/StructureDefinition/parent-phpid`,
      valueReference: referenceTo(parent),
    })),
    identifier: [identifierAt(level)],
    status: 'active',
    description: `${LOCAL_PHPID_NOTE}.${level > 2 ? ` Dose forms: ${forms}.` : ''}`,
    routeOfAdministration: [{ code: NOT_APPLICABLE }],
  }));
  const { system = '', value } = product.identifier;
  const productId = { system: `${UMC}/umc-product-id`, value: localId(['product', system, value, idAt(4)]) };
  return {
    phpid: idAt(4),
    definitions,
    substances: product.ingredients.flatMap(({ substance, salt }) => [
      substanceDefinition(substance),
      ...(salt ? [substanceDefinition(salt.substance, substance)] : []),
    ]),
    product: {
      resourceType: 'MedicinalProductDefinition',
      id: productId.value,
      identifier: [productId],
      domain: HUMAN_USE,
      status: ACTIVE,
      description: 'Local product id, not issued by WHO-UMC.',
      classification: [codedAs(`${UMC}/phpid-level4`, idAt(4))],
      name: [{ productName: product.name }],
    },
    output: [
      ...LEVELS.map((level) => ({ type: umcConcept('task-output-type', 'phpid'), valueReference: referenceTo(level) })),
      { type: umcConcept('task-output-type', 'umc-product-id'), valueReference: { identifier: productId } },
    ],
  };
}

function gsidOf(substance: Concept): { system: string; value: string } {
  return { system: `${UMC}/gsid`, value: localId(['substance', plainName(substance.text ?? '')]) };
}

function substanceReference(substance: Concept): FhirJson {
  const identifier = gsidOf(substance);
  return { reference: `SubstanceDefinition/${identifier.value}`, identifier, display: substance.text };
}

/** All salts of a base share a local PhPID, so its definition names the base. */
function ingredient({ substance, strength }: ActiveIngredient, index: number, level: PhpidLevel): FhirJson {
  return {
    resourceType: 'Ingredient',
    id: `ingredient-${index + 1}`,
    status: 'active',
    for: [{ reference: '#' }],
    role: ACTIVE_ROLE_CONCEPT,
    substance: {
      code: { reference: substanceReference(substance) },
      strength: strength && level % 2 === 0 ? [publishedStrength(strength)] : [],
    },
  };
}

function substanceDefinition(substance: Concept, base?: Concept): FhirJson {
  const identifier = gsidOf(substance);
  const type = codedAs('http://hl7.org/fhir/substance-relationship-type', 'Salt');
  return {
    resourceType: 'SubstanceDefinition',
    id: identifier.value,
    identifier: [identifier],
    status: ACTIVE,
    domain: HUMAN_USE,
    description: 'Local GSID, not issued by WHO-UMC.',
    name: [{ name: substance.text, preferred: true }],
    relationship: base && [{ substanceDefinitionReference: substanceReference(base), type }],
  };
}
