import { z } from 'zod';
import { packagePath, readFile } from '../base/files.ts';
import { TOKEN_HEADER } from './guards.ts';
import { API_ERROR_CODES } from './problem.ts';
import type { ApiRoute } from './route.ts';

export const ANSWER_SCHEMAS_FILE = 'assets/api/answers.json';

/** What `npm run api:schemas` derives from the return types of the routes' handlers. */
export interface AnswerSchemas {
  /** By operation id. */
  readonly answers: Readonly<Record<string, object>>;
  /** The named types that they refer to. */
  readonly schemas: Readonly<Record<string, object>>;
}

export const SCHEMA_REFERENCE = '#/components/schemas/';

const BINARY = { schema: { type: 'string', format: 'binary' } };

const PROBLEM_SCHEMA = {
  type: 'object',
  properties: {
    error: { type: 'string', description: 'For people; the wording may change' },
    code: { type: 'string', enum: API_ERROR_CODES, description: 'Stable' },
  },
  required: ['error', 'code'],
};

const PROBLEM = { description: 'What went wrong', content: inJson({ $ref: `${SCHEMA_REFERENCE}ApiProblem` }) };

const SECURITY_SCHEMES = {
  bearerToken: { type: 'http', scheme: 'bearer', description: 'The value of --token' },
  tokenHeader: { type: 'apiKey', in: 'header', name: TOKEN_HEADER, description: 'The value of --token' },
  tokenAsPassword: { type: 'http', scheme: 'basic', description: 'Any name, and the value of --token as the password' },
};

interface ApiDescription {
  /** It needs no token, and has the same answer with 503 as with 200. */
  readonly health: ApiRoute;
  readonly routes: readonly ApiRoute[];
  readonly version: string;
  readonly needsToken: boolean;
}

/** The OpenAPI 3.1 description of the routes. Of two with one path and method, the later is described. */
export function openApi({ health, routes, version, needsToken }: ApiDescription): object {
  const { answers, schemas }: AnswerSchemas = JSON.parse(readFile(packagePath(ANSWER_SCHEMAS_FILE)).toString());
  const notReady = { description: 'Not ready', content: inJson(answers[health.operationId]) };
  const paths: Record<string, Record<string, object>> = {
    [health.path]: { [health.method]: { ...operation(health, answers, { 503: notReady }), security: [] } },
  };
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [route.method]: operation(route, answers) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'ncpeh-sim', version },
    // Relative to where the file was fetched, so it holds behind any port mapping or proxy.
    servers: [{ url: '/' }],
    // An empty requirement makes the others optional (OpenAPI 3.1, 4.8.1.1).
    security: [...(needsToken ? [] : [{}]), ...Object.keys(SECURITY_SCHEMES).map((name) => ({ [name]: [] }))],
    paths,
    components: { schemas: { ...schemas, ApiProblem: PROBLEM_SCHEMA }, securitySchemes: SECURITY_SCHEMES },
  };
}

function inJson(schema: object | undefined): object {
  return { 'application/json': { schema } };
}

function jsonSchema(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...described } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  return described;
}

function operation(route: ApiRoute, answers: AnswerSchemas['answers'], otherResponses: object = {}): object {
  const { operationId, variantOf = operationId, path, summary, query, body, upload, produces, status = 200 } = route;
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const { properties = {}, required = [] } = query ? jsonSchema(query) : {};
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }));
  const json = answers[variantOf];
  const file = produces && { [produces]: produces === 'application/json' ? { schema: { type: 'object' } } : BINARY };
  const content = status === 204 ? undefined : { ...file, ...((json || !file) && inJson(json)) };
  return {
    operationId,
    summary,
    parameters: [...inPath, ...inQuery],
    ...(body && { requestBody: { required: !body.safeParse({}).success, content: inJson(jsonSchema(body)) } }),
    ...(upload && { requestBody: { description: upload, required: true, content: { '*/*': BINARY } } }),
    responses: { [status]: { description: summary, content }, ...otherResponses, default: PROBLEM },
  };
}
