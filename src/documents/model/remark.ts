/** Something a conversion could not carry over as it was. Nothing is lost without one. */
export interface Remark {
  kind: 'unmapped-code' | 'skipped-resource' | 'missing-glyph' | 'missing-data';
  message: string;
}
