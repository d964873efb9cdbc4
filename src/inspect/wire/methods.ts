import type { DescMessage, DescMethod } from '@bufbuild/protobuf';
import { InputError } from '../../lib/input.ts';
import { didYouMean, nearest } from '../../lib/nearest.ts';
import { AccountingService } from '../../neofs/gen/accounting/service_pb.ts';
import { ContainerService } from '../../neofs/gen/container/service_pb.ts';
import { NetmapService } from '../../neofs/gen/netmap/service_pb.ts';
import { ObjectService } from '../../neofs/gen/object/service_pb.ts';
import { ReputationService } from '../../neofs/gen/reputation/service_pb.ts';
import { SessionService } from '../../neofs/gen/session/service_pb.ts';

export const SERVICES = [
  ObjectService,
  ContainerService,
  NetmapService,
  AccountingService,
  SessionService,
  ReputationService,
];
export const METHODS: DescMethod[] = SERVICES.flatMap(({ methods }) => methods);

export const methodName = (method: DescMethod): string => `${method.parent.name}/${method.name}`;

export function methodNamed(name: string): DescMethod {
  const wanted = name.trim().toLowerCase();
  const method = METHODS.find((each) => methodName(each).toLowerCase() === wanted);
  if (method) return method;
  const meant = didYouMean(nearest(name, METHODS.map(methodName), true));
  throw new InputError(`There is no method “${name}”.${meant || ' One is named like ObjectService/Head.'}`);
}

/** The method that a gRPC path or a URL ends in. FrostFS renamed the packages. */
export function methodAt(path: string): { method: DescMethod; frostfs: boolean } | undefined {
  const [, prefix, name] = /\/(neo\.fs\.v2|frost\.fs)\.\w+\.(\w+\/\w+)$/.exec(path) ?? [];
  const method = METHODS.find((each) => methodName(each) === name);
  return method && { method, frostfs: prefix === 'frost.fs' };
}

/** The part of a request that a person writes: its body, or all of Replicate, which has none. */
export const writtenSchema = ({ input }: DescMethod): DescMessage => input.field.body?.message ?? input;

/** Replicate and the two attribute calls have no meta or verification header. */
export const hasHeaders = ({ input }: DescMethod): boolean => 'metaHeader' in input.field;

export const takesPayload = ({ input }: DescMethod): boolean =>
  /object\.(Put|Replicate)Request$/.test(input.typeName);
