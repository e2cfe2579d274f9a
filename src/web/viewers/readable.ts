import { UserError } from '../../base/errors.ts';

/** The result of reading other people's bytes, or why they cannot be read. Broken input is what users come to see. */
export function readable<T>(read: () => T): { value: T; problem?: undefined } | { value?: undefined; problem: string } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof UserError) return { problem: error.message };
    throw error;
  }
}
