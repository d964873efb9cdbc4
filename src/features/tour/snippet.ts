/** One function of the tour's script as a module of its own, with the imports that it needs from the package. */
export function snippetOf(script: string, name: string): string {
  const [code = ''] =
    new RegExp(String.raw`^export (async )?function ${name}\([^]*?^\}$`, 'm').exec(script) ?? [];
  const uncommented = code.replace(/\/\/ .*/g, '');
  const imports = [...script.matchAll(/^import \{([^}]+)\} from '.*\/(\w+)\.ts';/gm)].flatMap(
    ([, list = '', entry]) => {
      const used = (list.match(/(type )?\w+/g) ?? []).filter((each) =>
        new RegExp(String.raw`\b${each.replace('type ', '')}\b`).test(uncommented),
      );
      return used.length > 0 ? [`import { ${used.join(', ')} } from 'neofs-explorer/${entry}';`] : [];
    },
  );
  return `${imports.join('\n')}\n\n${code}`;
}
