const MESSAGE_LENGTH = 8000;

/** Leaves out the middle of a long text. A message that quotes its input names the cause before it or after it. */
export function abridged(text: string, length: number): string {
  if (text.length <= length) return text;
  const [start, end] = [text.slice(0, length / 2), text.slice(-length / 2)];
  return `${start.replace(/[\ud800-\udbff]$/, '')}…${end.replace(/^[\udc00-\udfff]/, '')}`;
}

/** A failure that the user can act on. Its message is shown as it is, without a stack trace. */
export abstract class UserError extends Error {
  abstract readonly exitStatus: 1 | 2;
  abstract readonly httpStatus: number;

  constructor(message = '', options?: ErrorOptions) {
    super(abridged(message, MESSAGE_LENGTH), options);
  }

  override get name(): string {
    return this.constructor.name;
  }
}

/** Wrong usage or unreadable input. */
export class InputError extends UserError {
  readonly exitStatus = 2;
  readonly httpStatus: number = 400;
}

export class NotFoundError extends InputError {
  override readonly httpStatus = 404;
}

export class ConflictError extends InputError {
  override readonly httpStatus = 409;
}

/** The input was understood, but its subject failed: an unusable document, a refusal. */
export class SubjectError extends UserError {
  readonly exitStatus = 1;
  readonly httpStatus: number = 422;
}

/** Something the simulator depends on is out of order: a peer, the disk, the store. */
export class UnavailableError extends SubjectError {
  override readonly httpStatus = 503;
}

/** Undefined if the input cannot be read. A bug of ours is thrown on. */
export function unlessBroken<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Why a `fetch` failed; its own message is always "fetch failed". */
export function fetchFailure(error: unknown): string {
  const cause = error instanceof TypeError && error.cause ? error.cause : error;
  return codeOf(cause) ?? messageOf(cause);
}
