import type { Concept, Period, Quantity, Range, Ratio } from './values.ts';

export interface Ingredient {
  substance: Concept;
  strength?: Ratio;
  strengthText?: string;
}

/** One layer of a pack: how much of the layer inside (or of the product) it holds. */
export interface PackLayer {
  quantity?: Quantity;
  container?: Concept;
  name?: string;
  /** The pack's own code (PCID), on the outermost layer. */
  code?: Concept;
}

export interface Product {
  /** All the source's codes for the product (PZN, MPID, RxNorm, SNOMED CT, ATC), and its words for it. */
  code: Concept;
  name?: string;
  strengthText?: string;
  form?: Concept;
  ingredients: Ingredient[];
  /** Innermost first. */
  pack: PackLayer[];
  /** The pharmaceutical product identifier of ISO IDMP. */
  phpid?: Concept;
}

/** `times` doses in each `period`. */
export interface Frequency {
  times: number;
  period: Quantity;
  /** True for "every 8 hours", false for "3 times a day". */
  evenlySpaced: boolean;
}

export interface Dosage {
  dose?: Range;
  frequency?: Frequency;
  /** Timing events by their HL7 or FHIR code: `HS`, `ACM`, `MORN`, `NIGHT`. */
  events: string[];
  asNeeded?: boolean;
  /** The words limit the dose to some days or to a phase, so that frequency and events alone would overstate it. */
  restricted?: boolean;
  /** The instruction in words, and whatever the fields above cannot hold. */
  text?: string;
}

export interface MedicationUse {
  product: Product;
  /** Prescribed or planned, rather than reported as taken. */
  intended: boolean;
  status: 'active' | 'completed' | 'stopped' | 'on-hold' | 'unknown';
  period: Period;
  duration?: Quantity;
  route?: Concept;
  /** More than one means split dosing. */
  dosages: Dosage[];
  reasons: Concept[];
}
