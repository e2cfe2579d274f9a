import { type Request, type Response, Router } from 'express';
import type { z } from 'zod';
import { bodyBytes, checked, jsonBody } from './body.ts';

/** An answer that is not JSON. With a file name, the browser saves it. */
export class Download {
  constructor(
    readonly contentType: string,
    readonly content: string | Uint8Array,
    readonly fileName?: string,
  ) {}
}

type ParameterNames<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParameterNames<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

interface RouteCall<Path, Query, Body> {
  readonly params: Readonly<Record<ParameterNames<Path>, string>>;
  readonly query: Query;
  readonly body: Body;
  /** The body as it came, for routes that take a file. */
  readonly bytes: Buffer;
  readonly request: Request;
}

interface Definition<Path, Query, Body> {
  /** Generated clients name their method by it, so it never changes. */
  readonly operationId: string;
  /** The operation whose handler this route shares under another path. */
  readonly variantOf?: string;
  readonly method: 'get' | 'put' | 'post' | 'patch' | 'delete';
  /** The whole path, such as `/api/patients/:id`. */
  readonly path: Path;
  readonly summary: string;
  readonly query?: z.ZodType<Query>;
  readonly body?: z.ZodType<Body>;
  /** Describes the file that the route takes as its body. */
  readonly upload?: string;
  /** The content type of a {@link Download}. */
  readonly produces?: string;
  readonly status?: 201 | 204;
  /**
   * Returns JSON or a {@link Download}. A thrown `UserError` becomes its HTTP status. The return type is the schema
   * of the answer in the OpenAPI file; `npm run api:schemas` writes it down.
   */
  handle(call: RouteCall<Path, Query, Body>): unknown;
}

/** A route of our own API, as data: the same row serves the request and yields the OpenAPI entry. */
export type ApiRoute = Definition<string, unknown, unknown>;

export function route<const Path extends string, Query, Body>(definition: Definition<Path, Query, Body>): ApiRoute {
  return definition as ApiRoute;
}

export function apiRouter(routes: readonly ApiRoute[]): Router {
  const router = Router();
  for (const definition of routes) {
    router[definition.method](definition.path, async (request, response) => {
      const result = await definition.handle({
        params: request.params,
        query: definition.query && checked(definition.query, request.query),
        body: definition.body && checked(definition.body, jsonBody(request)),
        bytes: bodyBytes(request),
        request,
      });
      send(response.status(definition.status ?? 200), result);
    });
  }
  return router;
}

function send(response: Response, result: unknown): void {
  if (result instanceof Download) {
    if (result.fileName) response.attachment(result.fileName);
    // Stored content is other people's text: opened in a browser, it must not run with our origin.
    if (result.contentType !== 'application/pdf') {
      response.set('Content-Security-Policy', "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:");
    }
    response.type(result.contentType).send(Buffer.from(result.content));
  } else if (result === undefined) response.status(204).end();
  else response.json(result);
}
