import { InputError } from '../base/errors.ts';
import { LIMITS } from '../soap/limits.ts';

/** A query is looked into before its sender is authenticated, so it has to be small. */
export function checkQuerySize(values: readonly string[]): void {
  const { count, length } = LIMITS.queryValues;
  if (values.length > count) throw new InputError(`the query has more than the limit of ${count} values`);
  if (values.some((value) => value.length > length)) {
    throw new InputError(`a value of the query is longer than the limit of ${length} characters`);
  }
}

export function documentCountProblem(count: number): string | undefined {
  const limit = LIMITS.documentsPerRequest;
  return count === 0 || count > limit ? `the request names ${count} documents; it may name 1 to ${limit}` : undefined;
}
