// The page and the API docs. Everything comes from this server.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import express, { Router } from 'express';
import { unfiltered } from 'express-dto-views';

const inApp = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The page's script, with the same models that the routes use. */
function bundlePage(): string {
  const { outputFiles } = buildSync({
    entryPoints: [inApp('page/main.ts')],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  return outputFiles.map((file) => file.text).join('');
}

export function siteRoutes(document: object): Router {
  const script = bundlePage();
  const rapidoc = createRequire(import.meta.url).resolve('rapidoc');
  return Router()
    .use((_req, res, next) => {
      // RapiDoc sets inline styles. Scripts get no such leave, and may not be generated.
      res.set(
        'Content-Security-Policy',
        "default-src 'self' data:; script-src 'self'; style-src 'self' 'unsafe-inline'",
      );
      next();
    })
    .get('/page.js', unfiltered(), (_req, res) => res.type('js').send(script))
    .get('/rapidoc.js', unfiltered(), (_req, res) => res.sendFile(rapidoc, { dotfiles: 'allow' }))
    .get('/openapi.json', unfiltered(), (_req, res) => res.json(document))
    .use(express.static(inApp('public'), { extensions: ['html'] }));
}
