import { createHash } from 'node:crypto';
import { Module } from '@nestjs/common';
import { Args, Mutation, Resolver } from '@nestjs/graphql';
import { GraphQLUpload, StitchingModule, type FileUpload } from 'nestjs-stitching';
import { listen, platforms, shop } from '../e2e/endpoint/app.js';

const { stock } = shop().locations;

// #region app
@Resolver()
class FilesResolver {
  @Mutation(() => String)
  async checksum(@Args('file', { type: () => GraphQLUpload }) upload: Promise<FileUpload>) {
    const { createReadStream } = await upload;
    const hash = createHash('sha256');
    for await (const chunk of createReadStream()) hash.update(chunk);
    return hash.digest('hex');
  }
}

@Module({ providers: [FilesResolver] })
class FilesModule {}

@Module({
  imports: [
    FilesModule,
    StitchingModule.forRoot({
      locations: { files: { module: FilesModule }, stock },
      uploads: { maxFileBytes: 1024 ** 3 },
    }),
  ],
})
class AppModule {}
// #endregion app

const query = 'mutation ($file: Upload!) { checksum(file: $file) }';

async function upload(url, file) {
  // #region client
  const form = new FormData();
  form.set('operations', JSON.stringify({ query, variables: { file: null } }));
  form.set('map', JSON.stringify({ 0: ['variables.file'] }));
  form.set('0', file);
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'Apollo-Require-Preflight': 'true' },
    body: form,
  });
  // #endregion client
  return response.json();
}

it.each(platforms)('gives a resolver the file on %s, cold and hot', async (platform) => {
  const { url } = await listen(platform, { imports: [AppModule] });
  for (let count = 0; count < 12; count++) {
    const checksum = createHash('sha256').update(`File ${count}`).digest('hex');
    expect(await upload(url, new Blob([`File ${count}`]))).toEqual({ data: { checksum } });
  }
});

it('refuses JSON in place of a file', async () => {
  const { post } = await listen('express', { imports: [AppModule] });
  const { body } = await post({ query, variables: { file: { filename: 'a' } } });
  expect(body.errors[0].message).toContain('An Upload must be sent as a file');
});
