import { MEMBERS_ALPHA_3 } from '../../base/countries.ts';
import { SubjectError } from '../../base/errors.ts';
import { SYSTEM } from '../../documents/model/code-systems.ts';
import { conceptWords } from '../../documents/read/common.ts';
import type { FhirJson } from '../../fhir/write.ts';
import type { ActiveIngredient, CatalogueProduct } from '../product.ts';
import { formatStrength } from '../strength.ts';
import { requestedStrength, strengthQuantity } from './strengths.ts';
import {
  ACTIVE_ROLE_CONCEPT,
  CATALOGUE_ID_SYSTEM,
  codedAs,
  HUMAN_USE,
  INPUT_TYPES,
  UMC,
  umcConcept,
} from './vocabulary.ts';

/** What a request needs and the catalogue lacks. What is not given is plainly fictional. */
export interface ProductPapers {
  readonly holder?: string;
  readonly authorisation?: string;
  readonly document?: string;
}

const PRODUCT = { reference: '#product' };

/** The Task that asks for a catalogue product's PhPID. */
export function phpidRequest(product: CatalogueProduct, papers: ProductPapers = {}): FhirJson {
  if (product.ingredients.length === 0) {
    throw new SubjectError(`the catalogue knows no ingredient of ${product.id}, and a request needs one`);
  }
  const contained = [
    productDefinition(product, papers),
    ...product.ingredients.map((one, index) => ingredient(one, `ingredient-${index + 1}`, product.id)),
    { resourceType: 'Organization', id: 'holder', name: papers.holder ?? 'Fictional holder, for tests' },
    {
      resourceType: 'RegulatedAuthorization',
      id: 'authorisation',
      identifier: [{ value: papers.authorisation ?? 'FICTIONAL' }],
      subject: [PRODUCT],
      holder: { reference: '#holder' },
    },
  ];
  return {
    resourceType: 'Task',
    meta: { profile: [`${UMC}/StructureDefinition/Task-phpid-req`] },
    contained,
    status: 'requested',
    intent: 'proposal',
    code: umcConcept('task-request-code', 'phpid-request'),
    input: contained.map(({ resourceType, id }) => ({
      type: umcConcept('task-input-type', INPUT_TYPES[resourceType as keyof typeof INPUT_TYPES]),
      valueReference: { reference: `#${id}` },
    })),
  };
}

function productDefinition({ id, name, country, form }: CatalogueProduct, { document }: ProductPapers): FhirJson {
  const coding = (form?.codings ?? []).map(({ system, code, display }) => ({
    system: system === SYSTEM.edqm ? 'http://standardterms.edqm.eu' : `urn:oid:${system}`,
    code,
    display,
  }));
  const usage = {
    country: codedAs('urn:iso:std:iso:3166', MEMBERS_ALPHA_3.get(country) ?? country),
    language: codedAs('urn:ietf:bcp:47', new Intl.Locale(`und-${country}`).maximize().language),
  };
  return {
    resourceType: 'MedicinalProductDefinition',
    id: 'product',
    identifier: [{ system: CATALOGUE_ID_SYSTEM, value: id }],
    domain: HUMAN_USE,
    combinedPharmaceuticalDoseForm: form && { coding, text: conceptWords(form) },
    attachedDocument: [{ display: document ?? 'Fictional summary of product characteristics' }],
    name: [{ productName: name, usage: [usage] }],
  };
}

function ingredient({ substance, strength, salt }: ActiveIngredient, id: string, productId: string): FhirJson {
  const base = conceptWords(substance);
  if (!strength)
    throw new SubjectError(`the catalogue knows no strength of ${base} in ${productId}, and a request needs one`);
  const ofSalt = salt && {
    ...(salt.strength
      ? requestedStrength(salt.strength)
      : { textPresentation: `equivalent to ${formatStrength(strength)} ${base}` }),
    referenceStrength: [{ substance: { concept: { text: base } }, strengthQuantity: strengthQuantity(strength) }],
  };
  return {
    resourceType: 'Ingredient',
    id,
    status: 'active',
    for: [PRODUCT],
    role: ACTIVE_ROLE_CONCEPT,
    substance: {
      code: { concept: { text: conceptWords(salt?.substance ?? substance) } },
      strength: [ofSalt ?? requestedStrength(strength)],
    },
  };
}
