// The patient id of an ePKA, which the readers of that format have to recognise.

export const KVNR_ROOT = '1.2.276.0.76.3.1.580.147';

/** A capital letter and nine digits. */
export const KVNR = /^[A-Z]\d{9}$/;
