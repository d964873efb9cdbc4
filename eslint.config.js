import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importBorders } from './scripts/lint/import-borders.js';
import { noImportCycles } from './scripts/lint/import-cycles.js';

const CLEVER_FORMS = [
  {
    selector: 'VariableDeclarator[id.type="ArrayPattern"][id.elements.length>1] > ArrayExpression.init',
    message: 'Declare each variable by itself.',
  },
  {
    selector: 'AssignmentExpression[left.type="ArrayPattern"] > ArrayExpression.right',
    message: 'Assign each variable by itself.',
  },
  {
    selector: 'UnaryExpression[operator="void"] > :matches(AssignmentExpression, LogicalExpression)',
    message: 'Write a block, with a statement or an `if`.',
  },
];

export default defineConfig(
  globalIgnores([
    'dist',
    'dist-node',
    'dist-lib',
    '.cache',
    'test-results',
    'playwright-report',
    'src/neofs/gen',
  ]),
  {
    files: ['**/*.{js,mjs,ts,tsx}'],
    extends: [js.configs.recommended, tseslint.configs.strict],
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'server/**/*.ts'],
    ignores: ['**/*.test.*', '**/testing/**'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { project: true, jsDocParsingMode: 'none', tsconfigRootDir: import.meta.dirname },
    },
    plugins: {
      project: { rules: { 'import-borders': importBorders, 'no-import-cycles': noImportCycles } },
      'react-hooks': reactHooks,
    },
    rules: {
      'project/import-borders': 'error',
      'project/no-import-cycles': 'error',
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // `async` with no `await` is the plain way to fit an interface that returns a promise.
      '@typescript-eslint/require-await': 'off',
      // A caught error or an abort reason is passed on as it is.
      '@typescript-eslint/prefer-promise-reject-errors': [
        'error',
        { allowThrowingAny: true, allowThrowingUnknown: true },
      ],
      'no-multi-assign': 'error',
      'no-restricted-syntax': ['error', ...CLEVER_FORMS],
      'no-sequences': ['error', { allowInParentheses: false }],
    },
  },
  {
    files: ['**/*.test.*', '**/testing/**', 'e2e/**', 'bench/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off', 'no-empty-pattern': 'off' },
  },
);
