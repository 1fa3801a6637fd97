import * as typekeep from '../../../index.js';
import { createCodec, everyday, Typeson, type Codec } from '../../../index.js';
import { a, holds, type Same } from '../../clone/declarations/expect.js';

/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unused-vars */

type User = { at: Date };
const { parse, parseAsync, deserialize } = typekeep;
const typeson = new Typeson();
const codec = createCodec([everyday, {}], { onUnregistered: 'throw', errorFields: ['code'] });

const typed = [
  parse<User>(''),
  await parseAsync<User>(''),
  deserialize<User>({}),
  codec.parse<User>(''),
  await codec.parseAsync<User>(''),
  codec.deserialize<User>({}),
  typeson.parse<User>(''),
  typeson.parseSync<User>(''),
  await typeson.parseAsync<User>(''),
  typeson.revive<User>({}),
  typeson.reviveSync<User>({}),
  await typeson.reviveAsync<User>({}),
];
holds<Same<typeof typed, User[]>>();

// Without a type argument, each gives `any`.
const untyped = [
  parse(''),
  await parseAsync(''),
  deserialize({}),
  codec.parse(''),
  await codec.parseAsync(''),
  codec.deserialize({}),
  typeson.parse(''),
  typeson.parseSync(''),
  await typeson.parseAsync(''),
  typeson.revive({}),
  typeson.reviveSync({}),
  await typeson.reviveAsync({}),
] as const;
holds<
  Same<typeof untyped, readonly [any, any, any, any, any, any, any, any, any, any, any, any]>
>();

// The compiler must not guess the type from a pattern, or from what the result is assigned to.
const { a1, a2 = 1, ...a3 } = parse('');
const [b1, ...b2] = deserialize({});
const { c1 } = await parseAsync('');
const [d1] = codec.parse('');
const [e1] = await codec.parseAsync('');
const [f1] = codec.deserialize({});
const [g1] = typeson.parse('');
const [h1] = typeson.revive({});
const [i1] = await typeson.parseAsync('');
const parts = [a1, a2, a3, b1, b2, c1, d1, e1, f1, g1, h1, i1] as const;
holds<Same<typeof parts, typeof untyped>>();

let assigned: string | undefined = parse('');
assigned = typeson.revive({});
const wrapped: Promise<User> = parseAsync('');
const satisfied = parse('') satisfies User;
const fallback = a<User | undefined>() ?? parse('');
const passed = a<<T extends object>(value: T) => T>()(typeson.parse(''));
const mapped = [''].map(codec.parse);
const later = Promise.resolve('').then(parse);
holds<Same<typeof satisfied, any>>();
holds<Same<typeof fallback, any>>();
holds<Same<typeof passed, any>>();
holds<Same<typeof mapped, any[]>>();
holds<Same<typeof later, Promise<any>>>();
holds<Same<ReturnType<typeof parse>, any>>();
holds<Same<ReturnType<typeof parseAsync>, Promise<any>>>();
holds<Same<ReturnType<Typeson['parse']>, any>>();
holds<Same<ReturnType<Typeson['revive']>, any>>();
holds<Same<ReturnType<Typeson['parseSync']>, any>>();

// A subclass overrides these as it did before they took a type.
class Logging extends Typeson {
  override parse(text: string): User {
    return super.parse(text);
  }
  override async reviveAsync(tree: unknown): Promise<unknown> {
    return super.reviveAsync(tree);
  }
}

holds<Same<typeof codec, Codec>>();
holds<Same<ReturnType<Codec['stringify']>, string>>();
holds<Same<ReturnType<Codec['stringifyAsync']>, Promise<string>>>();
createCodec([codec.types], codec.options);
// @ts-expect-error: no such choice
createCodec(everyday, { onUnsupported: 'drop' });
// @ts-expect-error: a list of names
createCodec(everyday, { errorFields: 'code' });
// @ts-expect-error: no such option
createCodec(everyday, { errorStacks: false });
// @ts-expect-error: no text
codec.parse(1);
