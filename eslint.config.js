import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// The folders of lib/, from the top down. A folder may import only from the rows below its own.
const layers = [
  ['openapi', 'cli'],
  ['express'],
  ['schema'],
  ['validation', 'projection'],
  ['constraints', 'messages'],
  ['model'],
  ['yup'],
  ['support'],
];

const importsPointDown = layers.flatMap((row, index) =>
  row.map((folder) => {
    const above = layers.slice(0, index + 1).flat();
    const forbidden = above.filter((other) => other !== folder).map((other) => `../**/${other}/*`);
    const server = index > 1 ? ['express', 'node:*'] : ['node:*'];
    const patterns = [{ group: [...forbidden, ...server], message: 'See docs/architecture.md.' }];
    return {
      files: [`lib/${folder}/**`],
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    };
  }),
);

export default tseslint.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{lib,example-app,bench,scripts}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['spec/**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['spec/**/*.ts'],
    // These specs declare values only to ask for their types, and chai asserts with getters.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
  { files: ['spec/types/**'], rules: { '@typescript-eslint/no-unused-vars': 'off' } },
  importsPointDown,
);
