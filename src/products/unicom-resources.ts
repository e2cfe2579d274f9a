import { z } from 'zod';

/** The parts of UNICOM's FHIR R5 resources that the catalogue reads. */

const text = z.string().optional();
const list = <T extends z.ZodType>(item: T): z.ZodDefault<z.ZodArray<T>> => z.array(item).default([]);

const CONCEPT = z.object({ coding: list(z.object({ system: text, code: text, display: text })), text });
const QUANTITY = z.object({ value: z.number().optional(), unit: text, system: text, code: text });
const RATIO = z.object({ numerator: QUANTITY.optional(), denominator: QUANTITY.optional() });
const SUBSTANCE = z.object({ concept: CONCEPT.optional() });
const IDENTIFIERS = list(z.object({ system: text, value: text }));
const REFERENCES = list(z.object({ reference: text }));

export type FhirConcept = z.infer<typeof CONCEPT>;
export type FhirQuantity = z.infer<typeof QUANTITY>;
export type FhirRatio = z.infer<typeof RATIO>;

export interface Packaging {
  type?: FhirConcept;
  quantity?: number;
  containedItem: { amount?: FhirQuantity }[];
  packaging: Packaging[];
}

const PACKAGING: z.ZodType<Packaging> = z.object({
  type: CONCEPT.optional(),
  quantity: z.number().optional(),
  containedItem: list(z.object({ amount: QUANTITY.optional() })),
  packaging: list(z.lazy(() => PACKAGING)),
});

export const BUNDLE = z.object({
  resourceType: z.literal('Bundle', 'expected a FHIR Bundle'),
  entry: list(z.object({ fullUrl: text, resource: z.looseObject({ resourceType: z.string(), id: text }).optional() })),
});

const NAME = z.object({
  productName: z.string(),
  part: list(z.object({ part: z.string(), type: CONCEPT.optional() })),
  usage: list(z.object({ country: CONCEPT.optional() })),
});

export const RESOURCES = {
  MedicinalProductDefinition: z.object({
    id: text,
    identifier: IDENTIFIERS,
    name: z.tuple([NAME], NAME),
    combinedPharmaceuticalDoseForm: CONCEPT.optional(),
    classification: list(CONCEPT),
  }),
  AdministrableProductDefinition: z.object({
    identifier: IDENTIFIERS,
    formOf: REFERENCES,
    producedFrom: REFERENCES,
    administrableDoseForm: CONCEPT.optional(),
    routeOfAdministration: list(z.object({ code: CONCEPT })),
  }),
  Ingredient: z.object({
    for: REFERENCES,
    role: CONCEPT,
    substance: z.object({
      code: SUBSTANCE,
      strength: list(
        z.object({
          presentationRatio: RATIO.optional(),
          concentrationRatio: RATIO.optional(),
          referenceStrength: list(z.object({ substance: SUBSTANCE.optional(), strengthRatio: RATIO.optional() })),
        }),
      ),
    }),
  }),
  PackagedProductDefinition: z.object({
    identifier: IDENTIFIERS,
    packageFor: REFERENCES,
    containedItemQuantity: list(QUANTITY),
    marketingStatus: list(z.object({ status: CONCEPT.optional() })),
    packaging: PACKAGING.optional(),
  }),
} as const;

export type ResourceType = keyof typeof RESOURCES;
export type Resource<T extends ResourceType> = z.infer<(typeof RESOURCES)[T]>;
