export type { DocumentBundle as FhirBundle } from './document-bundle.ts';
