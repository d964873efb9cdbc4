/** The visitors of an ESLint rule that looks at every import: static, dynamic, of a type, or re-exported. */
export function onEachImport(context, problemWith) {
  function check({ source }) {
    const message = typeof source?.value === 'string' && problemWith(source.value);
    if (message) context.report({ node: source, message });
  }
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    TSImportType: check,
    ExportNamedDeclaration: check,
    ExportAllDeclaration: check,
  };
}
