// Imported before graphql-js, whose type checks are several times slower in any other mode.
process.env.NODE_ENV = 'production';
