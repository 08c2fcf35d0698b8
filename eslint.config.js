import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importCircles } from './scripts/import-circles.js';
import { importRules } from './scripts/import-rules.js';

const nodeGlobals = Object.keys(globals.node).filter((name) => !(name in globals.browser));

export default defineConfig(
  { ignores: ['dist', 'bench/.typia', '.samples-*', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{lib,example-app,bench,scripts}/**/*.ts'],
    ignores: ['scripts/consumers/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['{spec,scripts/consumers}/**/*.{ts,mts,cts}'],
    extends: [tseslint.configs.recommended],
    // These specs declare values only to ask for their types, and chai asserts with getters.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
  { files: ['spec/types/**'], rules: { '@typescript-eslint/no-unused-vars': 'off' } },
  { files: ['scripts/consumers/jest/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['lib/**/*.ts'],
    plugins: { layout: { rules: { imports: importRules, circles: importCircles } } },
    rules: { 'layout/imports': 'error', 'layout/circles': 'error' },
  },
  {
    files: ['lib/**/*.ts'],
    ignores: ['lib/{cli,express}/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...nodeGlobals.map((name) => ({ name, message: 'A browser loads this folder.' })),
      ],
    },
  },
);
