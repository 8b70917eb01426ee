import { buildSchema, GraphQLScalarType, printSchema, versionInfo } from 'graphql';
import GraphQLUpload from 'graphql-upload/GraphQLUpload.mjs';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { LocalExecutable } from '../../../../src/core/executables/local/local-executable.js';
import { Upload } from '../../../../src/core/executables/upload.js';
import { callOf } from '../request.js';
import { schemaWith } from './schema.js';

const item = { id: 'a', tags: ['x'] };
const shop = (members = {}) =>
  schemaWith('type Query { item: Item } type Item { id: ID!, tags: [String] }', {
    Query: { item: () => item },
    ...members,
  });

describe('LocalExecutable', () => {
  (versionInfo.major === 16 ? it : it.skip)('compiles a document after compileAfter runs', () => {
    // graphql-js collects a field's nodes anew on each run, and a compiled operation does it once.
    const nodes = new Set();
    const id = (_item, _args, _context, info) => nodes.add(info.fieldNodes).size;
    const local = new LocalExecutable(shop({ Item: { id } }), { compileAfter: 2 });
    const call = callOf('{ item { id } }');
    const ids = Array.from({ length: 5 }, () => local.execute(call).data.item.id);
    expect(ids).toEqual(['1', '2', '3', '3', '3']);
  });

  describe.each([
    ['cold', Infinity],
    ['hot', 0],
  ])('%s', (_, compileAfter) => {
    it('answers at once, with new objects each time, and leaves the schema as it was', () => {
      const schema = shop();
      const local = new LocalExecutable(schema, { compileAfter });
      const call = callOf('{ item { id tags } }');
      const first = local.execute(call).data.item;
      first.id = 'joined into';
      first.tags.push('y');
      expect(local.execute(call)).toEqual({ data: { item: { id: 'a', tags: ['x'] } } });
      expect(schema.getType('Item').getFields().id.resolve).toBeUndefined();
      expect(printSchema(schema)).toBe(printSchema(shop()));
    });

    it('keeps the very error that a resolver threw', () => {
      const error = new RangeError('no');
      const local = new LocalExecutable(shop({ Item: { id: () => error } }), { compileAfter });
      expect(local.execute(callOf('{ item { id } }')).errors[0].originalError).toBe(error);
    });

    it('follows conditions that depend on variables', () => {
      const local = new LocalExecutable(shop(), { compileAfter });
      const call = callOf('query ($on: Boolean!) { item { id @include(if: $on) } }') as object;
      const run = (on) => local.execute({ ...call, variables: { on } } as never).data.item;
      expect([run(true), run(false)]).toEqual([{ id: 'a' }, {}]);
    });

    it('serves a schema that has mutations alone', () => {
      const schema = schemaWith('type Mutation { ping: Int }', { Mutation: { ping: () => 1 } });
      const local = new LocalExecutable(schema, { compileAfter });
      expect(local.execute(callOf('mutation { ping }'))).toEqual({ data: { ping: 1 } });
    });

    describe('uploads', () => {
      const upload = (filename) =>
        new Upload({
          filename,
          mimetype: 'text/plain',
          encoding: '7bit',
          createReadStream: () => Readable.from([`in ${filename}`]),
        });
      const read = async (file) => text((await file).createReadStream());
      const save = (parseValue, variables) => {
        const schema = schemaWith(
          `scalar Upload input Album { photos: [Upload!]!, more: Album }
           type Query { a: Int } type Mutation { save(cover: Upload!, album: Album): [String] }`,
          {
            Upload: { $: { parseValue } },
            Mutation: { save: (_, { cover, album }) => [cover, ...album.more.photos].map(read) },
          },
        );
        const query =
          'mutation ($cover: Upload!, $album: Album) { save(cover: $cover, album: $album) }';
        return new LocalExecutable(schema, { compileAfter }).execute(callOf(query, { variables }));
      };
      const album = () => ({ photos: [], more: { photos: [upload('b')] } });

      it.each([
        ["graphql-upload's scalar", GraphQLUpload.parseValue],
        ['a scalar with no code', new GraphQLScalarType({ name: 'Upload' }).parseValue],
        ['a scalar that takes .promise', (value) => value.promise],
      ])('reach resolvers at any depth through %s', async (_, parseValue) => {
        const result = await save(parseValue, { cover: upload('a'), album: album() });
        expect(result).toEqual({ data: { save: ['in a', 'in b'] } });
      });

      it("pass through the checks of the location's own scalar", async () => {
        const onlyA = async (value) => {
          const file = await value;
          if (file.filename !== 'a') throw new Error('Not allowed.');
          return file;
        };
        const result = await save(onlyA, { cover: upload('a'), album: album() });
        expect(result.data).toEqual({ save: ['in a', null] });
      });

      it('cannot be forged in JSON', async () => {
        const { errors } = await save(GraphQLUpload.parseValue, { cover: { promise: {} } });
        expect(errors[0].message).toContain('Upload value invalid');
      });
    });
  });

  it('subscribes', async () => {
    const schema = buildSchema('type Query { a: Int } type Subscription { tick(to: Int): Int }');
    schema.getSubscriptionType().getFields().tick.subscribe = async function* (_, { to }) {
      for (let tick = 1; tick <= to; tick++) yield { tick };
    };
    const call = callOf('subscription ($to: Int) { tick(to: $to) }', { variables: { to: 2 } });
    const events = [];
    for await (const event of await new LocalExecutable(schema).subscribe(call)) events.push(event);
    expect(events).toEqual([{ data: { tick: 1 } }, { data: { tick: 2 } }]);
  });

  it('still answers, cold and hot alike, where code may not be generated', () => {
    const original = globalThis.Function;
    globalThis.Function = function () {
      throw new EvalError('Code generation from strings disallowed for this context');
    } as never;
    try {
      const local = new LocalExecutable(shop(), { compileAfter: 0 });
      expect(local.execute(callOf('{ item { id tags } }'))).toEqual({ data: { item } });
    } finally {
      globalThis.Function = original;
    }
  });
});
