import { z } from 'zod';
import type { ApiRoute } from './route.ts';

const BINARY = { schema: { type: 'string', format: 'binary' } };

const PROBLEM = {
  description: 'What went wrong',
  content: { 'application/json': { schema: { type: 'object', properties: { error: { type: 'string' } } } } },
};

/** The OpenAPI 3.1 description of the routes. */
export function openApi(routes: readonly ApiRoute[], version: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [route.method]: operation(route) };
  }
  return { openapi: '3.1.0', info: { title: 'ncpeh-sim', version }, paths };
}

function jsonSchema(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...described } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  return described;
}

function operation({ path, summary, query, body, upload, produces, status }: ApiRoute): object {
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
  const content = status === 204 ? undefined : { [produces ?? 'application/json']: produces ? BINARY : {} };
  return {
    summary,
    parameters: [...inPath, ...inQuery],
    ...(body && { requestBody: { content: { 'application/json': { schema: jsonSchema(body) } } } }),
    ...(upload && { requestBody: { description: upload, required: true, content: { '*/*': BINARY } } }),
    responses: { [status ?? 200]: { description: summary, content }, default: PROBLEM },
  };
}
