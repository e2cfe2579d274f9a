import type { Remark } from '../../model/remark.ts';
import type { Printout } from './printout.ts';

/** Lays the printout out as PDF/A-1b, leaving the event loop to others every few milliseconds. */
export async function print(printout: Printout): Promise<{ pdf: Buffer; remarks: Remark[] }> {
  const { layOut } = await import('./layout.ts');
  return layOut(printout);
}
