export type { FhirNode } from '../../../fhir/node.ts';
