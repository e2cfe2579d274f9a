/** What a document can be converted to. Apart from `convert`, so that the CLI can list them without loading it. */
export const TARGETS = ['cda-l3', 'cda-l1', 'pdf', 'html', 'ips'] as const;

export type Target = (typeof TARGETS)[number];
