// Values of real packages. Each has the imports that its line of registration needs, and a use that
// only a working instance passes. A sample without a `line` takes the one in docs/classes.md.
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import axios from 'axios';
import Big from 'big.js';
import * as bson7 from 'bson';
import * as bson5 from 'bson5';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import got from 'got';
import Immutable from 'immutable';
import Joi from 'joi';
import ky from 'ky';
import { DateTime, Duration } from 'luxon';
import moment from 'moment';
import * as yup from 'yup';
import * as zod4 from 'zod';
import * as zod3 from 'zod3';

/** In Node, Svelte gives the built-in classes under its names. These are the ones of a page. */
const manifest = createRequire(import.meta.url).resolve('svelte/package.json');
const { exports } = createRequire(import.meta.url)(manifest);
export const svelteInPages = new URL(exports['./reactivity'].browser, `file://${manifest}`).href;
export const svelte = await import(svelteInPages);

const ID = '507f1f77bcf86cd799439011';
const at = new Date(5);

async function failureOf(run) {
  try {
    await run();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing failed.');
}

const ofBson = (name, bson) => [
  {
    name: `${name} ObjectId`,
    row: 'bson 7: ObjectId',
    imports: `import { ObjectId } from '${name}';`,
    make: () => new bson.ObjectId(ID),
    use: (id) => [id.toHexString(), id.getTimestamp(), id.equals(ID)],
  },
  {
    name: `${name} Decimal128`,
    imports: `import { Decimal128 } from '${name}';`,
    row: 'bson 7: Decimal128',
    make: () => bson.Decimal128.fromString('19.99'),
    use: String,
  },
  {
    name: `${name} Binary`,
    imports: `import { Binary } from '${name}';`,
    row: 'bson 7: Binary',
    make: () => new bson.Binary(Uint8Array.of(1, 2, 255), 128),
    use: (binary) => [binary.toString('hex'), binary.sub_type],
  },
  {
    name: `${name} Timestamp`,
    imports: `import { Timestamp } from '${name}';`,
    row: 'bson 7: Timestamp',
    make: () => new bson.Timestamp({ t: 2 ** 32 - 1, i: 7 }),
    use: (stamp) => [stamp.toExtendedJSON(), stamp.toString()],
  },
];

const MONGOOSE = `
  import mongoose, { Schema } from 'mongoose';
  export const { ValidationError } = mongoose.Error;
  const transform = (_: unknown, { hash, ...shown }: Record<string, unknown>) => shown;
  const fields = { name: { type: String, required: true }, hash: String, at: Date, pets: [{ age: Number }] };
  export const User = new mongoose.Mongoose().model('User', new Schema(fields, { toJSON: { transform } }));`;

const SEQUELIZE = `
  import { DataTypes, Model, Sequelize, ValidationError } from 'sequelize';
  export class Row extends Model {}
  const sequelize = new Sequelize({ dialect: 'postgres', dialectModule: {} });
  Row.init({ name: { type: DataTypes.STRING, allowNull: false }, at: DataTypes.DATE }, { sequelize });`;

const ofSvelte = (name, make, use, line) => ({
  name,
  row: 'svelte 5',
  imports: `import { ${name} } from 'svelte/reactivity';`,
  make,
  use,
  line,
});

/** `plain` is the default result, where that is more than JSON's. */
export const instances = [
  {
    name: 'Decimal',
    row: 'decimal.js 10',
    imports: "import { Decimal } from 'decimal.js';",
    make: () => new Decimal('19.99'),
    use: (price) => price.times(3).toFixed(),
  },
  {
    name: 'Big',
    imports: "import Big from 'big.js';",
    line: 'Big: classType(Big, undefined, Big)',
    make: () => new Big('0.1'),
    use: (amount) => amount.plus('0.2').toFixed(),
  },
  ...ofBson('bson5', bson5),
  ...ofBson('bson', bson7),
  {
    name: 'luxon DateTime',
    row: 'luxon 3',
    imports: "import { DateTime } from 'luxon';",
    make: () => DateTime.fromMillis(5, { zone: 'America/New_York' }),
    use: (time) => [time.zoneName, time.plus({ months: 6 }).toISO()],
  },
  {
    name: 'luxon Duration',
    imports: "import { Duration } from 'luxon';",
    line: 'Duration: classType(Duration, (span) => span.toObject(), Duration.fromObject)',
    make: () => Duration.fromISO('P1DT2H'),
    use: (span) => span.as('hours'),
  },
  {
    name: 'dayjs',
    row: 'dayjs 1',
    imports: "import dayjs from 'dayjs';",
    make: () => dayjs(5),
    use: (day) => day.add(1, 'day').toISOString(),
  },
  {
    name: 'moment',
    imports: "import moment from 'moment';",
    line: 'Moment: classType(moment, undefined, (iso) => moment(iso))',
    make: () => moment(5),
    use: (day) => day.clone().add(1, 'day').toISOString(),
  },
  {
    name: 'Immutable List',
    row: 'immutable 5: List',
    imports: "import { List } from 'immutable';",
    make: () => Immutable.List([at, Immutable.List([1])]),
    plain: [at, [1]],
    use: (list) => [list.push(2).toJS(), list.get(1).size],
  },
  {
    name: 'Immutable Map',
    imports: "import { Map } from 'immutable';",
    row: 'immutable 5: Map',
    make: () => Immutable.Map([[1, at]]),
    plain: { 1: at },
    use: (map) => map.set(2, 0).get(1),
  },
  {
    name: 'Mongoose document',
    row: 'mongoose 9',
    imports: MONGOOSE,
    make: ({ User }) =>
      new User({ _id: ID, name: 'ann', hash: 'SECRET', at, pets: [{ _id: ID, age: 3 }] }),
    plain: { _id: ID, name: 'ann', at, pets: [{ _id: ID, age: 3 }] },
    use: (user) => [user._id.toHexString(), user.get('at'), user.pets.id(ID).age],
  },
  {
    name: 'Sequelize row',
    row: 'sequelize 6',
    imports: SEQUELIZE,
    make: ({ Row }) => Row.build({ id: 1, name: 'ann', at }, { isNewRecord: false }),
    plain: { id: 1, name: 'ann', at },
    use: (row) => [row.get('at'), row.name, row.isNewRecord],
  },
  {
    ...ofSvelte(
      'SvelteMap',
      () => new svelte.SvelteMap([['a', at]]),
      (map) => [map.get('a'), map.size],
    ),
    plain: new Map([['a', at]]),
  },
  {
    ...ofSvelte(
      'SvelteSet',
      () => new svelte.SvelteSet([1n]),
      (set) => [set.has(1n), set.size],
      'SvelteSet: classType(SvelteSet, (set) => [...set])',
    ),
    plain: new Set([1n]),
  },
  {
    ...ofSvelte(
      'SvelteDate',
      () => new svelte.SvelteDate(5),
      (date) => date.getTime(),
      'SvelteDate: classType(SvelteDate)',
    ),
    plain: at,
  },
];

const ofZod = (row, name, zod, className) => ({
  name: `${row} error`,
  row,
  imports: `import { ${className} } from '${name}';`,
  make: () =>
    zod.object({ age: zod.number(), id: zod.bigint().min(5n) }).safeParse({ id: 1n }).error,
  data: (error) => error.issues,
  use: (error) => error.flatten(),
});

/** `data` is what a handler reads, which the default result must have. `url` answers 404. */
export const errors = [
  ofZod('zod 3', 'zod3', zod3, 'ZodError'),
  ofZod('zod 4', 'zod', zod4, 'ZodRealError'),
  ...['http', 'fetch'].map((adapter) => ({
    name: `AxiosError by ${adapter}`,
    row: 'axios 1',
    imports: "import { AxiosError } from 'axios';",
    make: ({ url }) => failureOf(() => axios.get(url, { adapter, proxy: false })),
    data: ({ code, config, response }) => [
      code,
      config.url,
      response.status,
      response.data,
      response.headers['content-type'],
    ],
    use: (error) => [axios.isAxiosError(error), error.toJSON().status],
  })),
  {
    name: 'got error',
    imports: "import { HTTPError } from 'got';",
    line: 'HTTPError',
    make: ({ url }) => failureOf(() => got(url)),
    data: ({ code, timings }) => [code, timings.phases],
  },
  {
    name: 'ky error',
    imports: "import { HTTPError } from 'ky';",
    line: 'HTTPError',
    make: ({ url }) => failureOf(() => ky(url)),
    data: ({ options }) => [options.method, options.retry.limit],
  },
  {
    name: 'yup error',
    imports: "import { ValidationError } from 'yup';",
    line: 'ValidationError',
    make: () =>
      failureOf(() =>
        yup.object({ age: yup.number().required() }).validate({ at }, { abortEarly: false }),
      ),
    data: ({ errors, value, inner }) => [errors, value, inner[0].path],
    use: (error) => yup.ValidationError.isError(error.inner[0]),
  },
  {
    name: 'Joi error',
    imports: "import Joi from 'joi';",
    line: 'JoiError: Joi.ValidationError',
    make: () => Joi.object({ age: Joi.number() }).validate({ age: 'x' }).error,
    data: (error) => error.details,
    use: (error) => [Joi.isError(error), error.annotate(true)],
  },
  {
    name: 'Ajv error',
    imports: "import { ValidationError } from 'ajv';",
    line: 'ValidationError',
    make: () => failureOf(() => new Ajv().compile({ $async: true, type: 'string' })(1)),
    data: (error) => error.errors,
  },
  {
    name: 'Mongoose error',
    imports: MONGOOSE,
    line: 'ValidationError',
    make: ({ User }) => failureOf(() => new User({ hash: 'SECRET', at: 'never' }).validate()),
    data: ({ errors }) => [errors.name.kind, errors.at.value, errors.at.message],
    use: (error) => Object.keys(error.toJSON().errors),
  },
  {
    name: 'Sequelize error',
    imports: SEQUELIZE,
    line: 'ValidationError',
    make: ({ Row }) => failureOf(() => Row.build({}).validate()),
    data: ({ errors }) => errors.map(({ path, type }) => [path, type]),
    use: (error) => error.get('name').length,
  },
];
