import { GraphQLError, GraphQLScalarType } from 'graphql';
import { Upload, type FileUpload } from '../../core/executables/upload.js';

/** The scalar `Upload`. A resolver receives a promise of the file. */
export const GraphQLUpload = new GraphQLScalarType<Promise<FileUpload>, never>({
  name: 'Upload',
  description: 'A file, sent as a part of a multipart request.',
  parseValue(value) {
    if (value instanceof Upload) return value.promise;
    throw new GraphQLError('An Upload must be sent as a file, in a multipart request.');
  },
  parseLiteral(node) {
    throw new GraphQLError('An Upload must be given as a variable.', { nodes: node });
  },
  serialize() {
    throw new GraphQLError('An Upload cannot be returned.');
  },
});
