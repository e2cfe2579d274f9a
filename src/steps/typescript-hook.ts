import type { ResolveHook } from 'node:module';

/** TypeScript is an ES module in any project. As CommonJS it would get a second copy of the step library. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  const resolved = await next(specifier, context);
  return /\.ts(\?|$)/.test(resolved.url) ? { ...resolved, format: 'module' } : resolved;
};
