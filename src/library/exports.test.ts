import ts from 'typescript';
import { expect, test } from 'vitest';
import * as neofs from './neofs.ts';

/** All that the first release exported. */
const RELEASED = {
  values: `CONTAINER_KINDS InputError MatchType NeoFSError Operation PRESETS SHAREABLE_ATTRIBUTE
    SignatureSchema SignatureScheme TransportError UnsupportedError Verb VerificationError
    attributeValue bearerFragment changeContainerAttribute connect containerNodes createContainer
    createSigner deleteContainer deleteObject describeStatus fileAttributes filtersOf fromBase64
    fromHex generatePrivateKey getBalance getContainer getEacl getNetmap getNetworkInfo getNodeInfo
    hasStatus hashRanges headObject isTransient issueBearer issueHeaderToken issueSessionV1
    issueSessionV2 listContainers listFolder lockObject objectNodes parseBasicAcl parseId
    parseObjectAddress parseOwner parsePolicy parsePrivateKey parseQuery parseRuleText printPolicy
    printRuleText queryPage readBearer readObject readRange searchPage searchPages sendCall setEacl
    shareRules streamObject toBase64 toHex toWif traceAccess uploadObject versionsOf walkFiles`,
  types: `Attribute BearerToken CallSpec Capabilities ClientOptions ConnectOptions ContainerInfo
    EACLRecord Entry Filter Identity ListedObject NeoFSClient NetworkInfo NewContainer ObjectAddress
    Question Share Signer TokenIssuer Trace VerifiedHeader`,
};

const ENTRIES = ['neofs', 'wallet', 'sandbox'].map((name) => `${import.meta.dirname}/${name}.ts`);
const options = { allowImportingTsExtensions: true, noLib: true, types: [] };
// The packages' own types say nothing about our exports, and take seconds to read.
const host = {
  ...ts.createCompilerHost(options),
  directoryExists: (folder) => !folder.includes('node_modules'),
};
const program = ts.createProgram(ENTRIES, options, host);
const checker = program.getTypeChecker();
const exported = ENTRIES.flatMap((file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
).map((symbol) => {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return {
    name: symbol.name,
    documented: target.getDocumentationComment(checker).length > 0,
    hasExample: target.getJsDocTags(checker).some(({ name }) => name === 'example'),
  };
});
const namesOf = (list) => list.map(({ name }) => name);

test('every released name is still exported', () => {
  expect(Object.keys(neofs)).toEqual(expect.arrayContaining(RELEASED.values.split(/\s+/)));
  expect(namesOf(exported)).toEqual(expect.arrayContaining(RELEASED.types.split(/\s+/)));
});

test('every export has a doc comment, and the main ones an example', () => {
  expect(namesOf(exported.filter(({ documented }) => !documented))).toEqual([]);
  expect(namesOf(exported.filter(({ hasExample }) => hasExample))).toEqual(
    expect.arrayContaining([
      'connect',
      'createContainer',
      'putFile',
      'getFile',
      'listFiles',
      'shareFile',
      'signIn',
      'startSandbox',
    ]),
  );
});
